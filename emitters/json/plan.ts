// Which types `parse` and `stringify` get specialised code for: those where the kind of a value, and at most one
// discriminant, tell what to make of it. The rest are converted from their records.

import { guardOf, literalsOf } from "../../runtime/model/objects.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type {
  FieldRecord,
  LiteralValue,
  ObjectRecord,
  TypeNode,
  TypeRecord,
} from "../../runtime/format/records.js";

/** What one place may hold, besides primitives that JSON carries as they are. */
export interface CopyPlan {
  readonly text?: "Date" | "Bigint";
  /** An array or a verbatim tuple. */
  readonly list?: TypeNode;
  readonly objects: readonly TypeNode[];
  /** With several objects: the field that tells them apart, and the values of it that each has. */
  readonly tag?: { readonly name: string; readonly values: readonly LiteralValue[][] };
}

const isPrimitive = (record: TypeRecord): boolean =>
  record.kind === "literal"
    ? typeof record.value !== "bigint"
    : /^(string|template|number|boolean|null|undefined|void|never)$/.test(record.kind);

export const isDictionary = (record: TypeRecord): boolean =>
  record.kind === "object" &&
  record.fields.length === 0 &&
  record.indexSignatures?.length === 1 &&
  record.indexSignatures[0].key.record.kind === "string" &&
  !record.indexSignatures[0].key.record.constraints;

const addsNothing = ({ record }: TypeNode): boolean =>
  isPrimitive(record) ||
  isDictionary(record) ||
  /^(any|unknown|nonPrimitive|array|tuple|union|enum)$/.test(record.kind);

/** Nothing in its values is dropped or revived. */
export const isVerbatim = (node: TypeNode): boolean =>
  [...reachableFrom([node], (each) => (addsNothing(each) ? containedTypes(each.record) : []))].every(
    addsNothing,
  );

/** Only an object that is not an array can fit it, and its fields can be read and written as plain keys. */
function isSimpleObject(record: ObjectRecord): boolean {
  if (record.constraints) return false;
  if (isDictionary(record)) return guardOf(record) === "plain";
  const isTelling = ({ name, optional }: FieldRecord): boolean =>
    !optional && ![[], "", 0].some((other) => name in Object(other)) && !/^\d+$/.test(name);
  return (
    !record.indexSignatures &&
    record.fields.every(({ name }) => !(name in Object.prototype)) &&
    (guardOf(record) === "weak" || record.fields.some(isTelling))
  );
}

function tagOf(objects: readonly ObjectRecord[]): CopyPlan["tag"] {
  for (const { name } of objects[0].fields) {
    const values = objects.map(({ fields }) => {
      const field = fields.find((each) => each.name === name);
      return (field && literalsOf(field)) ?? [];
    });
    const all = values.flat();
    if (
      values.every((each) => each.length > 0) &&
      new Set(all).size === all.length &&
      !all.some((each) => typeof each === "bigint")
    )
      return { name, values };
  }
  return undefined;
}

function textOf({ record }: TypeNode): CopyPlan["text"] {
  if (record.kind === "bigint") return "Bigint";
  return record.kind === "builtin" && record.global === "Date" ? "Date" : undefined;
}

const mayBeString = ({ record }: TypeNode): boolean =>
  record.kind === "literal" ? typeof record.value === "string" : /^(string|template)$/.test(record.kind);

/** For a type that is not verbatim. Undefined if its outermost level needs more than a plan can say. */
export function planCopy(node: TypeNode): CopyPlan | undefined {
  const members = flatMembers(node, true);
  const others = members.filter(({ record }) => !isPrimitive(record));
  const texts = others.filter(textOf);
  const lists = others.filter(
    (each) => each.record.kind === "array" || (each.record.kind === "tuple" && isVerbatim(each)),
  );
  const objects = others.filter(({ record }) => record.kind === "object" && isSimpleObject(record));
  if (texts.length + lists.length + objects.length < others.length || lists.length > 1) return undefined;
  if (texts.length > 1 || (texts.length > 0 && members.some(mayBeString))) return undefined;
  const tag = objects.length > 1 ? tagOf(objects.map(({ record }) => record as ObjectRecord)) : undefined;
  return objects.length > 1 && !tag
    ? undefined
    : { text: texts.map(textOf)[0], list: lists[0], objects, tag };
}

export function canCopy(root: TypeNode): boolean {
  const partsOf = (node: TypeNode) => flatMembers(node, true).flatMap(({ record }) => containedTypes(record));
  return [...reachableFrom([root], partsOf)].every((node) => isVerbatim(node) || planCopy(node));
}
