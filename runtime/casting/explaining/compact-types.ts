// A type that no outline can explain is shipped as a compact description: only what an explanation reads, in the
// shortest JavaScript that says it. It becomes records when a value first fails. Published bundles hold these
// descriptions, so the numbers and forms here keep their meaning.

import { PRIMITIVE_KINDS, type TypeNode, type TypeRecord } from "../../format/records.js";
import { lazyNode } from "../../format/references.js";
import { linkTypeRecord, primitiveNode } from "../../format/stored-records.js";
import { cached } from "../../model/cached.js";
import type { Refiner } from "../../model/constraints/refinements.js";
import type { DeepCheck } from "../checks/deep-values.js";
import { explain } from "./explain.js";
import type { Issue } from "../issue.js";

export const UNION = 0;
export const ARRAY = 1;
export const NAMED = 2;
export const CHECKED = 3;
export const STORED = 4;

/** Ends the name of an optional field. */
export const OPTIONAL_MARK = "?";

type CompactList =
  | readonly [typeof UNION, ...members: CompactType[]]
  | readonly [typeof ARRAY, element: CompactType]
  | readonly [typeof NAMED, name: string, type: CompactType]
  /** A type with its emitted check, which passes over sound parts at full speed. */
  | readonly [typeof CHECKED, type: CompactType, check: DeepCheck]
  /** A record as a section stores it. Its references are places in the rest of the list. */
  | readonly [typeof STORED, record: object, ...references: CompactType[]];

/** A number is a place in `PRIMITIVE_KINDS`, a string or a boolean is that literal, and a function gives a shared type. */
export type CompactType =
  number | string | boolean | CompactList | { readonly [field: string]: CompactType } | (() => CompactType);

const checks = /* @__PURE__ */ new WeakMap<TypeNode, DeepCheck>();

function listedRecord(list: Exclude<CompactList, { 0: typeof CHECKED }>): TypeRecord {
  switch (list[0]) {
    case UNION:
      return { kind: "union", members: list.slice(1).map(nodeOf) };
    case ARRAY:
      return { kind: "array", element: nodeOf(list[1]) };
    case NAMED:
      return { ...nodeOf(list[2]).record, declaration: { package: "", file: "", path: [list[1]] } };
    case STORED:
      return linkTypeRecord(list[1], (_, index) => nodeOf(list[index + 2] as CompactType));
  }
}

function objectRecord(fields: Readonly<Record<string, CompactType>>): TypeRecord {
  return {
    kind: "object",
    fields: Object.entries(fields).map(([name, type]) =>
      name.endsWith(OPTIONAL_MARK)
        ? { name: name.slice(0, -1), type: nodeOf(type), optional: true }
        : { name, type: nodeOf(type) },
    ),
  };
}

const sharedNode = /* @__PURE__ */ cached((give: () => CompactType) => nodeOf(give()));

function nodeOf(type: CompactType): TypeNode {
  if (typeof type === "number") return primitiveNode(PRIMITIVE_KINDS[type]);
  if (typeof type === "function") return sharedNode(type);
  if (typeof type !== "object") return { record: { kind: "literal", value: type } };
  if (!Array.isArray(type)) return lazyNode(() => objectRecord(type as Record<string, CompactType>));
  const list = type as CompactList;
  if (list[0] !== CHECKED) return lazyNode(() => listedRecord(list));
  const node = nodeOf(list[1]);
  checks.set(node, list[2]);
  return node;
}

/** Call it only for a value that does not fit. `refine` is needed if the type has templates or constraints. */
export const explainCompact = (type: () => CompactType, value: unknown, refine?: Refiner): Issue[] =>
  explain(sharedNode(type), value, refine, (node) => checks.get(node));
