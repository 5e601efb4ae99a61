import { containedTypes } from "../format/members.js";
import type { ClassRecord, FieldRecord, TypeNode, TypeRecord } from "../format/records.js";
import { cached } from "./cached.js";

/** A field may lead to all the types of a large library, which a build should not have to read. */
const MOST_SEARCHED_TYPES = 200;

function holdsTags({ type }: FieldRecord): boolean {
  const found = new Set<TypeNode>([type]);
  let hasTags = false;
  try {
    for (const { record } of found) {
      hasTags ||= record.constraints !== undefined;
      if (found.size < MOST_SEARCHED_TYPES) for (const part of containedTypes(record)) found.add(part);
    }
  } catch (error) {
    // The compiler refuses a type that cannot be represented when it is first read. No check can look inside it.
    if ("problems" in Object(error)) return false;
    throw error;
  }
  return hasTags;
}

const taggedFieldsOf = /* @__PURE__ */ cached((record: ClassRecord): FieldRecord[] =>
  record.fields
    .filter((field) => !field.method && !field.visibility && holdsTags(field))
    // An instance is taken on trust, so a field that it has not assigned yet is no fault.
    .map((field) => ({ ...field, optional: true, exactOptional: undefined })),
);

/** The fields that a check reads. Of a class that is known by `instanceof`, only the public ones that hold a tag. */
export function checkedFields(record: TypeRecord): readonly FieldRecord[] {
  if (record.kind === "class" && record.nominal) return taggedFieldsOf(record);
  return "fields" in record ? record.fields : [];
}
