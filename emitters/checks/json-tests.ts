// The tests of runtime/json/forms/accepted.ts that no tag can spell, as code.

import { hasTags } from "../../runtime/format/constraints.js";
import type { TypeRecord } from "../../runtime/format/records.js";
import type { TestedRecord } from "../../runtime/model/constraints/refinements.js";
import { rangeOf } from "../../runtime/model/kind-test.js";
import type { Use } from "../definition.js";
import { call } from "../syntax.js";
import { constraintTest } from "./constraints.js";

const isPlainDate = (record: TypeRecord): boolean =>
  record.kind === "builtin" && record.global === "Date" && !hasTags(record);

/** Whether `jsonTests` can write the record's. */
export function hasJsonTests({ kind, refinements, jsonOf }: TestedRecord): boolean {
  if (!refinements) return true;
  const declared = jsonOf?.record;
  if (!declared || declared.coding) return false;
  return (
    declared.kind === "bigint" || isPlainDate(declared) || (declared.kind === "class" && kind === "object")
  );
}

function bigintTests(declared: TypeRecord, bigint: string, use: Use): string[] {
  const tags = (declared.constraints ?? []).filter(({ name }) => name !== "refine");
  const tests = tags.map((tag) => constraintTest(tag, declared, bigint, use));
  if (declared.kind !== "bigint" || !declared.size) return tests;
  const [least, end] = rangeOf(declared.size).map(BigInt);
  return [...tests, `${bigint} >= ${least}n && ${bigint} < ${end}n`];
}

/** One for each of the record's refinements, in their order. */
export function jsonTests(
  { kind, jsonOf, refinements = [] }: TestedRecord,
  value: string,
  use: Use,
): string[] {
  const declared = jsonOf?.record as TypeRecord;
  if (declared.kind === "class") return [call(use, "isWeakTarget", value)];
  if (declared.kind !== "bigint")
    return refinements.map((_, i) => (i === 0 ? call(use, "isWrittenDate", value) : "true"));
  const isReadable =
    kind === "string" ? call(use, "isWrittenBigint", value) : `Number.isSafeInteger(${value})`;
  const tests = bigintTests(declared, `BigInt(${value})`, use);
  return [isReadable, ...tests.map((test) => (test === "true" ? test : `(!${isReadable} || ${test})`))];
}
