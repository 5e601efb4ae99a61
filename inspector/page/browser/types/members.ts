// Everything in a type that has a name of its own, however deep it lies in the type's anonymous parts.

import type { Annotations, FieldRecord, TypeNode, TypeRecord } from "../../../../runtime/format/records.js";
import { referencesOf } from "../../../../runtime/format/references.js";
import { isEnumMember, isNamed, nameOf } from "../../../records/names.js";
import { shortened } from "../../../wording.js";

export interface Member {
  readonly name: string;
  /** From the outer type, such as `.address.zip`. */
  readonly path: string;
  /** The type whose page lists it. */
  readonly owner: TypeNode;
  readonly annotations: Annotations;
  readonly field?: FieldRecord;
}

export const allFieldsOf = (record: TypeRecord): readonly FieldRecord[] =>
  "fields" in record ? [...record.fields, ...((record.kind === "class" && record.statics) || [])] : [];

/** `Low`, for `Level.Low`. */
export const caseNameOf = (member: TypeNode): string => nameOf(member).replace(/^[^.]*\./, "");

/** Outermost first. */
export function membersOf(root: TypeNode): Member[] {
  const members: Member[] = [];
  const paths = new Map([[root, ""]]);
  const reach = (part: TypeNode, path: string): void => {
    if (!isNamed(part) && !paths.has(part)) paths.set(part, shortened(path, 120));
  };
  for (const [owner, path] of paths) {
    const { record } = owner;
    const original = record.refines ?? record.exactOf;
    if (original) {
      reach(original, path);
      continue;
    }
    const add = (name: string, annotations: Annotations, field?: FieldRecord): void =>
      void members.push({ name, path: `${path}.${name}`, owner, annotations, field });
    for (const field of allFieldsOf(record)) {
      add(field.name, field, field);
      reach(field.type, `${path}.${field.name}`);
    }
    if (record.kind === "enum")
      for (const each of record.members.filter(isEnumMember)) add(caseNameOf(each), each.record);
    if (record.kind === "tuple") for (const { name } of record.elements) if (name) add(name, {});
    // The parts of an intersection are in its fields already.
    if (record.kind !== "object" || !record.members)
      for (const part of referencesOf(record)) reach(part, path);
    else for (const { type } of record.indexSignatures ?? []) reach(type, path);
  }
  return members;
}
