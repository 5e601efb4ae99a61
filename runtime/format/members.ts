import type { LeafKind } from "../model/kinds.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "./records.js";

export const isUnion = ({ record }: TypeNode): boolean => record.kind === "union" || record.kind === "enum";

/**
 * A union's members in declared order, with named unions opened and repeats dropped. An enum stays one member
 * unless `openEnums` is set. Any other type is its own only member.
 */
export function flatMembers(node: TypeNode, openEnums = false): TypeNode[] {
  const found = new Set<TypeNode>();
  const visit = (each: TypeNode): void => {
    const { record } = each;
    if (record.kind === "union" || (record.kind === "enum" && openEnums)) record.members.forEach(visit);
    else found.add(each);
  };
  visit(node);
  return [...found];
}

/** The fields that hold an instance's state: not methods, and not a class's accessors. */
export function storedFields(record: ObjectRecord | ClassRecord): readonly FieldRecord[] {
  if (record.kind === "object") return record.fields;
  return record.fields.filter((field) => !field.method && !field.accessor);
}

/** The types that a value of this type holds, or is one of. Signatures and type arguments are not among them. */
export function containedTypes(record: TypeRecord): readonly TypeNode[] {
  switch (record.kind) {
    case "array":
    case "set":
      return [record.element];
    case "map":
      return [record.key, record.element];
    case "tuple":
      return record.elements.map((element) => element.type);
    case "union":
    case "enum":
    case "intersection":
      return record.members;
    case "object":
    case "class":
      return [...record.fields, ...(record.indexSignatures ?? [])].flatMap((member) =>
        member.key ? [member.key, member.type] : [member.type],
      );
    default:
      record.kind satisfies LeafKind;
      return [];
  }
}
