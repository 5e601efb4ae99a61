// Which types `parse` and `stringify` get specialised code for: those where the kind of a value, and at most one
// discriminant, tell what to make of it. The rest are converted from their records.

import { hasConstraint, isOwnConstraint } from "../../runtime/format/constraints.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { carriedRecordOf, isPlainJson } from "../../runtime/json/json-form.js";
import { isIn, isUndefined, isUntyped, primitiveOf } from "../../runtime/model/kinds.js";
import { guardOf, isInherited } from "../../runtime/model/objects.js";
import { type Discriminant, discriminantOf } from "../../runtime/model/unions/discriminants.js";

/** What one place may hold, besides primitives that JSON carries as they are. */
export interface CopyPlan {
  readonly text?: "Date" | "Bigint";
  /** An array or a verbatim tuple. */
  readonly list?: TypeNode;
  readonly objects: readonly TypeNode[];
  /** With several objects: the field that tells them apart, and the values of it that each has. */
  readonly tag?: Discriminant;
}

const isPrimitive = (record: TypeRecord): boolean => isPlainJson(record) || isUndefined(record);

export const isDictionary = (record: TypeRecord): boolean =>
  record.kind === "object" &&
  record.fields.length === 0 &&
  record.indexSignatures?.length === 1 &&
  record.indexSignatures[0].key.record.kind === "string";

const addsNothing = ({ record }: TypeNode): boolean =>
  isPrimitive(record) ||
  isDictionary(record) ||
  isUntyped(record) ||
  (isIn(record, "list", "union") && !("binding" in record && record.binding));

/** Nothing in its values is dropped or revived. */
export const isVerbatim = (node: TypeNode): boolean =>
  [...reachableFrom([node], (each) => (addsNothing(each) ? containedTypes(each.record) : []))].every(
    addsNothing,
  );

/** A required field that no list or primitive has. */
export const tellingFieldOf = ({ fields }: ObjectRecord): FieldRecord | undefined =>
  fields.find(
    ({ name, optional }) =>
      !optional && ![[], "", 0].some((other) => name in Object(other)) && !/^\d+$/.test(name),
  );

const hasTags = ({ constraints = [] }: TypeRecord): boolean =>
  constraints.some((each) => !isOwnConstraint(each));

/** Only an object that is not an array can fit it, and its fields can be read and written as plain keys. */
function isSimpleObject(record: ObjectRecord): boolean {
  if (record.constraints?.some((each) => !isOwnConstraint(each)) || carriedRecordOf(record) !== record)
    return false;
  if (isDictionary(record)) return guardOf(record) === "plain";
  return (
    !record.indexSignatures &&
    record.fields.every(({ name }) => !isInherited(name)) &&
    (guardOf(record) === "weak" || tellingFieldOf(record) !== undefined)
  );
}

function textOf({ record }: TypeNode): CopyPlan["text"] {
  if (record.kind === "bigint") return "Bigint";
  return record.kind === "builtin" && record.global === "Date" && !hasTags(record) ? "Date" : undefined;
}

const mayBeString = ({ record }: TypeNode): boolean => primitiveOf(record) === "string";

/** For a type that is not verbatim. Undefined if its outermost level needs more than a plan can say. */
export function planCopy(node: TypeNode): CopyPlan | undefined {
  const members = flatMembers(node, true);
  const others = members.filter(({ record }) => !isPrimitive(record));
  const texts = others.filter(textOf);
  const lists = others.filter(
    (each) =>
      (each.record.kind === "array" && !each.record.binding) ||
      (each.record.kind === "tuple" && isVerbatim(each)),
  );
  const objects = others.filter(({ record }) => record.kind === "object" && isSimpleObject(record));
  if (texts.length + lists.length + objects.length < others.length || lists.length > 1) return undefined;
  if (texts.length > 1 || (texts.length > 0 && members.some(mayBeString))) return undefined;
  const tag = objects.length > 1 ? discriminantOf(objects) : undefined;
  return objects.length > 1 && !tag
    ? undefined
    : { text: texts.map(textOf)[0], list: lists[0], objects, tag };
}

export function canCopy(root: TypeNode): boolean {
  const partsOf = (node: TypeNode) => flatMembers(node, true).flatMap(({ record }) => containedTypes(record));
  const needsRecords = ({ record }: TypeNode): boolean =>
    record.coding !== undefined || hasConstraint(record, "defaulted");
  return [...reachableFrom([root], partsOf)].every(
    (node) => !flatMembers(node, true).some(needsRecords) && (isVerbatim(node) || planCopy(node)),
  );
}
