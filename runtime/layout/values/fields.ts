// How fields are taken from objects and put into new ones.

import { FORM_FIELD } from "../../format/encoding.js";
import { revive } from "../../model/classes.js";
import { coderBoundAs, encodeCoded, messageOf } from "../../model/coding.js";
import { isInherited } from "../../model/objects.js";
import { type Indexed, isPlainObject, isWeakTarget, ownValue } from "../../model/value-tests.js";
import { RefusedForm } from "../errors.js";
import type { Field, StructShape } from "../shapes/shape.js";

export function getterOf({ name, coding }: Field): (owner: unknown) => unknown {
  if (coding) return (owner) => encodeCoded(owner, coding);
  return isInherited(name) ? (owner) => ownValue(owner, name) : (owner) => (owner as Indexed)[name];
}

/** Tells a field that holds `undefined` from one that is absent. */
export function hasField(owner: unknown, name: string): boolean {
  // A hole in a tuple holds `undefined`.
  if (Array.isArray(owner) && +name < owner.length) return true;
  return name in Object(owner) && (!isInherited(name) || Object.hasOwn(owner as object, name));
}

/** For a field that gave `undefined`: whether it is absent or present as its declaration demands. */
export const mayBeMissing = (owner: unknown, { name, optional, exactOptional, coding }: Field): boolean =>
  optional ? !exactOptional || !hasField(owner, name) : coding !== undefined || hasField(owner, name);

/** A reader that has only records gets the form. */
export function decodeCoded(fields: object, binding: string): unknown {
  const coder = coderBoundAs(binding);
  try {
    return coder ? coder.decode((fields as Indexed)[FORM_FIELD]) : fields;
  } catch (thrown) {
    throw new RefusedForm(0, `a stored form was refused by its decode: ${messageOf(thrown)}`);
  }
}

/** Completes an object or a tuple whose fields have been set. A tuple has no holes. */
export function finishStruct(shape: StructShape, fields: object): unknown {
  const { tuple, binding, getters } = shape;
  const coding = shape.fields[0]?.coding;
  if (coding) return decodeCoded(fields, coding);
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
