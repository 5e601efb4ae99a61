import type { Constraint } from "../../runtime/format/constraints.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { FORMATS } from "../../runtime/model/constraints/formats/list.js";
import { CONSTRAINTS } from "../../runtime/model/constraints/list.js";
import type { TestedRecord } from "../../runtime/model/constraints/refinements.js";
import { defineValue, type Definition, helper, type HelperName, type Use } from "../definition.js";
import { literal, quote } from "../quote.js";
import { jsonTests } from "./json-tests.js";

const COMPARISONS = { minimum: ">=", maximum: "<=", exclusiveMinimum: ">", exclusiveMaximum: "<" };

const formatTest = (format: string): Definition => helper(FORMATS[format].name as HelperName);

/** A test of `value`, which is known to be of the record's kind. */
export function constraintTest(
  { name, limit }: Constraint,
  record: TypeRecord,
  value: string,
  use: Use,
): string {
  const bound = literal(
    record.kind === "bigint" && CONSTRAINTS[name].takes !== "function" ? BigInt(limit) : limit,
  );
  const size = `${value}.${record.kind === "set" || record.kind === "map" ? "size" : "length"}`;
  switch (name) {
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return `${value} ${COMPARISONS[name]} ${bound}`;
    case "multipleOf":
      if (record.kind === "bigint") return `${value} % ${bound} === 0n`;
      return `${use(helper("isMultipleOf"))}(${value}, ${bound})`;
    case "refine":
      return `${use(helper("meetsRule"))}(${value}, ${bound})`;
    case "normalize":
    case "defaulted":
    case "resilient":
      return "true";
    case "integer":
      return `Number.isInteger(${value})`;
    // A code point is one or two units, so the length alone settles most strings.
    case "minLength":
      return `(${size} >= ${Number(limit) * 2 - 1} || ${use(helper("codePointCount"))}(${value}) >= ${bound})`;
    case "maxLength":
      return `(${size} <= ${bound} || ${use(helper("codePointCount"))}(${value}) <= ${bound})`;
    case "pattern":
      return `${use(defineValue("pattern", () => `new RegExp(${quote(String(limit))}, "u")`))}.test(${value})`;
    case "format":
      return `${use(formatTest(String(limit)))}(${record.kind === "builtin" ? `${use(helper("instanceText"))}(${value})` : value})`;
    case "minItems":
      return `${size} >= ${bound}`;
    case "maxItems":
      return `${size} <= ${bound}`;
    case "uniqueItems":
      return `${use(helper("hasUniqueItems"))}(${value})`;
    case "minProperties":
      return `Object.keys(${value}).length >= ${bound}`;
    case "maxProperties":
      return `Object.keys(${value}).length <= ${bound}`;
  }
}

/** One for each of the record's refinements, in their order. A template's is part of its kind. */
export const refinementTests = (record: TestedRecord, value: string, use: Use): string[] =>
  record.refinements
    ? jsonTests(record, value, use)
    : (record.constraints ?? []).map((constraint) => constraintTest(constraint, record, value, use));

/** Rules come last, since they are only given a value that fits all else. */
export function constraintTests(record: TestedRecord, value: string, use: Use): string[] {
  const tests = refinementTests(record, value, use);
  const isRule = (_: string, i: number): boolean => record.constraints?.[i]?.name === "refine";
  return [...tests.filter((test, i) => !isRule(test, i)), ...tests.filter(isRule)];
}

/** What explains the faults of these types' templates and tags. Undefined if they have neither. */
export function refinerDefinition(types: readonly TypeNode[]): Definition | undefined {
  if (!types.some(({ record }) => record.kind === "template" || record.constraints)) return undefined;
  const tags = types.flatMap(({ record }) => record.constraints ?? []);
  const formats = [
    ...new Set(tags.filter(({ name }) => name === "format").map(({ limit }) => String(limit))),
  ].sort();
  return defineValue("refiner", (use) => {
    const entries = formats.map((format) => `${quote(format)}: ${use(formatTest(format))}`);
    return `${use(helper("refinerFor"))}({ ${entries.join(", ")} })`;
  });
}
