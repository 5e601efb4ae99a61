// A heap snapshot in flat arrays: 13 bytes for a node and 8 for an edge, which is about half of their text.
// Nodes and edges are known by their numbers. Node 0 is the root.

import { StringTable } from "./string-table.js";

/** As snapshots name them. A kind that is not listed counts as `hidden`. */
export const NODE_KINDS = [
  "hidden",
  "array",
  "string",
  "object",
  "code",
  "closure",
  "regexp",
  "number",
  "native",
  "synthetic",
  "concatenated string",
  "sliced string",
  "symbol",
  "bigint",
  "object shape",
] as const;
export type NodeKind = (typeof NODE_KINDS)[number];

export const [HIDDEN, STORE, STRING, OBJECT, CODE, CLOSURE, , NUMBER, NATIVE, SYNTHETIC] = NODE_KINDS.keys();
export const HIDDEN_CLASS = NODE_KINDS.indexOf("object shape");

export const EDGE_KINDS = [
  "hidden",
  "element",
  "context",
  "property",
  "internal",
  "shortcut",
  "weak",
] as const;
export const [HIDDEN_EDGE, ELEMENT, VARIABLE, PROPERTY, INTERNAL, SHORTCUT, WEAK] = EDGE_KINDS.keys();

/** An edge's label is its name's number, or its index, above three bits for its kind. */
export const KIND_BITS = 3;
export const KIND_MASK = 7;
export const LARGEST_NAME = 2 ** (31 - KIND_BITS) - 1;

export const NO_NODE = -1;

export interface Location {
  readonly scriptId: number;
  /** Both count from 0. */
  readonly line: number;
  readonly column: number;
}

export class HeapGraph {
  readonly nodeCount: number;
  readonly kinds: Uint8Array;
  readonly names: Int32Array;
  readonly sizes: Uint32Array;
  /** A node's edges end where those of the next begin. */
  readonly firstEdges: Int32Array;
  readonly labels: Int32Array;
  readonly targets: Int32Array;
  /** Room for a number for each node and two more, which one step after another uses. */
  readonly scratch: Int32Array;
  readonly strings = new StringTable();
  /** Four numbers for each function: its node, and then its location. */
  readonly functionPlaces: number[] = [];
  #locations: Map<number, Location> | undefined;

  constructor(nodeCount: number, edgeCount: number) {
    this.nodeCount = nodeCount;
    this.kinds = new Uint8Array(nodeCount);
    this.names = new Int32Array(nodeCount);
    this.sizes = new Uint32Array(nodeCount);
    this.firstEdges = new Int32Array(nodeCount + 1);
    this.scratch = new Int32Array(nodeCount + 2);
    this.labels = new Int32Array(edgeCount);
    this.targets = new Int32Array(edgeCount);
  }

  kindOf(node: number): NodeKind | undefined {
    return NODE_KINDS[this.kinds[node]];
  }

  /** A string's name is its text, so it must not reach a report unasked. */
  nameOf(node: number): string {
    return node === NO_NODE ? "" : this.strings.textOf(this.names[node]);
  }

  /** Whether the engine calls it `system / <name>`, with or without details after that. */
  isSystem(node: number, name: string): boolean {
    if (this.kinds[node] === STRING) return false;
    const [first, second] = this.nameOf(node).split(" / ", 2);
    return first === "system" && second === name;
  }

  /** Matches no edge if the snapshot lacks the name. */
  labelFor(kind: number, name: string): number {
    return (this.strings.numberOf(name) << KIND_BITS) | kind;
  }

  edgeKindOf(edge: number): number {
    return this.labels[edge] & KIND_MASK;
  }

  edgeNameOf(edge: number): string {
    const name = this.labels[edge] >> KIND_BITS;
    return this.edgeKindOf(edge) <= ELEMENT ? String(name) : this.strings.textOf(name);
  }

  edgesOf(node: number, kind?: number): number[] {
    const edges: number[] = [];
    for (let edge = this.firstEdges[node]; edge < this.firstEdges[node + 1]; edge++) {
      if (kind === undefined || this.edgeKindOf(edge) === kind) edges.push(edge);
    }
    return edges;
  }

  targetsOf(node: number, kind?: number): number[] {
    return this.edgesOf(node, kind).map((edge) => this.targets[edge]);
  }

  /** This and the next two pass `NO_NODE` on, so that they can be chained. */
  follow(node: number, label: number): number {
    if (node === NO_NODE) return NO_NODE;
    // The engine's own edges, which are asked for most, come last.
    for (let edge = this.firstEdges[node + 1] - 1; edge >= this.firstEdges[node]; edge--) {
      if (this.labels[edge] === label) return this.targets[edge];
    }
    return NO_NODE;
  }

  internal(node: number, name: string): number {
    return this.follow(node, this.labelFor(INTERNAL, name));
  }

  /** For names that come from the program, which are too many to look each up in the table. */
  named(node: number, kind: number, name: string): number {
    const edge = this.edgesOf(node, kind).find((each) => this.edgeNameOf(each) === name);
    return edge === undefined ? NO_NODE : this.targets[edge];
  }

  property(node: number, name: string): number {
    return this.named(node, PROPERTY, name);
  }

  /** Every node of these kinds whose name passes the test, which is asked once for each name. */
  nodesNamed(kinds: readonly number[], test: (name: string) => boolean): number[] {
    const found: number[] = [];
    const wanted = kinds.reduce((mask, kind) => mask | (1 << kind), 0);
    const verdicts = new Uint8Array(this.strings.count);
    for (let node = 0; node < this.nodeCount; node++) {
      if (!(wanted & (1 << this.kinds[node]))) continue;
      const name = this.names[node];
      if ((verdicts[name] ||= test(this.strings.textOf(name)) ? 1 : 2) === 1) found.push(node);
    }
    return found;
  }

  /** Where a function's parameters start. Undefined for one of the engine's own. */
  locationOf(closure: number): Location | undefined {
    const sharedLabel = this.labelFor(INTERNAL, "shared");
    if (!this.#locations) {
      this.#locations = new Map();
      for (let at = 0; at < this.functionPlaces.length; at += 4) {
        const shared = this.follow(this.functionPlaces[at], sharedLabel);
        if (shared === NO_NODE || this.#locations.has(shared)) continue;
        const [scriptId, line, column] = this.functionPlaces.slice(at + 1, at + 4);
        this.#locations.set(shared, { scriptId, line, column });
      }
    }
    return this.#locations.get(this.follow(closure, sharedLabel));
  }

  /** The path or URL of the script that holds a function. */
  scriptNameOf(closure: number): string {
    const shared = this.internal(closure, "shared");
    let script = Math.max(this.internal(shared, "script"), this.internal(shared, "script_or_debug_info"));
    if (this.isSystem(script, "DebugInfo"))
      script = this.targetsOf(script).find((each) => this.internal(each, "source") !== NO_NODE) ?? NO_NODE;
    return this.nameOf(this.internal(script, "name"));
  }
}
