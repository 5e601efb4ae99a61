// A `conformances` section holds the records of one module, with an index that the build has already made.

import type { AvailabilityRecord } from "./availability.js";
import { type Bindings, isVariable, isWildcard, matches, type Term, termOf } from "./conformance-patterns.js";
import type { TypeNode } from "./records.js";
import type { SectionPayload } from "./section.js";

/** `type` meets `protocol`. The protocol's type arguments hold the associated types. */
export interface Requirement {
  readonly type: TypeNode;
  readonly protocol: TypeNode;
}

export interface Condition extends Requirement {
  /** Its witness is an argument of the function that makes this conformance's witness. */
  readonly passed?: true;
}

export interface ConformanceRecord extends Requirement {
  /**
   * What the module provides: a `class` whose instances hold the implementation, the `witness`, or a `function`
   * that makes the witness.
   */
  readonly form: "class" | "witness" | "function";
  /** The number of the first record of the same declaration. Those of one declaration are adjacent. */
  readonly site: number;
  readonly line?: number;
  /** The protocol's first type argument is the conforming type, not an associated type. */
  readonly self?: true;
  readonly conditions?: readonly Condition[];
  /** Passed to the function after the witnesses, each as a `Type`. */
  readonly typeArguments?: readonly TypeNode[];
  /** How many parent protocols lie between the one that was declared and this one. */
  readonly distance?: number;
  /** Declared by a superclass. */
  readonly inherited?: true;
  /** Set when instances tell that they have this type: their class, by its binding or its global name. */
  readonly instances?: { readonly type: TypeNode; readonly binding?: string; readonly global?: string };
  readonly availability?: readonly AvailabilityRecord[];
}

/** Record numbers, by the head of the protocol and then by `indexKeyOf` the type. */
export type ConformanceIndex = Readonly<Record<string, Readonly<Record<string, readonly number[]>>>>;

/** `module` and `source` are stored first, in this order, so that they can be read without decoding the rest. */
export interface ConformancePayload extends SectionPayload {
  /** The package, at its compatible version, and the file within it. */
  readonly module: string;
  /** A hash of the file's text, which tells two builds apart when only their code differs. */
  readonly source?: string;
  readonly index: ConformanceIndex;
  /** The sites whose class is declared elsewhere, and so must be looked up. */
  readonly foreignClasses: readonly number[];
}

/** The index key of a conformance for every type. */
export const ANY_TYPE = "*";

/** One type is filed under its key and a generic pattern under its head, so a look-up knows where to look. */
export function indexKeyOf(pattern: Term): string {
  if (isVariable(pattern) || isWildcard(pattern)) return ANY_TYPE;
  return pattern.open ? pattern.head : pattern.key;
}

export function indexConformances(records: readonly ConformanceRecord[]): ConformanceIndex {
  const index: Record<string, Record<string, number[]>> = {};
  records.forEach(({ type, protocol }, number) => {
    ((index[termOf(protocol).head] ??= {})[indexKeyOf(termOf(type))] ??= []).push(number);
  });
  return index;
}

/** Whether `general` applies wherever `specific` does. */
function covers(general: ConformanceRecord, specific: ConformanceRecord, bindings: Bindings): boolean {
  const implies = (condition: Condition, other: Condition): boolean =>
    termOf(condition.protocol).head === termOf(other.protocol).head &&
    matches(termOf(other.type), termOf(condition.type), new Map(bindings));
  return (general.conditions ?? []).every((other) =>
    specific.conditions?.some((condition) => implies(condition, other)),
  );
}

/** Whatever a type declares itself comes before anything that it has from a superclass. */
export const remotenessOf = ({ inherited, distance = 0 }: Omit<ConformanceRecord, "site">): number =>
  inherited ? 0x10000 + distance : distance;

/** The narrower type wins, then the stricter conditions, then what was declared more directly. */
export function outranks(a: ConformanceRecord, b: ConformanceRecord): boolean {
  const aInB: Bindings = new Map();
  const bInA: Bindings = new Map();
  if (!matches(termOf(b.type), termOf(a.type), aInB)) return false;
  if (!matches(termOf(a.type), termOf(b.type), bInA)) return true;
  if (!covers(b, a, aInB)) return false;
  return !covers(a, b, bInA) || remotenessOf(a) < remotenessOf(b);
}
