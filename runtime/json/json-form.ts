// The one mapping from a type to the JSON that stands for it. `parse`, `stringify` and JSON Schema all follow it.

import { acceptsUndefined } from "../model/objects.js";
import { containedTypes, flatMembers } from "../format/members.js";
import type { FieldRecord, TypeNode, TypeRecord } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { dataFields } from "../model/classes.js";
import { listFormOf } from "./list-forms.js";
import { textFormOf } from "./text-forms.js";

type Callable = (...parameters: never[]) => unknown;

/** What `JSON.parse` gives for the text that `stringify` writes for a T. */
export type JsonForm<T> = unknown extends T
  ? unknown
  : T extends string | number | boolean | null
    ? T
    : T extends undefined | void
      ? null
      : T extends bigint | Date | RegExp | { href: string; searchParams: object; toJSON(): string }
        ? string
        : T extends ReadonlyMap<infer Key, infer Item>
          ? [JsonForm<Key>, JsonForm<Item>][]
          : T extends ReadonlySet<infer Item> | (ArrayBufferView & ArrayLike<infer Item>)
            ? JsonForm<Item>[]
            : T extends ArrayBuffer
              ? number[]
              : T extends readonly (infer Item)[]
                ? Item[] extends T
                  ? JsonForm<Item>[]
                  : { [Index in keyof T]: JsonForm<T[Index]> }
                : {
                    [Key in keyof T as T[Key] extends Callable ? never : Key]: JsonForm<T[Key] & ({} | null)>;
                  };

export const isUndefined = ({ record }: TypeNode): boolean =>
  record.kind === "undefined" || record.kind === "void";

const holdsUndefined = (node: TypeNode): boolean => flatMembers(node).some(isUndefined);

/** In an object, `undefined` is a key that is left out. */
function withoutUndefined(node: TypeNode): TypeNode {
  if (!holdsUndefined(node)) return node;
  const members = flatMembers(node).filter((member) => !isUndefined(member));
  return members.length > 1 ? { record: { kind: "union", members } } : (members[0] ?? primitiveNode("never"));
}

const jsonField = (field: FieldRecord): FieldRecord =>
  holdsUndefined(field.type) ? { ...field, type: withoutUndefined(field.type), optional: true } : field;

/** Whether the key must be there even when its value is undefined. */
export const keepsUndefined = (field: FieldRecord): boolean =>
  !field.optional && acceptsUndefined(field.type);

/** The part of an intersection that decides how its values are converted. The others only narrow them. */
export const leadingPart = (members: readonly TypeNode[]): TypeNode =>
  members.find(({ record }) => record.kind !== "object") ?? members[0];

/** Beside a Date or a Set, an object type can only be a brand, which JSON does not carry. */
function carriedParts(members: readonly TypeNode[]): readonly TypeNode[] {
  const { record } = leadingPart(members);
  const isBranded = textFormOf(record) ?? listFormOf(record);
  const isBrand = ({ record: part }: TypeNode): boolean =>
    part.kind === "object" && part.fields.every((field) => field.optional);
  return isBranded ? members.filter((member) => !isBrand(member)) : members;
}

function makeJsonRecord(record: TypeRecord): TypeRecord {
  const { declaration, typeArguments, doc, constraints } = record;
  const common = { declaration, typeArguments, doc };
  const text = textFormOf(record);
  if (text && record.kind === "literal") return { ...common, kind: "literal", value: String(record.value) };
  if (text) return { ...common, kind: "string", constraints: [text.constraint] };
  const list = listFormOf(record);
  if (list) return { ...common, kind: "array", element: list.element, constraints };
  if (isUndefined({ record })) return { ...common, kind: "null" };
  if (record.kind === "intersection") return { ...record, members: carriedParts(record.members) };
  if (record.kind !== "object" && record.kind !== "class") return record;
  return {
    ...common,
    kind: "object",
    constraints,
    exactOf: record.exactOf,
    members: record.kind === "object" ? record.members : undefined,
    fields: dataFields(record).map(jsonField),
    indexSignatures: record.indexSignatures?.map((each) => ({ ...each, type: withoutUndefined(each.type) })),
  };
}

const records = /* @__PURE__ */ new WeakMap<TypeRecord, TypeRecord>();

/** The outermost level of a type's JSON form. The types that the record mentions are not yet mapped. */
export function jsonRecordOf({ record }: TypeNode): TypeRecord {
  let json = records.get(record);
  if (!json) records.set(record, (json = makeJsonRecord(record)));
  return json;
}

/** The types whose values a value of this type holds in JSON. */
export const jsonParts = (node: TypeNode): readonly TypeNode[] => containedTypes(jsonRecordOf(node));
