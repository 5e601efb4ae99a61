// What a value must be to fit an object type. The emitted checks, the closures and the explanation all take their
// decisions from here, which is how they come to one answer.

import { flatMembers } from "../format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeKind, TypeNode } from "../format/records.js";
import { isTop } from "./kinds.js";

/** Values that nest deeper than this, within a recursive type, are refused. */
export const DEPTH_LIMIT = 10_000;

/** What a value must be before its fields are read. */
export type ObjectGuard =
  /** Anything but null and undefined: a string has a `length` too. */
  | "present"
  /** Every field is optional: any object but an array. */
  | "weak"
  /** A string index signature, which TypeScript grants only to object literals. */
  | "plain"
  /** Number index signatures alone, which arrays and strings have as well. */
  | "indexable"
  /** Any object or function. */
  | "object";

export function guardOf({ kind, fields, indexSignatures }: ObjectRecord | ClassRecord): ObjectGuard {
  if (!indexSignatures)
    return fields.length > 0 && fields.every((field) => field.optional) ? "weak" : "present";
  const takesAny = indexSignatures.some(
    ({ key, type }) => key.record.kind === "string" && type.record.kind === "any",
  );
  if (kind === "class" || takesAny) return "object";
  return indexSignatures.every(({ key }) => key.record.kind === "number") ? "indexable" : "plain";
}

/** Whether every value of this kind fits. */
const acceptsAll = (node: TypeNode, ...kinds: TypeKind[]): boolean =>
  flatMembers(node).some(
    ({ record }) => (isTop(record) || kinds.includes(record.kind)) && !record.constraints,
  );

export const acceptsUndefined = (node: TypeNode): boolean => acceptsAll(node, "undefined", "void");

/** Whether `string` has this field, or may lack it. */
function stringHas({ name, type, optional }: FieldRecord): boolean {
  if (!(name in String.prototype)) return optional === true;
  return acceptsAll(type, name === "length" ? "number" : "function");
}

function acceptsEveryString(node: TypeNode, assumed: Set<TypeNode>): boolean {
  if (assumed.has(node) || acceptsAll(node, "string")) return true;
  return flatMembers(node).some(({ record }) => {
    if (record.kind !== "object" || record.constraints || !record.fields.every(stringHas)) return false;
    const guard = guardOf(record);
    return (
      guard === "present" || (guard === "indexable" && indexesStrings(record, new Set(assumed).add(node)))
    );
  });
}

/** Whether an indexable type admits strings, each of whose items TypeScript knows only as `string`. */
export const indexesStrings = (record: ObjectRecord | ClassRecord, assumed = new Set<TypeNode>()): boolean =>
  record.indexSignatures?.every(({ type }) => acceptsEveryString(type, assumed)) === true;

/** Every object inherits these names, so only an own property is data. */
export const isInherited = (name: string): boolean => name in Object.prototype;

/**
 * Whether only an own property counts. Every object inherits `__proto__`, which TypeScript does not declare, and
 * a type whose fields are all optional looks only at those that are present.
 */
export const isOwnOnly = ({ name }: FieldRecord, guard: ObjectGuard): boolean =>
  name === "__proto__" || (guard === "weak" && isInherited(name));
