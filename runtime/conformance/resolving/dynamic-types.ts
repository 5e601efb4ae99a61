// What a value can tell about its own type: its classes, without their type arguments, or its primitive kind.

import { type Term, termOf, variablesIn } from "../../format/conformance-patterns.js";
import type { ConformanceRecord } from "../../format/conformances.js";
import { keyOf } from "../../format/identity.js";
import type { TypeNode } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { isCollection } from "../../model/kinds.js";
import { boundValue, globalValue } from "../../images/bound-values.js";
import { substitute } from "../../reflection/substitute.js";
import { lineageOf } from "./lineage.js";
import { payloadIn, recordAt } from "./records.js";
import type { ConformanceState } from "../state.js";

const erasures = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

/** With `unknown` for each type parameter. */
export function erased(node: TypeNode): TypeNode {
  let erasure = erasures.get(node);
  if (!erasure) {
    const variables = variablesIn(termOf(node));
    erasure = substitute(
      node,
      new Map(variables.map((each) => [keyOf(each.node), primitiveNode("unknown")])),
    );
    erasures.set(node, erasure);
  }
  return erasure;
}

export function foreignClass({ binding, global }: NonNullable<ConformanceRecord["instances"]>): unknown {
  try {
    return global ? globalValue(global) : boundValue(binding as string);
  } catch (error) {
    // The class is declared further down, or in a module that has yet to run. It has no instances so far.
    if (error instanceof ReferenceError) return undefined;
    throw error;
  }
}

/** Finds the classes that calls to `conform` have named since the last time. */
export function linkClasses({ unlinked, classes }: ConformanceState): void {
  for (const address of unlinked) {
    const { instances } = payloadIn(address.module).records[address.number] as Required<ConformanceRecord>;
    const constructor = foreignClass(instances);
    if (typeof constructor === "function") classes.set(constructor.prototype, address);
    if (constructor || instances.global || address.module.withdrawn) unlinked.delete(address);
  }
}

/** Holds only the classes that some conformance mentions, since no other can matter. */
export function lineageOfPrototype({ classes }: ConformanceState, prototype: object): Term[] {
  const lineage: Term[] = [];
  for (let each: object | null = prototype; each; each = Object.getPrototypeOf(each)) {
    const address = classes.get(each);
    const type = address && recordAt(address).instances?.type;
    if (!type) continue;
    const own = lineageOf(erased(type));
    // An array, a map or a set is also its read-only self.
    const hasReadonlyForm = type.record.kind === "array" || isCollection(type.record);
    lineage.push(...own.slice(0, hasReadonlyForm ? 2 : 1));
  }
  return [...lineage, termOf(primitiveNode("nonPrimitive"))];
}

/** For the inspector's list. It runs no getter. */
export function nameOfPrototype(prototype: object): string {
  const own = (owner: unknown, key: string): unknown =>
    Object.getOwnPropertyDescriptor(owner ?? {}, key)?.value;
  const name = own(own(prototype, "constructor"), "name");
  return typeof name === "string" && name ? name : "object";
}
