// How an issue names the type that was wanted.

import { printType } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { isNil } from "../../model/kinds.js";
import type { Flaw, Issue } from "../issue.js";
import { membersOf } from "./part-checks.js";
import { type Choices, issueFrom, mismatch } from "./wording.js";

const MOST_LISTED_CHOICES = 12;

export const shortName = /* @__PURE__ */ cached((node: TypeNode): string => printType(node, undefined, 200));

/** The choices of a type that has only literals, besides null and undefined. True for one that has others too. */
export const choicesOf = /* @__PURE__ */ cached((node: TypeNode): Choices | boolean => {
  const seen = new Set<unknown>();
  // Two unions within this one may each have their own record of one literal.
  const records = membersOf(node)
    .map(({ record }) => record)
    .filter((record) => record.kind !== "literal" || seen.size < seen.add(record.value).size);
  const values = records.flatMap((record) => (record.kind === "literal" ? [record.value] : []));
  if (values.length === 0 || !records.every((record) => record.kind === "literal" || isNil(record)))
    return values.length > 0;
  // A member of an enum would print as its name, which is not what must be sent.
  const texts = records
    .slice(0, MOST_LISTED_CHOICES)
    .map((record) => shortName({ record: { ...record, declaration: undefined } }));
  const more =
    records.length > MOST_LISTED_CHOICES ? ` | ... ${records.length - MOST_LISTED_CHOICES} more` : "";
  return [values.map((value) => (typeof value === "bigint" ? `${value}` : value)), texts.join(" | ") + more];
});

/** With no message in the flaw, the issue is that the value is of another type. */
export function issueFor(node: TypeNode, value: unknown, path: readonly PropertyKey[], flaw?: Flaw): Issue {
  const expected = shortName(node);
  return issueFrom(expected, path, flaw?.message ? flaw : mismatch(expected, value, choicesOf(node)));
}
