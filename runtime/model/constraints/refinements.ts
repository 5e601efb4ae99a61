// Template patterns and constraint tags: what narrows a value once its kind is right. This is apart from the
// other tests so that `validate` on a type that has neither leaves it out of the bundle.

import type { TypeRecord } from "../../format/records.js";
import { matchesTemplate } from "../templates.js";
import { FORMATS } from "./formats.js";
import { CONSTRAINTS } from "./list.js";
import type { Formats } from "./rule.js";

export interface Refinement {
  /** Only ever given a value of the record's kind. */
  readonly test: (value: never) => boolean;
  /** Left out where "expected this type" says it all. */
  readonly message?: string;
}

/** A record that is made at run time, to describe the JSON of another. */
export type TestedRecord = TypeRecord & {
  /** Tests that no tag can spell. They take the place of its constraints. */
  readonly refinements?: readonly Refinement[];
  /** In place of what `fidelityOf` would give. */
  readonly fidelity?: number;
};

export type Refiner = (record: TestedRecord) => readonly Refinement[];

/** A call whose type is known at build time gives only the formats that the type has. */
export function refinerFor(formats: Formats): Refiner {
  const made = new WeakMap<TypeRecord, Refinement[]>();
  return (record) => {
    const known = record.refinements ?? made.get(record);
    if (known) return known;
    const refinements = (record.constraints ?? []).map(({ name, limit, message }): Refinement => {
      const { test, wanted } = CONSTRAINTS[name];
      const bound = record.kind === "bigint" ? BigInt(limit) : limit;
      return { test: test(bound as never, formats), message: message ?? `Expected ${wanted(limit)}` };
    });
    if (record.kind === "template")
      refinements.unshift({ test: (text) => matchesTemplate(text, record.pattern) });
    made.set(record, refinements);
    return refinements;
  };
}

export const refinementsOf = /* @__PURE__ */ refinerFor(FORMATS);
