// What the nodes of a snapshot are as JavaScript values, where V8's versions spell that differently.

import { type HeapGraph, HIDDEN_EDGE, INTERNAL, NO_NODE, NODE_KINDS, STRING } from "./heap-graph.js";
import { LONGEST_KEPT } from "./string-table.js";

export const VALUE_KINDS = [
  "unknown",
  "undefined",
  "null",
  "true",
  "false",
  "number",
  "bigint",
  "string",
  "symbol",
  "function",
  "object",
] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

const BY_NODE_KIND: Partial<Record<string, ValueKind>> = {
  string: "string",
  "concatenated string": "string",
  "sliced string": "string",
  number: "number",
  bigint: "bigint",
  symbol: "symbol",
  closure: "function",
  object: "object",
  regexp: "object",
};
const KIND_NUMBERS = NODE_KINDS.map((kind) => VALUE_KINDS.indexOf(BY_NODE_KIND[kind] ?? "unknown"));
const NUMBER_KIND = VALUE_KINDS.indexOf("number");
const CONSTANTS: readonly string[] = ["undefined", "null", "true", "false"];
const MOST_PIECES = 32;

export interface MapEntry {
  readonly key: number;
  readonly value: number;
}

export class Values {
  readonly #graph: HeapGraph;
  readonly #constants = new Map<number, number>();

  constructor(graph: HeapGraph) {
    this.#graph = graph;
  }

  /** An index into `VALUE_KINDS`. A small integer has no node, unless the snapshot was taken with numbers. */
  kindNumberOf(node: number): number {
    if (node === NO_NODE) return NUMBER_KIND;
    return KIND_NUMBERS[this.#graph.kinds[node]] || this.#constantKindOf(node);
  }

  kindOf(node: number): ValueKind {
    return VALUE_KINDS[this.kindNumberOf(node)];
  }

  /** Undefined where the snapshot does not hold the whole string. */
  textOf(node: number): string | undefined {
    const graph = this.#graph;
    let text = "";
    const pending = [node];
    for (let pieces = 0; pending.length > 0; pieces++) {
      const piece = pending.pop() as number;
      if (graph.kinds[piece] === STRING && graph.strings.lengthOf(graph.names[piece]) < LONGEST_KEPT)
        text += graph.nameOf(piece);
      else if (graph.kindOf(piece) === "concatenated string" && pieces < MOST_PIECES)
        pending.push(graph.internal(piece, "second"), graph.internal(piece, "first"));
      else return undefined;
    }
    return text;
  }

  numberOf(node: number): number | undefined {
    const digits = this.#graph.internal(node, "value");
    return digits === NO_NODE ? undefined : Number(this.#graph.nameOf(digits));
  }

  /** The filled places of one of the engine's tables, by index. */
  placesOf(table: number): Map<number, number> {
    const graph = this.#graph;
    const places = new Map<number, number>();
    for (const edge of graph.edgesOf(table, INTERNAL)) {
      const index = Number(graph.edgeNameOf(edge));
      if (index >= 0) places.set(index, graph.targets[edge]);
    }
    return places;
  }

  /**
   * The index of the first key in a Map's table, which has 5 words of header, n buckets, and 2n entries of 3 words.
   * Undefined if the table's size fits no such n.
   */
  firstKeyIndexOf(table: number): number | undefined {
    const buckets = [8, 4]
      .map((wordSize) => (this.#graph.sizes[table] / wordSize - 5) / 7)
      .find((each) => Number.isInteger(Math.log2(each)));
    return buckets && 3 + buckets;
  }

  entriesOf(map: number): MapEntry[] {
    const table = this.#graph.internal(map, "table");
    const first = this.firstKeyIndexOf(table);
    if (first === undefined) return [];
    const entries = new Map<number, { key: number; value: number }>();
    for (const [index, node] of this.placesOf(table)) {
      const number = Math.floor((index - first) / 3);
      const entry = entries.get(number) ?? { key: NO_NODE, value: NO_NODE };
      entries.set(number, entry);
      entry[(index - first) % 3 === 0 ? "key" : "value"] = node;
    }
    return [...entries.values()];
  }

  membersOf(set: number): number[] {
    return [...this.placesOf(this.#graph.internal(set, "table")).values()];
  }

  #constantKindOf(node: number): number {
    let kind = this.#constants.get(node);
    if (kind === undefined) {
      const graph = this.#graph;
      // Node 20 gives all four one name, and an edge to how each prints.
      const name = graph.isSystem(node, "Oddball")
        ? graph.nameOf(graph.targetsOf(node, HIDDEN_EDGE)[0] ?? NO_NODE)
        : graph.nameOf(node);
      kind = CONSTANTS.includes(name) ? VALUE_KINDS.indexOf(name as ValueKind) : 0;
      this.#constants.set(node, kind);
    }
    return kind;
  }
}
