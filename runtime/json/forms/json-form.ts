// The one mapping from a type to the JSON that stands for it. `parse`, `stringify` and JSON Schema all follow it.

import { isOwnConstraint } from "../../format/constraints.js";
import { containedTypes, flatMembers } from "../../format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { primitiveBoxedBy } from "../../model/builtins/boxed.js";
import { cached } from "../../model/cached.js";
import { dataFields, foreignBaseOf } from "../../model/classes.js";
import { formTypeOf } from "../../model/coding.js";
import { isUndefined, primitiveOf } from "../../model/kinds.js";
import { leadingPart, storedRecordOf } from "../../model/stored-as.js";
import type { FilledField } from "./defaults.js";
import { listFormOf } from "./list-forms.js";
import { textFormOf } from "./text-forms.js";

export const holdsUndefined = (node: TypeNode): boolean =>
  flatMembers(node).some(({ record }) => isUndefined(record));

/** In an object, `undefined` is a key that is left out. */
function withoutUndefined(node: TypeNode): TypeNode {
  if (!holdsUndefined(node)) return node;
  const members = flatMembers(node).filter(({ record }) => !isUndefined(record));
  return members.length > 1 ? { record: { kind: "union", members } } : (members[0] ?? primitiveNode("never"));
}

const jsonField = (field: FilledField): FieldRecord =>
  holdsUndefined(field.type) || field.fills
    ? { ...field, type: withoutUndefined(field.type), optional: true }
    : field;

/** Beside a Date or a Set, an object type can only be a brand, which JSON does not carry. */
function carriedParts(members: readonly TypeNode[]): readonly TypeNode[] {
  const { record } = leadingPart(members);
  const isBranded = textFormOf(record) ?? listFormOf(record);
  const isBrand = ({ record: part }: TypeNode): boolean =>
    part.kind === "object" && part.fields.every((field) => field.optional);
  return isBranded ? members.filter((member) => !isBrand(member)) : members;
}

/** An error that was written elsewhere often has no name. It then takes its class's. */
function jsonFields(record: ObjectRecord | ClassRecord): FieldRecord[] {
  const isError = record.kind === "class" && foreignBaseOf(record) !== undefined;
  return dataFields(record).map((field) =>
    isError && field.name === "name" ? { ...field, optional: true } : jsonField(field),
  );
}

/** The record by which JSON carries a type's values. */
export const carriedRecordOf = (record: TypeRecord): TypeRecord => {
  const primitive = primitiveBoxedBy(record);
  return primitive ? primitiveNode(primitive).record : storedRecordOf(record);
};

function makeJsonRecord(declared: TypeRecord): TypeRecord {
  const form = formTypeOf(declared);
  if (form) return jsonRecordOf(form);
  if (primitiveBoxedBy(declared)) return carriedRecordOf(declared);
  const carried = carriedRecordOf(declared);
  // Rules are about values, not about their JSON.
  const tags = carried.constraints?.filter((each) => !isOwnConstraint(each));
  const record = tags ? { ...carried, constraints: tags.length > 0 ? tags : undefined } : carried;
  const { doc, notes, constraints } = record;
  // An error goes by its class's name, which a record of its fields would lose.
  const errorName = declared.kind === "builtin" &&
    carried !== declared && { package: "", file: "", path: [declared.global] };
  const { declaration = errorName || undefined, typeArguments } = declared;
  const common = { declaration, typeArguments, doc, notes };
  const text = textFormOf(record);
  if (text && record.kind === "literal") return { ...common, kind: "literal", value: String(record.value) };
  if (text) return { ...common, kind: "string", constraints: text.constraint ? [text.constraint] : [] };
  const list = listFormOf(record);
  if (list) return { ...common, kind: "array", element: list.element, constraints };
  if (isUndefined(record)) return { ...common, kind: "null" };
  if (record.kind === "intersection") return { ...record, members: carriedParts(record.members) };
  if (record.kind !== "object" && record.kind !== "class") return record;
  return {
    ...common,
    kind: "object",
    constraints,
    exactOf: record.exactOf,
    members: record.kind === "object" ? record.members : undefined,
    fields: jsonFields(record),
    indexSignatures: record.indexSignatures?.map((each) => ({ ...each, type: withoutUndefined(each.type) })),
  };
}

const jsonRecords = /* @__PURE__ */ cached(makeJsonRecord);

/** The outermost level of a type's JSON form. The types that the record mentions are not yet mapped. */
export const jsonRecordOf = ({ record }: TypeNode): TypeRecord => jsonRecords(record);

/** The types whose values a value of this type holds in JSON. */
export const jsonParts = (node: TypeNode): readonly TypeNode[] => containedTypes(jsonRecordOf(node));

/** A string, a number, a boolean or null, which JSON holds as it is. So is `never`, which has no values. */
export function isPlainJson(record: TypeRecord): boolean {
  const primitive = primitiveOf(record);
  return primitive
    ? primitive !== "bigint" && primitive !== "symbol"
    : record.kind === "null" || record.kind === "never";
}
