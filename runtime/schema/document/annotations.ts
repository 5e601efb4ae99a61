// The keywords that describe a value without narrowing it.

import { flatMembers } from "../../format/members.js";
import type { Notes } from "../../format/notes.js";
import type { Annotations, FieldRecord, TypeNode } from "../../format/records.js";
import { jsonRecordOf } from "../../json/forms/json-form.js";
import { primitiveOf } from "../../model/kinds.js";
import type { JsonSchema } from "../schema.js";

/**
 * The JSON text's value as the type writes it, in a list. The list is empty if the value is of another kind, as when
 * an `@example` shows how a field is used: OpenAPI validators refuse a document for that.
 */
function valueOf(text: string, type: TypeNode): unknown[] {
  const value: unknown = JSON.parse(text);
  const kind = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  const members = flatMembers(type, true);
  const fits = members
    .flatMap((member) => flatMembers({ record: jsonRecordOf(member) }, true))
    .some(({ record }) => {
      if (record.kind === "literal") return record.value === value;
      if (record.kind === "tuple") return kind === "array";
      const isUndecided = ["any", "unknown", "nonPrimitive", "intersection"].includes(record.kind);
      return isUndecided || (primitiveOf(record) ?? record.kind) === kind;
    });
  if (fits) return [value];
  const isBigint = Number.isSafeInteger(value) && members.some(({ record }) => record.kind === "bigint");
  return isBigint ? [text] : [];
}

function withItemNotes(schema: JsonSchema, notes: Notes, type: TypeNode): JsonSchema {
  if (schema.anyOf)
    return {
      ...schema,
      anyOf: (schema.anyOf as JsonSchema[]).map((each) => withItemNotes(each, notes, type)),
    };
  const keyword = schema.type === "array" ? "items" : "additionalProperties";
  const [item] = flatMembers(type)
    .map(jsonRecordOf)
    .flatMap((record) =>
      record.kind === "array"
        ? record.element
        : record.kind === "object"
          ? (record.indexSignatures?.[0].type ?? [])
          : [],
    );
  if (!item || !schema[keyword]) return schema;
  return { ...schema, [keyword]: annotated(schema[keyword] as JsonSchema, { notes }, item) };
}

/** `schema` is that of `type`. What the annotations say replaces what it says. */
export function annotated(schema: JsonSchema, { doc, notes = {} }: Annotations, type: TypeNode): JsonSchema {
  const { title, description = doc, deprecated, readOnly, writeOnly, items } = notes;
  const examples = notes.examples?.flatMap((text) => valueOf(text, type)) ?? [];
  return {
    ...(items ? withItemNotes(schema, items, type) : schema),
    ...(title && { title }),
    ...(description && { description }),
    ...(examples.length > 0 && { examples }),
    ...(deprecated && { deprecated: true }),
    ...(readOnly && { readOnly }),
    ...(writeOnly && { writeOnly }),
  };
}

/** For the root of a document, which has no field to keep what its alias says. A named type has its own comment. */
export function withAliasNotes(node: TypeNode, notes: Notes): TypeNode {
  const { record } = node;
  const isNamed = (record.exactOf ?? node).record.declaration !== undefined;
  return isNamed || Object.keys(notes).length === 0 ? node : { record: { ...record, notes } };
}

/** Adds the texts of `@param options.name` to the schema of `options`. */
export function describeProperties(object: JsonSchema, notes: Notes = {}): void {
  const properties = (object.properties ?? {}) as Record<string, JsonSchema>;
  for (const [name, description] of notes.properties ?? [])
    if (Object.hasOwn(properties, name)) properties[name].description = description;
}

export function annotatedField(schema: JsonSchema, field: FieldRecord): JsonSchema {
  const text = field.default ?? field.notes?.initial;
  const defaults = text ? valueOf(text, field.type) : [];
  const described = annotated(schema, field, field.type);
  describeProperties(described, field.notes);
  return { ...described, ...(defaults.length > 0 && { default: defaults[0] }) };
}
