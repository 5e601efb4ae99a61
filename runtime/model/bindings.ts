// The classes and unique symbols that a type's values need at run time.

import { inheritedConstraints } from "../format/constraints.js";
import type { TypeRecord } from "../format/records.js";
import { classPartOf, leadingPart } from "./stored-as.js";

export interface Binding {
  readonly name: string;
  /** The type's check cannot do without it. */
  readonly isChecked: boolean;
  /** A value that is made without it lacks something that its type declares. */
  readonly isRevived: boolean;
}

/** For one level of a type. */
export function bindingOf(record: TypeRecord): Binding | undefined {
  if (record.kind === "intersection") {
    const leader = leadingPart(record.members).record;
    // An `Array` subclass with members of its own.
    return leader.kind === "array" && leader.binding
      ? { name: leader.binding, isChecked: false, isRevived: true }
      : undefined;
  }
  const own = classPartOf(record)?.record ?? record;
  if (!("binding" in own) || !own.binding) return undefined;
  return {
    name: own.binding,
    isChecked: own.kind === "uniqueSymbol" || "nominal" in own,
    isRevived: own.kind !== "array",
  };
}

/** The bindings of the functions that a type's `@refine` and `@normalize` tags name. */
export const rulesBoundBy = (record: TypeRecord): string[] =>
  inheritedConstraints(record).map(({ limit }) => String(limit));
