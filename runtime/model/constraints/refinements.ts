// Template patterns and constraint tags: what narrows a value once its kind is right. This is apart from the
// other tests so that `validate` on a type that has neither leaves it out of the bundle.

import type { Flaw } from "../../casting/issue.js";
import type { TypeNode, TypeRecord } from "../../format/records.js";
import { matchesTemplate } from "../templates.js";
import { instanceText } from "./formats/instance-text.js";
import { FORMATS } from "./formats/list.js";
import { CONSTRAINTS } from "./list.js";
import type { Formats } from "./rule.js";

/** A test, and what is wrong with a value that fails it. */
export interface Refinement extends Flaw {
  /** Only ever given a value of the record's kind. */
  readonly test: (value: never) => boolean;
  /** Set for a `@refine` rule, which has its own words and is only given a value that fits all else. */
  readonly flaws?: (value: unknown) => readonly Flaw[];
}

/** A record that is made at run time, to describe the JSON of another. */
export type TestedRecord = TypeRecord & {
  /** Tests that no tag can spell. They take the place of its constraints. */
  readonly refinements?: readonly Refinement[];
  /** The type whose JSON this is. */
  readonly jsonOf?: TypeNode;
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
      const { takes, test, wanted, flaws } = CONSTRAINTS[name];
      const bound = record.kind === "bigint" && takes !== "function" ? BigInt(limit) : limit;
      const isInstance = record.kind === "builtin" && name === "format";
      const words =
        message ??
        `Expected ${isInstance && limit === "date" ? "a date with no time of day in UTC" : wanted(limit)}`;
      const fits = test(bound as never, formats);
      return {
        test: isInstance ? (value) => fits(instanceText(value) as never) : fits,
        flaws: flaws?.(limit as string, words),
        message: words,
        code: name,
        params:
          takes === "flag" || takes === "function"
            ? {}
            : { [takes === "pattern" || takes === "format" ? takes : "limit"]: limit },
      };
    });
    if (record.kind === "template")
      refinements.unshift({ test: (text) => matchesTemplate(text, record.pattern), message: "" });
    made.set(record, refinements);
    return refinements;
  };
}

export const refinementsOf = /* @__PURE__ */ refinerFor(FORMATS);
