// Whether a value in a snapshot may be of a type. What the snapshot does not hold, such as a small integer's value or
// the end of a long string, rules nothing out. Constraint tags are not checked: a user with a bad email is a user.

import type { TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { isTop, primitiveOf } from "../../../runtime/model/kinds.js";
import { matchesTemplate } from "../../../runtime/model/templates.js";
import { ELEMENT, type HeapGraph, NO_NODE, PROPERTY } from "../../snapshot/heap-graph.js";
import { type ValueKind, Values } from "../../snapshot/values.js";
import { alternativesOf, type Candidate, type DeclaredTypes, typeOfKey } from "./declared-types.js";

/** How many items of an array, or entries of a dictionary, are looked at. */
const MOST_ITEMS = 8;
const COLLECTIONS: Partial<Record<string, string>> = {
  array: "Array",
  tuple: "Array",
  map: "Map",
  set: "Set",
};

export interface KnownObjects {
  /** Undefined for what is neither a plain object nor an instance of one of the program's classes. */
  keysOf(node: number): ReadonlySet<string> | undefined;
  /** The records of an instance's class. */
  classesOf(node: number): readonly Candidate[] | undefined;
  isPlain(node: number): boolean;
}

/** V8 writes only the low 16 bits of a character beyond them, or a question mark. */
const isWritable = (text: string): boolean => !/[\0\ud800-\udfff]/.test(text);

function admitsKind(record: TypeRecord, kind: ValueKind): boolean {
  if (isTop(record) || record.kind === "parameter" || record.kind === "opaque") return true;
  if (kind === "null") return record.kind === "null";
  if (kind === "undefined") return record.kind === "undefined" || record.kind === "void";
  if (record.kind === "object" && record.fields.length === 0 && !record.indexSignatures) return true;
  if (kind === "true" || kind === "false")
    return record.kind === "boolean" || (record.kind === "literal" && record.value === (kind === "true"));
  if (kind === "function") return ["function", "nonPrimitive", "object", "builtin"].includes(record.kind);
  if (kind === "object")
    return record.kind in COLLECTIONS || ["object", "class", "builtin", "nonPrimitive"].includes(record.kind);
  return primitiveOf(record) === kind;
}

export class ValueFit {
  readonly #graph: HeapGraph;
  readonly #values: Values;
  readonly #declared: DeclaredTypes;
  readonly #objects: KnownObjects;

  constructor(graph: HeapGraph, declared: DeclaredTypes, objects: KnownObjects) {
    this.#graph = graph;
    this.#values = new Values(graph);
    this.#declared = declared;
    this.#objects = objects;
  }

  /** At depth 0, an object is told only from a primitive and from a function. */
  fitsKey(candidate: Candidate, key: string, value: number, depth: number): boolean {
    const type = typeOfKey(candidate, key);
    if (!type) return true;
    // A class's field is undefined until it is assigned.
    const mayBeUnset = candidate.record.kind === "class" || candidate.fields.get(key)?.optional;
    return (mayBeUnset && this.#values.kindOf(value) === "undefined") || this.#fits(value, type, depth);
  }

  fitsFields(node: number, candidate: Candidate, depth: number): boolean {
    const graph = this.#graph;
    const values = new Map(
      graph.edgesOf(node, PROPERTY).map((edge) => [graph.edgeNameOf(edge), graph.targets[edge]]),
    );
    let othersLeft = MOST_ITEMS;
    for (const key of this.#objects.keysOf(node) ?? []) {
      if (!candidate.fields.has(key) && othersLeft-- <= 0) continue;
      if (!this.fitsKey(candidate, key, values.get(key) ?? NO_NODE, depth)) return false;
    }
    return true;
  }

  #fits(value: number, type: TypeNode, depth: number): boolean {
    const kind = this.#values.kindOf(value);
    if (kind === "unknown") return true;
    return alternativesOf(type).some(
      (each) =>
        admitsKind(each.record, kind) &&
        (kind === "object"
          ? depth === 0 || this.#fitsObject(value, each, depth - 1)
          : this.#fitsPrimitive(value, each.record, depth)),
    );
  }

  #fitsPrimitive(value: number, record: TypeRecord, depth: number): boolean {
    if (record.kind === "literal" && typeof record.value === "number")
      return (this.#values.numberOf(value) ?? record.value) === record.value;
    if (record.kind === "literal" && typeof record.value === "string")
      return !isWritable(record.value) || (this.#values.textOf(value) ?? record.value) === record.value;
    const text = record.kind === "template" && depth > 0 ? this.#values.textOf(value) : undefined;
    return record.kind !== "template" || text === undefined || matchesTemplate(text, record.pattern);
  }

  #fitsObject(value: number, type: TypeNode, depth: number): boolean {
    const graph = this.#graph;
    const { record } = type;
    const keys = this.#objects.keysOf(value);
    const isPlain = this.#objects.isPlain(value);
    const name = graph.kindOf(value) === "regexp" ? "RegExp" : graph.nameOf(value);
    if (record.kind === "builtin")
      return (
        !isPlain &&
        (keys !== undefined || !Object.values(COLLECTIONS).includes(name) || record.global === name)
      );
    const collection = COLLECTIONS[record.kind];
    // A class of the program's may extend a collection.
    if (collection && name !== collection) return !isPlain && keys !== undefined;
    if (record.kind === "array") return this.#itemsFit(value, record.element, depth);
    const candidate = this.#declared.candidateFor(type);
    if (!candidate) return true;
    if (!keys)
      return (
        candidate.required.every((key) => key === "length" || key === "size") ||
        !Object.values(COLLECTIONS).includes(name)
      );
    const classes = this.#objects.classesOf(value);
    if (record.kind === "class" && classes?.length)
      return classes.some((each) => descendsFrom(each.node, record.binding));
    return (
      (!isPlain || candidate.required.every((key) => keys.has(key))) &&
      this.fitsFields(value, candidate, depth)
    );
  }

  /** An array costs no depth, so that a `Page<Order>` is known by its items as a `Box<Order>` is by its field. */
  #itemsFit(array: number, element: TypeNode, depth: number): boolean {
    const graph = this.#graph;
    const first = graph.firstEdges[array];
    for (let edge = first; edge < Math.min(first + MOST_ITEMS, graph.firstEdges[array + 1]); edge++) {
      if (graph.edgeKindOf(edge) !== ELEMENT) continue;
      const item = graph.targets[edge];
      const isArray = graph.kindOf(item) === "object" && graph.nameOf(item) === "Array";
      if (!this.#fits(item, element, isArray ? depth : depth + 1)) return false;
    }
    return true;
  }
}

function descendsFrom(node: TypeNode, binding: string): boolean {
  for (let at: TypeNode | undefined = node; at?.record.kind === "class"; at = at.record.superclass)
    if (at.record.binding === binding) return true;
  return false;
}
