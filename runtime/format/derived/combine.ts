// Unions and intersections whose members are known only at run time. The aim is the very record that the
// compiler would have made, so these follow the checker's reductions.

import { isNarrowed, primitiveOf } from "../../model/kinds.js";
import { inheritedConstraints } from "../constraints.js";
import { keyOf } from "../identity.js";
import { flatMembers, isUnion } from "../members.js";
import type { FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../records.js";
import { lazyNode } from "../references.js";
import { primitiveNode } from "../stored-records.js";

/** In an intersection, null and undefined behave as primitives do. `void` does not. */
const primitiveOrNilOf = (record: TypeRecord): string | undefined =>
  record.kind === "null" || record.kind === "undefined" ? record.kind : primitiveOf(record);

/** The members that a union of these has, as written: a named union stays whole if none of it is absorbed. */
export function reduceUnion(written: readonly TypeNode[]): TypeNode[] {
  const leaves = written.flatMap((member) => flatMembers(member, true));
  const top = ["any", "unknown"].flatMap((kind) => leaves.filter(({ record }) => record.kind === kind));
  if (top.length > 0) return [top[0]];

  const keys = new Set(leaves.map(keyOf));
  const has = (record: TypeRecord): boolean => keys.has(keyOf({ record }));
  const hasBothBooleans = [true, false].every((value) => has({ kind: "literal", value }));
  const isAbsorbed = ({ record }: TypeNode): boolean =>
    record.kind === "never" || (isNarrowed(record) && has({ kind: primitiveOf(record) } as TypeRecord));

  const seen = new Set<string>();
  const members: TypeNode[] = [];
  const add = (member: TypeNode): void => {
    const { record } = member;
    if (record.kind === "union" || record.kind === "enum") {
      const isWhole =
        (record.declaration || record.refines || record.fallback) &&
        !flatMembers(member, true).some(isAbsorbed);
      if (!isWhole) return record.members.forEach(add);
    } else if (record.kind === "literal" && typeof record.value === "boolean" && hasBothBooleans) {
      return add(primitiveNode("boolean"));
    }
    const own = flatMembers(member, true).map(keyOf);
    if (isAbsorbed(member) || own.every((key) => seen.has(key))) return;
    for (const key of own) seen.add(key);
    members.push(member);
  };
  written.forEach(add);
  return members;
}

export function unionNode(written: readonly TypeNode[]): TypeNode {
  const members = reduceUnion(written);
  return members.length > 1 ? { record: { kind: "union", members } } : (members[0] ?? primitiveNode("never"));
}

function mergeObjects(members: readonly TypeNode[]): ObjectRecord {
  const records = members.map((member) => member.record as ObjectRecord);
  const fields = new Map<string, FieldRecord>();
  for (const field of records.flatMap((record) => record.fields)) {
    const earlier = fields.get(field.name);
    fields.set(
      field.name,
      !earlier
        ? field
        : {
            ...earlier,
            type: lazyNode(() => intersectionNode([earlier.type, field.type]).record),
            optional: earlier.optional && field.optional,
            readonly: earlier.readonly && field.readonly,
          },
    );
  }
  const indexSignatures = records.flatMap((record) => record.indexSignatures ?? []);
  const constraints = records.flatMap(inheritedConstraints);
  return {
    kind: "object",
    members,
    ...(constraints.length > 0 && { constraints }),
    fields: [...fields.values()],
    ...(indexSignatures.length > 0 && { indexSignatures }),
  };
}

const isStructural = ({ record }: TypeNode): boolean =>
  record.kind === "object" || (record.kind === "class" && !record.nominal);

function intersectPrimitives(primitives: readonly TypeNode[], hasObjects: boolean): TypeNode {
  const names = new Set(primitives.map(({ record }) => primitiveOrNilOf(record)));
  const literals = primitives.filter(({ record }) => record.kind === "literal");
  const isEmpty =
    names.size > 1 || literals.length > 1 || (hasObjects && (names.has("null") || names.has("undefined")));
  if (isEmpty) return primitiveNode("never");
  const narrowest = primitives.filter(
    ({ record }) => isNarrowed(record) || record.declaration || record.constraints || "size" in record,
  );
  return narrowest.length > 1
    ? { record: { kind: "intersection", members: narrowest } }
    : (narrowest[0] ?? primitives[0]);
}

export function intersectionNode(written: readonly TypeNode[]): TypeNode {
  const opened = written.flatMap((part) => {
    const { record } = part;
    const isOpenable = record.kind === "intersection" || (record.kind === "object" && !record.exactOf);
    return (isOpenable && record.members) || [part];
  });
  const parts = [...new Map(opened.map((part) => [keyOf(part), part])).values()].filter(
    ({ record }) => record.kind !== "unknown",
  );
  const absorbing = ["never", "any"].flatMap((kind) => parts.filter(({ record }) => record.kind === kind));
  if (absorbing.length > 0 || parts.length < 2) return absorbing[0] ?? parts[0] ?? primitiveNode("unknown");

  const union = parts.find(isUnion);
  if (union) {
    const withMember = (member: TypeNode) =>
      intersectionNode(parts.map((part) => (part === union ? member : part)));
    return unionNode(flatMembers(union, true).map(withMember));
  }
  const primitives = parts.filter(({ record }) => primitiveOrNilOf(record));
  if (primitives.length > 0) return intersectPrimitives(primitives, primitives.length < parts.length);

  // `NonNullable<T>` is `T & {}`, and the empty type adds nothing to an object.
  const members = parts.filter((part) => keyOf(part) !== keyOf({ record: { kind: "object", fields: [] } }));
  if (members.length === 1) return members[0];
  return { record: members.every(isStructural) ? mergeObjects(members) : { kind: "intersection", members } };
}
