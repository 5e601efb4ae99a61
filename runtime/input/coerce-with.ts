// One call of `coerce`, given a converter and a check. Both engines end here.

import { CastError, type Validation } from "../casting/issue.js";
import { issueFrom } from "../casting/explaining/wording.js";
import { beginPass, endPass } from "../model/one-pass.js";
import { Conversion, type Converter, mergedIssues, TooDeep } from "./conversion.js";
import { atSentIndices } from "./sent-indices.js";
import { entriesOf, isNamed, requireShallow, valuesOf } from "./sources.js";

/** The input may be an environment, so what was found is left out. The issue is new, and nobody else holds it. */
function cutFound(issue: { message: string }): void {
  const end = issue.message.startsWith("Expected ") ? issue.message.indexOf(", but found ") : -1;
  if (end > 0) issue.message = issue.message.slice(0, end);
}

function convertSource(source: unknown, convert: Converter, conversion: Conversion): unknown {
  const raw = entriesOf(source) ?? source;
  if (isNamed(raw)) for (const key in valuesOf(raw)) requireShallow(key);
  return convert(raw, conversion);
}

export function coerceWith<T>(
  source: unknown,
  convert: Converter,
  validate: (value: unknown) => Validation<T>,
  typeName: string,
): Validation<T> {
  const conversion = new Conversion();
  const outerPass = beginPass();
  try {
    const value = convertSource(source, convert, conversion);
    const result = validate(value);
    if (!result.issues && conversion.issues.length === 0) return result;
    const issues = mergedIssues(conversion.issues, result.issues ?? []);
    issues.forEach(cutFound);
    return { issues: atSentIndices(issues, value) };
  } catch (thrown) {
    if (thrown instanceof TooDeep) return { issues: [issueFrom(typeName, conversion.path, thrown.flaw)] };
    throw thrown;
  } finally {
    endPass(outerPass);
  }
}

export function coercedValue<T>({ value, issues }: Validation<T>, typeName: string): T {
  if (issues) throw new CastError(issues, typeName);
  return value;
}
