// How fields are taken from objects and put into new ones.

import { revive } from "../../model/classes.js";
import { isInherited } from "../../model/objects.js";
import { type Indexed, isPlainObject, isWeakTarget, ownValue } from "../../model/value-tests.js";
import type { Field, StructShape } from "../shapes/shape.js";

export function getterOf({ name }: Field): (owner: unknown) => unknown {
  return isInherited(name) ? (owner) => ownValue(owner, name) : (owner) => (owner as Indexed)[name];
}

/** Tells a field that holds `undefined` from one that is absent. */
export function hasField(owner: unknown, name: string): boolean {
  // A hole in a tuple holds `undefined`.
  if (Array.isArray(owner) && +name < owner.length) return true;
  return name in Object(owner) && (!isInherited(name) || Object.hasOwn(owner as object, name));
}

/** For a field that gave `undefined`: whether it is absent or present as its declaration demands. */
export const mayBeMissing = (owner: unknown, { name, optional, exactOptional }: Field): boolean =>
  optional ? !exactOptional || !hasField(owner, name) : hasField(owner, name);

/** Completes an object or a tuple whose fields have been set. A tuple has no holes. */
export function finishStruct({ tuple, binding, getters }: StructShape, fields: object): object {
  return tuple ? Array.from(fields as unknown[]) : binding ? revive(fields, binding, getters) : fields;
}

export type StructGuard = "tuple" | "plain" | "weak" | "present";

/** What a value must be before its fields are read. */
export function structGuardOf({ tuple, binding, fields, signatures }: StructShape): StructGuard {
  if (tuple) return "tuple";
  if (signatures.length > 0 && !binding) return "plain";
  return fields.every((field) => field.optional) ? "weak" : "present";
}

export const OBJECT_GUARDS = {
  plain: isPlainObject,
  weak: isWeakTarget,
  present: (value: unknown): boolean => value != null,
};
