// The conformances of the file that is being rewritten. Calls to `conform` and the pass over classes both add to it.

import { availabilityOf } from "../../compiler/availability/attributes.js";
import { claimOf } from "../../compiler/conformances/duplicates.js";
import { locationOf } from "../../compiler/diagnostics/location.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { ts } from "../../compiler/typescript.js";
import { ConformanceSection } from "../../emitters/conformances/section.js";
import type { DeclaredRecord } from "../../runtime/conformance/declarations.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { CLAIM_TOPIC } from "./filter.js";

const sections = new WeakMap<FileRewrite, ConformanceSection>();

export const conformancesOf = (file: FileRewrite): ConformanceSection | undefined => sections.get(file);

/** Adds where the records were declared, and the attributes that decide whether they are available. */
export function placed(
  records: readonly DeclaredRecord[],
  at: ts.Node,
  settings: Settings,
): DeclaredRecord[] {
  const line = at.getSourceFile().getLineAndCharacterOfPosition(at.getStart()).line + 1;
  const attributes = availabilityOf(ts.findAncestor(at, ts.isStatement) ?? at, settings);
  const isOnlyAdvice = attributes.every(
    (each) => each.deprecated && !each.introduced && !each.obsoleted && !each.unavailable,
  );
  return records.map((record) => ({ ...record, line, ...(!isOnlyAdvice && { availability: attributes }) }));
}

/** Two declarations clash at build time only if both are sure to run. The runtime reports the rest. */
function alwaysRuns(at: ts.Node): boolean {
  const isBranch = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isIfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isCatchClause(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node);
  return !ts.findAncestor(at.parent, isBranch);
}

/** `at` is the class or the call. Gives the number of its site. */
export function addConformance(file: FileRewrite, declared: readonly DeclaredRecord[], at: ts.Node): number {
  const section = sections.get(file) ?? new ConformanceSection();
  sections.set(file, section);
  const records = placed(declared, at, file.settings);
  const isClass = ts.isClassLike(at);
  if (alwaysRuns(at)) {
    const location = locationOf(isClass ? (at.name ?? at) : at);
    for (const record of records) file.addFact(CLAIM_TOPIC, claimOf(record, location));
  }
  return section.add(records, isClass);
}
