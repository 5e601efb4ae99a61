// Under a strict schema a model must send every key, and sends null for one that it means to leave out.

import { flatMembers } from "../format/members.js";
import type { ObjectRecord, TypeNode, TypeRecord } from "../format/records.js";
import { jsonRecordOf } from "../json/forms/json-form.js";
import { isTop } from "../model/kinds.js";
import { boundsOf, elementIndex } from "../model/tuples.js";
import { mayFit } from "../model/unions/discriminants.js";
import { isPlainObject } from "../model/value-tests.js";

/** Below this a null stays, and is an issue if the type has none. It keeps hostile input from filling the stack. */
const DEEPEST = 256;

function recordsOf(types: readonly TypeNode[]): TypeRecord[] {
  return [...new Set(types)].flatMap((type) => {
    const record = jsonRecordOf(type);
    return record.kind === "union" || record.kind === "enum"
      ? recordsOf(flatMembers({ record }, true))
      : record;
  });
}

const takesNull = (types: readonly TypeNode[]): boolean =>
  recordsOf(types).some((record) => record.kind === "null" || isTop(record));

function itemTypes(record: TypeRecord, index: number, length: number): TypeNode[] {
  if (record.kind !== "tuple") return record.kind === "array" ? [record.element] : [];
  const element = record.elements[elementIndex(index, length, record.elements.length, boundsOf(record).rest)];
  return element ? [element.type] : [];
}

/** A copy of the JSON without the nulls in optional fields that have no null of their own. */
export function withoutAbsentKeys(json: unknown, types: readonly TypeNode[], depth = 0): unknown {
  if (typeof json !== "object" || json === null || types.length === 0 || depth > DEEPEST) return json;
  const records = recordsOf(types);
  if (Array.isArray(json)) {
    const typesAt = (i: number) => records.flatMap((record) => itemTypes(record, i, json.length));
    return json.map((item, i) => withoutAbsentKeys(item, typesAt(i), depth + 1));
  }
  if (!isPlainObject(json)) return json;
  const objects = records.filter((record): record is ObjectRecord => record.kind === "object");
  const fitting = objects.filter((record) => mayFit({ record }, json));
  const owners = fitting.length > 0 ? fitting : objects;
  const entries = Object.entries(json).flatMap(([key, value]) => {
    const fields = owners.flatMap((owner) => owner.fields.filter(({ name }) => name === key));
    const holders = fields.length > 0 ? fields : owners.flatMap((owner) => owner.indexSignatures ?? []);
    const below = holders.map(({ type }) => type);
    const isAbsent = value === null && fields.some((field) => field.optional) && !takesNull(below);
    return isAbsent ? [] : [[key, withoutAbsentKeys(value, below, depth + 1)]];
  });
  return Object.fromEntries(entries);
}
