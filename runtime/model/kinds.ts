// The kinds of record, grouped by what their values are. The table must name every kind, so a new one cannot be
// added without saying which of these predicates hold for it.
//
// A `switch` on a kind either has a case for each, or says what is left: `default: record.kind satisfies LeafKind`.

import type { IntersectionRecord, TypeKind, TypeRecord, UnionRecord } from "../format/records.js";

const GROUPS = {
  any: "top",
  unknown: "top",
  never: "never",
  void: "nil",
  undefined: "nil",
  null: "nil",
  boolean: "primitive",
  number: "primitive",
  bigint: "primitive",
  string: "primitive",
  symbol: "primitive",
  literal: "narrowed",
  template: "narrowed",
  uniqueSymbol: "narrowed",
  nonPrimitive: "instance",
  builtin: "instance",
  function: "instance",
  array: "list",
  tuple: "list",
  set: "collection",
  map: "collection",
  object: "fielded",
  class: "fielded",
  union: "union",
  enum: "union",
  intersection: "intersection",
  parameter: "placeholder",
  opaque: "placeholder",
} as const satisfies Record<TypeKind, string>;

type Group = (typeof GROUPS)[TypeKind];

/** The kinds of these groups. */
export type KindIn<Groups extends Group> = {
  [Kind in TypeKind]: (typeof GROUPS)[Kind] extends Groups ? Kind : never;
}[TypeKind];

/** Its values hold other values, whose types the record gives. */
export type ContainerKind = KindIn<"list" | "collection" | "fielded">;

/** It has no values of its own, only those of its members. */
export type CombinedKind = KindIn<"union" | "intersection">;

/** It says nothing about what its values hold. */
export type LeafKind = KindIn<
  "top" | "never" | "nil" | "primitive" | "narrowed" | "instance" | "placeholder"
>;

export const isIn = ({ kind }: TypeRecord, ...groups: Group[]): boolean => groups.includes(GROUPS[kind]);

/** `any` or `unknown`. */
export const isTop = (record: TypeRecord): boolean => isIn(record, "top");

/** `any`, `unknown` or `object`: a value may hold anything. */
export const isUntyped = (record: TypeRecord): boolean => isTop(record) || record.kind === "nonPrimitive";

/** `null`, `undefined` or `void`. */
export const isNil = (record: TypeRecord): boolean => isIn(record, "nil");

export const isUndefined = ({ kind }: TypeRecord): boolean => kind === "undefined" || kind === "void";

export const isContainer = (record: TypeRecord): boolean => isIn(record, "list", "collection", "fielded");

export const isCombined = (record: TypeRecord): record is UnionRecord | IntersectionRecord =>
  isIn(record, "union", "intersection");

/** A `Set` or a `Map`. */
export const isCollection = (record: TypeRecord): boolean => isIn(record, "collection");

/** An object type or a class. */
export const isFielded = (record: TypeRecord): boolean => isIn(record, "fielded");

/** Some of a primitive's values: a literal, a template or a unique symbol. */
export const isNarrowed = (record: TypeRecord): boolean => isIn(record, "narrowed");

/** What TypeScript allows as the key of an index signature. */
export const isIndexKey = ({ kind }: TypeRecord): boolean =>
  kind === "string" || kind === "number" || kind === "symbol" || kind === "template";

/** Every value is an object or a function, or is read as one. */
export const isObjectKind = (record: TypeRecord): boolean => isContainer(record) || isIn(record, "instance");

export type PrimitiveName = KindIn<"primitive">;

/** What `typeof` gives for every value of the type, if they are primitives other than null and undefined. */
export function primitiveOf(record: TypeRecord): PrimitiveName | undefined {
  if (record.kind === "literal") return typeof record.value as PrimitiveName;
  if (record.kind === "template") return "string";
  if (record.kind === "uniqueSymbol") return "symbol";
  return isIn(record, "primitive") ? (record.kind as PrimitiveName) : undefined;
}
