// Specialised writing: the counterpart of runtime/layout/access/write.ts. All of a value is checked before any of
// it is stored. `v` is the value, and `w` the writer of `encode`, if any.

import { bitsAt, byteRange, type Pattern, type Word } from "../../runtime/layout/packing/bits.js";
import type { Plan, StructPlan, UnionPlan } from "../../runtime/layout/packing/plan.js";
import { patternWritesOf } from "../../runtime/layout/packing/pattern-writes.js";
import { defineFunction, type Definition, type Use, withoutNoting } from "../definition.js";
import type { SectionEmitter } from "../sections.js";
import { block, demand } from "../syntax.js";
import {
  address,
  cachedPerBuild,
  hasOptionalFields,
  hex,
  isFlat,
  load,
  loadWord,
  store,
  storeWord,
} from "./code.js";
import { dispatchStatements, type Known } from "./dispatch.js";
import { acceptTest, fieldValue, noteEmptyStatement, presenceTest } from "./values.js";

/** How the statements end. */
export interface Outcome {
  readonly refusal: string;
  readonly success: string;
  /** Leaves out the stores. */
  readonly onlyChecks?: true;
  /**
   * Set to the size of the whole value where an exception counts as a refusal. Then an object whose fields are read
   * need not be tested for null, and the view checks its own bounds, because the last byte is reached first.
   */
  readonly guardedSize?: number;
}

const AS_BOOLEAN: Outcome = { refusal: "return false;", success: "return true;" };
const NO_PATTERN: Pattern = { mask: 0n, bits: 0n };

/** Whether each case is just a number in one word. */
const isEnumeration = (plan: UnionPlan): boolean =>
  (plan.size === 1 || plan.size === 2) &&
  !plan.shape.writeCondition &&
  plan.shape.cases.every((each) => each.kind === "constant");

/** Gives the bits of an enumeration's case, or -1. */
const bitsDefinition = cachedPerBuild((plan: UnionPlan, sections) =>
  defineFunction("bits", (use) => {
    const writeCase = (number: number): string[] => [`return ${plan.cases[number].pattern.bits};`];
    return `(v) ${block(dispatchStatements(plan.shape, writeCase, "return -1;", sections, use))}`;
  }),
);

const fitsDefinition = cachedPerBuild((plan: Plan, sections) =>
  defineFunction("fits", (use) => {
    return `(v) ${block(writeStatements(plan, { ...AS_BOOLEAN, onlyChecks: true }, sections, use))}`;
  }),
);

/** A function of `view`, `at`, the value and `w`. It says whether the value fitted. */
export const writeDefinition: (plan: Plan, sections: SectionEmitter) => Definition = cachedPerBuild(
  (plan, sections) =>
    defineFunction("write", (use) => {
      const parameters = hasOptionalFields(plan) ? "view, at, v, w" : "view, at, v";
      return `(${parameters}) ${block(writeStatements(plan, AS_BOOLEAN, sections, use))}`;
    }),
);

/** Checks and stores a value that is not itself a union, and marks it with a pattern. */
function caseStatements(
  payload: Plan,
  pattern: Pattern,
  known: Known,
  outcome: Outcome,
  sections: SectionEmitter,
  use: Use,
): string[] {
  const checks: string[] = [];
  const stores: string[] = [];
  const useToStore = outcome.onlyChecks ? withoutNoting : use;
  let unmarked = pattern.mask;
  let variables = 0;

  const bind = (expression: string): string => {
    checks.push(`const x${variables} = ${expression};`);
    return `x${variables++}`;
  };

  let reachesEnd = false;
  const addStore = (end: number, statement: string): void => {
    reachesEnd ||= end === outcome.guardedSize;
    stores.splice(end === outcome.guardedSize ? 0 : stores.length, 0, statement);
  };

  // A tag that lies in the spare bits of a small field is stored along with that field.
  const storeWithTag = (word: Word, value: string): void => {
    const tag = bitsAt(pattern.bits, word);
    unmarked &= ~byteRange(word.offset, word.width);
    addStore(word.offset + word.width, storeWord(word, tag ? `${value} | ${hex(tag)}` : value));
  };

  const visitFields = ({ shape, fields }: StructPlan, owner: string, offset: number): void => {
    for (const field of fields) {
      const { name, plan, optional } = field;
      const isDecided = owner === "v" && known.has(name) && plan.kind === "constant";
      if (isDecided && plan.shape.value !== undefined) continue;
      const value = bind(fieldValue(shape, field, owner, use));
      visit(plan, value, offset + field.offset);
      checks.push(demand(presenceTest(field, owner, value, use), outcome.refusal));
      if (optional) stores.push(noteEmptyStatement(shape, field, owner, value, useToStore));
    }
  };

  const visit = (plan: Plan, value: string, offset: number): void => {
    if (plan.kind === "union" && isEnumeration(plan)) {
      const bits = bind(`${use(bitsDefinition(plan, sections))}(${value})`);
      checks.push(demand(`${bits} >= 0`, outcome.refusal));
      return storeWithTag({ offset, width: plan.size as 1 | 2 }, bits);
    }
    if (plan.kind === "union" || (value !== "v" && !isFlat(plan))) {
      checks.push(demand(`${use(fitsDefinition(plan, sections))}(${value})`, outcome.refusal));
      const state = hasOptionalFields(plan) ? ", w" : "";
      stores.push(
        `${useToStore(writeDefinition(plan, sections))}(view, ${address(offset)}, ${value}${state});`,
      );
      return;
    }
    const test = acceptTest(plan.shape, value, use);
    const isDecided =
      plan.kind === "constant" ? known.has(undefined) : known.size > 0 && test === "v != null";
    const throwsInstead =
      outcome.guardedSize !== undefined &&
      plan.kind === "struct" &&
      plan.fields.length > 0 &&
      test === `${value} != null`;
    if (!throwsInstead && (value !== "v" || !isDecided)) checks.push(demand(test, outcome.refusal));
    if (plan.kind === "scalar") addStore(offset + plan.size, store(plan.shape.size, offset, value));
    if (plan.kind === "boolean") storeWithTag({ offset, width: 1 }, `(${value} === true ? 1 : 0)`);
    if (plan.kind === "struct") visitFields(plan, value, offset);
  };

  visit(payload, "v", 0);
  if (outcome.guardedSize && !reachesEnd) stores.unshift(`${load("u8", outcome.guardedSize - 1)};`);
  for (const patternWrite of patternWritesOf({ ...pattern, mask: unmarked }, payload.used)) {
    const kept = patternWrite.keep ? `${loadWord(patternWrite)} & ${hex(patternWrite.keep)} | ` : "";
    stores.push(storeWord(patternWrite, kept + hex(patternWrite.bits)));
  }
  return [...checks, ...(outcome.onlyChecks ? [] : stores), outcome.success];
}

/** Statements that store `v` at `at`. They mention `w` if the plan has optional fields. */
export function writeStatements(plan: Plan, outcome: Outcome, sections: SectionEmitter, use: Use): string[] {
  if (plan.kind !== "union" || isEnumeration(plan)) {
    return caseStatements(plan, NO_PATTERN, new Set(), outcome, sections, use);
  }
  const writeCase = (number: number, known: Known): string[] => {
    const { payload, pattern } = plan.cases[number];
    return caseStatements(payload, pattern, known, outcome, sections, use);
  };
  return [
    demand(acceptTest(plan.shape, "v", use), outcome.refusal),
    ...dispatchStatements(plan.shape, writeCase, outcome.refusal, sections, use),
  ];
}
