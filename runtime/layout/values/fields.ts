// How fields are taken from objects and put into new ones.

import { isPlainObject, isWeakTarget, ownValue, type Indexed } from "../../model/value-tests.js";
import { boundValue } from "../../images/bound-values.js";
import type { Field, StructShape } from "../shapes/shape.js";

/** Every object inherits these names, so only an own property is data. */
export const isInherited = (name: string): boolean => name in Object.prototype;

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

/** Runs no constructor and no setter. A reader that has only records, and so no class, gets the plain object. */
export function revive(fields: object, binding: string): object {
  const constructor = boundValue(binding);
  return typeof constructor === "function" ? Object.setPrototypeOf(fields, constructor.prototype) : fields;
}

/** Completes an object or a tuple whose fields have been set. A tuple has no holes. */
export function finishStruct({ tuple, binding }: StructShape, fields: object): object {
  return tuple ? Array.from(fields as unknown[]) : binding ? revive(fields, binding) : fields;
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
