// Template patterns and constraint tags: what narrows a value once its kind is right. This is apart from the
// other tests so that `validate` on a type that has neither leaves it out of the bundle.

import type { Constraint } from "../../format/constraints.js";
import type { TypeRecord } from "../../format/records.js";
import { codePointCount, hasUniqueItems, isMultipleOf } from "../../casting/constraint-tests.js";
import { FORMATS, type Formats } from "./formats.js";
import { matchesTemplate } from "../templates.js";

export interface Refinement {
  /** Only ever given a value of the record's kind. */
  readonly test: (value: never) => boolean;
  /** Left out where "expected this type" says it all. */
  readonly message?: string;
}

/** A record made at run time may bring tests that no tag can spell. They take the place of its constraints. */
export type TestedRecord = TypeRecord & { readonly refinements?: readonly Refinement[] };

const sizeOf = (value: { length: number } | { size: number }): number =>
  "length" in value ? value.length : value.size;

const counted = (count: unknown, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function ruleFor(
  { name, limit }: Constraint,
  record: TypeRecord,
  formats: Formats,
): [Refinement["test"], string] {
  const bound = (record.kind === "bigint" ? BigInt(limit) : limit) as number;
  switch (name) {
    case "minimum":
      return [(value: number) => value >= bound, `at least ${limit}`];
    case "maximum":
      return [(value: number) => value <= bound, `at most ${limit}`];
    case "exclusiveMinimum":
      return [(value: number) => value > bound, `more than ${limit}`];
    case "exclusiveMaximum":
      return [(value: number) => value < bound, `less than ${limit}`];
    case "multipleOf":
      return [
        (value: number) => (record.kind === "bigint" ? !(value % bound) : isMultipleOf(value, bound)),
        `a multiple of ${limit}`,
      ];
    case "integer":
      return [Number.isInteger, "an integer"];
    case "minLength":
      return [(text: string) => codePointCount(text) >= bound, `at least ${counted(limit, "character")}`];
    case "maxLength":
      return [(text: string) => codePointCount(text) <= bound, `at most ${counted(limit, "character")}`];
    case "pattern": {
      const pattern = new RegExp(limit as string, "u");
      return [(text: string) => pattern.test(text), `text that matches /${limit}/`];
    }
    case "format":
      return [formats[limit as string], `text in the format ${limit}`];
    case "minItems":
      return [(list: []) => sizeOf(list) >= bound, `at least ${counted(limit, "item")}`];
    case "maxItems":
      return [(list: []) => sizeOf(list) <= bound, `at most ${counted(limit, "item")}`];
    case "uniqueItems":
      return [hasUniqueItems, "no repeated items"];
    case "minProperties":
      return [(value: object) => Object.keys(value).length >= bound, `at least ${counted(limit, "key")}`];
    case "maxProperties":
      return [(value: object) => Object.keys(value).length <= bound, `at most ${counted(limit, "key")}`];
  }
}

/** A call whose type is known at build time gives only the formats that the type has. */
export function refinerFor(formats: Formats): (record: TestedRecord) => readonly Refinement[] {
  const made = new WeakMap<TypeRecord, Refinement[]>();
  return (record) => {
    const known = record.refinements ?? made.get(record);
    if (known) return known;
    const refinements: Refinement[] = (record.constraints ?? []).map((constraint) => {
      const [test, wanted] = ruleFor(constraint, record, formats);
      return { test, message: constraint.message ?? `Expected ${wanted}` };
    });
    if (record.kind === "template")
      refinements.unshift({ test: (text) => matchesTemplate(text, record.pattern) });
    made.set(record, refinements);
    return refinements;
  };
}

export const refinementsOf = /* @__PURE__ */ refinerFor(FORMATS);
