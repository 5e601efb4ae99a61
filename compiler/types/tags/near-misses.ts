// Tags that look like a constraint but are none: misspellings, and the names that other validators use.

import type { ConstraintName } from "../../../runtime/format/constraints.js";
import { FORMATS } from "../../../runtime/model/constraints/formats/list.js";
import { CONSTRAINTS } from "../../../runtime/model/constraints/list.js";
import type { Subject } from "../../../runtime/model/constraints/rule.js";
import { nearestName } from "../../diagnostics/nearest-name.js";

/** What to write instead, for each kind of type that the tag could have been meant for. */
export type Suggestions = Partial<Record<Subject, string>>;

const LOWER: Suggestions = { numbers: "minimum", strings: "minLength", arrays: "minItems" };
const UPPER: Suggestions = { numbers: "maximum", strings: "maxLength", arrays: "maxItems" };

const OTHER_NAMES = new Map<string, Suggestions>(
  Object.entries({
    min: LOWER,
    max: UPPER,
    minlen: LOWER,
    maxlen: UPPER,
    minsize: LOWER,
    maxsize: UPPER,
    minvalue: { numbers: "minimum" },
    maxvalue: { numbers: "maximum" },
    gte: { numbers: "minimum" },
    lte: { numbers: "maximum" },
    gt: { numbers: "exclusiveMinimum" },
    lt: { numbers: "exclusiveMaximum" },
    exclusivemin: { numbers: "exclusiveMinimum" },
    exclusivemax: { numbers: "exclusiveMaximum" },
    positive: { numbers: "exclusiveMinimum 0" },
    nonnegative: { numbers: "minimum 0" },
    int: { numbers: "integer" },
    isint: { numbers: "integer" },
    regex: { strings: "pattern" },
    regexp: { strings: "pattern" },
    matches: { strings: "pattern" },
    nonempty: { strings: "minLength 1", arrays: "minItems 1" },
    unique: { arrays: "uniqueItems" },
  }),
);

const sortedLetters = (name: string): string => [...name.toLowerCase()].sort().join("");

function suggest(name: string, line: string): Suggestions | undefined {
  const lower = name.toLowerCase().replaceAll("_", "");
  if (OTHER_NAMES.has(lower)) return OTHER_NAMES.get(lower);
  // With text after it, `@date` or `@email` is a note about the author.
  if (!line && Object.hasOwn(FORMATS, lower)) return { strings: `format ${lower}` };
  const names = Object.entries(CONSTRAINTS).flatMap(([tag, { on }]) => (on === "anything" ? [] : tag));
  const meant =
    nearestName(lower, names, lower.length > 8 ? 2 : 1) ??
    names.find((each) => sortedLetters(each) === sortedLetters(lower));
  if (!meant) return undefined;
  const subject = CONSTRAINTS[meant as ConstraintName].on;
  // `@minlength` on a list was meant as a bound on the list.
  const bounds = meant.startsWith("min") ? LOWER : meant.startsWith("max") ? UPPER : {};
  return { ...bounds, [subject]: meant };
}

const known = new Map<string, Suggestions | undefined>();

/** Undefined for an ordinary doc tag. `name` must not be that of a constraint. */
export function suggestionsFor(name: string, line = ""): Suggestions | undefined {
  const key = `${name} ${line !== ""}`;
  if (!known.has(key)) known.set(key, suggest(name, line));
  return known.get(key);
}
