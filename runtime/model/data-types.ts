import { containedTypes } from "../format/members.js";
import type { ClassRecord, FieldRecord, TypeNode } from "../format/records.js";
import { cached } from "./cached.js";
import { dataFields } from "./classes.js";
import { formTypeOf } from "./coding.js";
import { acceptsUndefined } from "./objects.js";
import { storedRecordOf } from "./stored-as.js";

/** The types of what is stored for a value of this type: its data fields, or its form. */
export function dataTypesOf({ record }: TypeNode): readonly TypeNode[] {
  const form = formTypeOf(record);
  if (form) return [form];
  const stored = storedRecordOf(record);
  return containedTypes(stored.kind === "class" ? { ...stored, fields: dataFields(stored) } : stored);
}

/** Whether the key must be there even when its value is undefined. */
export const keepsUndefined = (field: FieldRecord): boolean =>
  !field.optional && acceptsUndefined(field.type);

/** `is` takes an instance of a class with private members on trust, but its fields are about to be read. */
export const dataNodeOf = /* @__PURE__ */ cached((record: ClassRecord): TypeNode => {
  const { declaration, typeArguments } = record;
  // A class may leave `field: T | undefined` unassigned.
  const fields = dataFields(record).map((field) =>
    keepsUndefined(field) ? { ...field, optional: true as const } : field,
  );
  return { record: { kind: "object", declaration, typeArguments, fields } };
});
