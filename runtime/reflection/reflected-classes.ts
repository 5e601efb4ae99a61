// What `@reflect` on a class or a type becomes. Nothing here reads a record.

import type { TypeNode } from "../format/records.js";
import { bindValue } from "../images/bound-values.js";
import { sharedState } from "../images/registry.js";

/** By prototype. The type of a generic class still has its parameters. */
export const reflectedClasses = (): WeakMap<object, TypeNode> =>
  sharedState("reflectedClasses", () => new WeakMap());

/** Runs inside the class. One that is declared in a function is `local`, and is not kept alive. */
export function reflectClass(
  constructor: { prototype: object },
  node: TypeNode,
  binding?: string,
  local?: boolean,
): void {
  reflectedClasses().set(constructor.prototype, node);
  if (binding) bindHeld(binding, local ? new WeakRef(constructor) : [constructor]);
}

/** A function of its own, so that the closure shares no scope with the class. */
function bindHeld(binding: string, held: WeakRef<object> | object[]): void {
  bindValue(binding, () => (Array.isArray(held) ? held[0] : held.deref()));
}

/** A bundler drops a section that nothing uses, and would see through a function that did nothing. */
export function keepRecords(node: TypeNode): void {
  sharedState("keptRecords", () => new WeakSet<TypeNode>()).add(node);
}
