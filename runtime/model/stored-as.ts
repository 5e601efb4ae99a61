// Some types are checked as one thing and stored as another: `Span & { note: string }` is checked by its fields, but
// is made as a `Span`. JSON, bytes and the ranking of a union's members all go by the record that is given here.

import { intersectionNode } from "../format/derived/combine.js";
import type {
  ClassRecord,
  FieldRecord,
  IntersectionRecord,
  ObjectRecord,
  TypeNode,
  TypeRecord,
} from "../format/records.js";
import { builtinOf } from "./builtins/list.js";
import { cached } from "./cached.js";

/** The binding of a class of the platform is its name behind this. */
export const GLOBAL_BINDING = "global:";

/** The part of an intersection that decides how its values are stored. The others only narrow them. */
export const leadingPart = (members: readonly TypeNode[]): TypeNode =>
  members.find(({ record }) => record.kind !== "object") ?? members[0];

/** The class among the parts of a flattened intersection. */
export function classPartOf(record: TypeRecord): TypeNode | undefined {
  const whole = record.exactOf?.record ?? record;
  return whole.kind === "object" ? whole.members?.find((part) => part.record.kind === "class") : undefined;
}

function withFields(base: ClassRecord, whole: TypeRecord, fields: readonly FieldRecord[]): ClassRecord {
  // Only the class's own methods and accessors come back with its prototype.
  const isOwn = ({ name }: FieldRecord): boolean => base.fields.some((field) => field.name === name);
  return {
    ...base,
    ...whole,
    kind: "class",
    declaration: whole.declaration ?? base.declaration,
    fields: fields.map((field) =>
      isOwn(field) ? field : { ...field, method: undefined, accessor: undefined },
    ),
  };
}

function storedIntersection(record: IntersectionRecord): TypeRecord {
  const leader = leadingPart(record.members);
  const others = record.members.filter((member) => member !== leader).map((member) => member.record);
  if (!others.every((other) => other.kind === "object" && !other.indexSignatures)) return record;
  const added = others.flatMap((other) => (other as ObjectRecord).fields);
  const base = storedRecordOf(leader.record);
  // `object & { … }` only rules out primitives.
  if (base.kind === "nonPrimitive")
    return intersectionNode(record.members.filter((member) => member !== leader)).record;
  if (base.kind === "class") {
    const fields = new Map([...base.fields, ...added].map((field) => [field.name, field]));
    return withFields(base, record, [...fields.values()]);
  }
  if (base.kind !== "array" || !base.binding) return record;
  const fields = added.filter((field) => !field.method && !field.accessor);
  return fields.length > 0 ? { ...record, members: [leader, { record: { kind: "object", fields } }] } : base;
}

export const storedRecordOf: (record: TypeRecord) => TypeRecord = /* @__PURE__ */ cached((record) => {
  if (record.coding) return record;
  if (record.kind === "intersection") return storedIntersection(record);
  if (record.kind === "builtin") {
    const fields = builtinOf(record)?.fields?.(record.global);
    const binding = GLOBAL_BINDING + record.global;
    return fields ? { kind: "class", binding, nominal: true, superclass: { record }, fields } : record;
  }
  const base = classPartOf(record)?.record;
  return base?.kind === "class" && record.kind === "object"
    ? withFields(base, record, record.fields)
    : record;
});
