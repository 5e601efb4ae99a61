// What emitted code can make of one place in a value that fits its type. A place with no plan is converted from its
// records.

import { hasConstraint, hasTags } from "../../runtime/format/constraints.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { carriedRecordOf, isPlainJson } from "../../runtime/json/forms/json-form.js";
import { cached } from "../../runtime/model/cached.js";
import { isIn, isUndefined, isUntyped, primitiveOf } from "../../runtime/model/kinds.js";
import { guardOf, isInherited } from "../../runtime/model/objects.js";
import { type Discriminant, discriminantOf } from "../../runtime/model/unions/discriminants.js";

/** What one place may hold, besides primitives that JSON carries as they are. */
export interface CopyPlan {
  readonly text?: "Date" | "Bigint";
  /** An array or a tuple. */
  readonly list?: TypeNode;
  readonly objects: readonly TypeNode[];
  /** With several objects: the field that tells them apart, and the values of it that each has. */
  readonly tag?: Discriminant;
  /** Set where a value may fit several members. The model's ranking chooses, and these are the ones with code. */
  readonly ranked?: readonly TypeNode[];
}

const isPrimitive = (record: TypeRecord): boolean =>
  !record.coding && (isPlainJson(record) || isUndefined(record));

export const isDictionary = (record: TypeRecord): boolean =>
  record.kind === "object" &&
  record.fields.length === 0 &&
  record.indexSignatures?.length === 1 &&
  record.indexSignatures[0].key.record.kind === "string";

const addsNothing = ({ record }: TypeNode): boolean =>
  !record.coding &&
  (isPrimitive(record) ||
    isDictionary(record) ||
    isUntyped(record) ||
    (isIn(record, "list", "union") && !("binding" in record && record.binding)));

/** The type and all below it, if nothing in its values is dropped or revived. */
export const verbatimTypes = cached((node: TypeNode): TypeNode[] | undefined => {
  const types = [...reachableFrom([node], (each) => (addsNothing(each) ? containedTypes(each.record) : []))];
  return types.every(addsNothing) ? types : undefined;
});

/** No value of it is a number that JSON lacks. */
export const isAlwaysJson = (node: TypeNode): boolean =>
  flatMembers(node, true).every(({ record }) =>
    record.kind === "literal"
      ? Math.abs(Number(record.value)) !== Infinity
      : isPlainJson(record) && record.kind !== "number",
  );

/** A required field that no list or primitive has. */
export const tellingFieldOf = ({ fields }: ObjectRecord): FieldRecord | undefined =>
  fields.find(
    ({ name, optional }) =>
      !optional && ![[], "", 0].some((other) => name in Object(other)) && !/^\d+$/.test(name),
  );

/** Only an object that is not an array can fit it, and its fields can be read and written as plain keys. */
function isSimpleObject({ record }: TypeNode): boolean {
  if (record.kind !== "object" || record.coding || hasTags(record) || carriedRecordOf(record) !== record)
    return false;
  if (isDictionary(record)) return guardOf(record) === "plain";
  return (
    !record.indexSignatures &&
    record.fields.every(({ name }) => !isInherited(name)) &&
    (guardOf(record) === "weak" || tellingFieldOf(record) !== undefined)
  );
}

function isSimpleList(node: TypeNode): boolean {
  const { record } = node;
  // Dropping keys may make two items equal, which the records find out afterwards.
  if (record.coding || (hasConstraint(record, "uniqueItems") && !verbatimTypes(node))) return false;
  if (record.kind === "array") return !record.binding;
  return record.kind === "tuple" && record.elements.every(({ optional, rest }) => !optional && !rest);
}

function textOf({ record }: TypeNode): CopyPlan["text"] {
  if (record.coding) return undefined;
  if (record.kind === "bigint") return "Bigint";
  return record.kind === "builtin" && record.global === "Date" && !hasTags(record) ? "Date" : undefined;
}

/** Undefined if the outermost level needs more than a plan can say. */
export const planCopy = cached((node: TypeNode): CopyPlan | undefined => {
  const members = flatMembers(node, true);
  const others = members.filter(({ record }) => !isPrimitive(record));
  // `Record<string, any>` takes every object, so it leaves no other member a sign of its own.
  if (
    others.length === 1 &&
    isDictionary(others[0].record) &&
    verbatimTypes(node) &&
    !hasTags(others[0].record)
  )
    return { objects: others };
  const [texts, lists, objects] = [textOf, isSimpleList, isSimpleObject].map((test) => others.filter(test));
  const text = texts.map(textOf)[0];
  // A bigint is also read from a bare number.
  const rivals: unknown[] = !text ? [] : text === "Date" ? ["string"] : ["string", "number"];
  const isTextClear =
    texts.length <= 1 && !members.some(({ record }) => rivals.includes(primitiveOf(record)));
  const tag = objects.length > 1 ? discriminantOf(objects) : undefined;
  const isWhole = texts.length + lists.length + objects.length === others.length;
  if (isWhole && isTextClear && lists.length <= 1 && (objects.length <= 1 || tag))
    return { text, list: lists[0], objects, tag };
  const ranked = [...lists, ...objects];
  return ranked.length > 0 ? { objects: [], ranked } : undefined;
});
