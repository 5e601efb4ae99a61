// Fills a graph from the numbers of a snapshot, and checks them: nothing later needs to distrust an index.

import { checkPlain, count, Damage, isRecord, list, object, text } from "../records/checks/checks.js";
import { CLOSURE, EDGE_KINDS, ELEMENT, HeapGraph, INTERNAL, KIND_BITS, KIND_MASK } from "./heap-graph.js";
import { LARGEST_NAME, NODE_KINDS, STORE, WEAK } from "./heap-graph.js";

/** Why the text is no sound snapshot. The reader adds the file's name and the advice. */
export class SnapshotFault extends Error {
  readonly code: "foreign-snapshot" | "truncated-snapshot" | "damaged-snapshot";

  constructor(code: SnapshotFault["code"], reason: string) {
    super(reason);
    this.code = code;
  }
}

export const inconsistent = (reason: string): SnapshotFault => new SnapshotFault("damaged-snapshot", reason);

/** Takes whole rows from the start of `numbers`. */
export interface RowReader {
  readonly width: number;
  take(numbers: Float64Array, end: number): void;
}

type Meta = Readonly<Record<string, unknown>>;

interface Header {
  readonly node_count: number;
  readonly edge_count: number;
  readonly meta?: Meta;
}

const MOST_ITEMS = 2 ** 31 - 2;
const MOST_COLUMNS = 64;
const LARGEST_SIZE = 2 ** 32 - 1;
/** No index of a store has so long a name, and the edge of a WeakMap's entry always has. */
const LONG_NAME = 30;

const header = object<Header>({
  node_count: count,
  edge_count: count,
  meta: (stored) => (isRecord(stored) ? stored : {}),
});

const names = (stored: unknown): string[] => checkPlain(list(text), stored);

/** The width of a row, and then the place of each wanted column in it. */
function columnsOf(stored: unknown, ...wanted: string[]): number[] {
  const all = names(stored);
  if (all.length > MOST_COLUMNS || !wanted.every((name) => all.includes(name)))
    throw new SnapshotFault("foreign-snapshot", `its header lacks one of ${wanted.join(", ")}`);
  return [all.length, ...wanted.map((name) => all.indexOf(name))];
}

const kindsOf = (stored: unknown, known: readonly string[]): Uint8Array =>
  Uint8Array.from(names(Array.isArray(stored) && stored[0]), (name) => Math.max(0, known.indexOf(name)));

export class GraphBuilder {
  readonly graph: HeapGraph;
  readonly readers: ReadonlyMap<string, RowReader>;
  #nodes = 0;
  #edges = 0;
  #largestName = 0;

  /** `mostBytes` is the length of the text, where that is known. */
  constructor(stored: unknown, mostBytes: number) {
    try {
      const { node_count: nodes, edge_count: edges, meta = {} } = checkPlain(header, stored);
      if (nodes === 0 || nodes > MOST_ITEMS || edges > MOST_ITEMS)
        throw inconsistent(`it claims ${nodes} nodes and ${edges} edges`);
      // Each number takes two bytes at least. This also keeps a false header from claiming the memory.
      if (8 * nodes + 6 * edges > mostBytes)
        throw new SnapshotFault("truncated-snapshot", "it is too short for what its header lists");
      this.graph = new HeapGraph(nodes, edges);
      const nodeReader = this.#nodeReader(meta);
      const readers = new Map([
        ["nodes", nodeReader],
        ["edges", this.#edgeReader(meta, nodeReader.width)],
      ]);
      if (meta.location_fields) readers.set("locations", this.#locationReader(meta, nodeReader.width));
      this.readers = readers;
    } catch (error) {
      throw error instanceof Damage ? new SnapshotFault("foreign-snapshot", "its header is not V8's") : error;
    }
  }

  finish(): HeapGraph {
    const { nodeCount, firstEdges, labels, strings } = this.graph;
    if (this.#nodes !== nodeCount) throw inconsistent(`it has ${this.#nodes} nodes, not ${nodeCount}`);
    if (this.#edges !== labels.length)
      throw inconsistent(`it has ${this.#edges} edges, not ${labels.length}`);
    if (firstEdges[nodeCount] !== labels.length) throw inconsistent("some edges belong to no node");
    if (this.#largestName >= strings.count) throw inconsistent("a name is not among its strings");
    this.#weakenWeakMaps();
    return this.graph;
  }

  /** V8 gives a WeakMap's value an edge from the table and one from the key. It is the key that keeps it alive. */
  #weakenWeakMaps(): void {
    const { nodeCount, kinds, firstEdges, labels, strings } = this.graph;
    for (let node = 0; node < nodeCount; node++) {
      if (kinds[node] !== STORE) continue;
      for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        const name = labels[edge] >> KIND_BITS;
        if ((labels[edge] & KIND_MASK) !== INTERNAL || strings.lengthOf(name) < LONG_NAME) continue;
        if (strings.textOf(name).includes(" pair in WeakMap")) labels[edge] = (name << KIND_BITS) | WEAK;
      }
    }
  }

  #nodeReader(meta: Meta): RowReader {
    const [width, kindAt, nameAt, sizeAt, edgesAt] = columnsOf(
      meta.node_fields,
      "type",
      "name",
      "self_size",
      "edge_count",
    );
    const known = kindsOf(meta.node_types, NODE_KINDS);
    const take = (numbers: Float64Array, end: number): void => {
      const { nodeCount, kinds, names, sizes, firstEdges, labels } = this.graph;
      let node = this.#nodes;
      let largestName = this.#largestName;
      if (node + end / width > nodeCount) throw inconsistent(`it has more than its ${nodeCount} nodes`);
      for (let at = 0; at < end; at += width, node++) {
        const kind = numbers[at + kindAt];
        const name = numbers[at + nameAt];
        const size = numbers[at + sizeAt];
        const lastEdge = firstEdges[node] + numbers[at + edgesAt];
        if (kind >= known.length) throw inconsistent("a node is of no listed kind");
        if (lastEdge > labels.length) throw inconsistent("its nodes have more edges than there are");
        if (name > largestName) largestName = name;
        kinds[node] = known[kind | 0];
        names[node] = name;
        sizes[node] = size < LARGEST_SIZE ? size : LARGEST_SIZE;
        firstEdges[node + 1] = lastEdge;
      }
      this.#nodes = node;
      this.#largestName = largestName;
    };
    return { width, take };
  }

  #edgeReader(meta: Meta, nodeWidth: number): RowReader {
    const [width, kindAt, nameAt, targetAt] = columnsOf(meta.edge_fields, "type", "name_or_index", "to_node");
    const known = kindsOf(meta.edge_types, EDGE_KINDS);
    const take = (numbers: Float64Array, end: number): void => {
      const { nodeCount, labels, targets } = this.graph;
      let edge = this.#edges;
      let largestName = this.#largestName;
      if (edge + end / width > labels.length)
        throw inconsistent(`it has more than its ${labels.length} edges`);
      for (let at = 0; at < end; at += width, edge++) {
        const storedKind = numbers[at + kindAt];
        const name = numbers[at + nameAt];
        const target = numbers[at + targetAt] / nodeWidth;
        if (storedKind >= known.length) throw inconsistent("an edge is of no listed kind");
        if (target >= nodeCount || target !== (target | 0)) throw inconsistent("an edge leads to no node");
        const kind = known[storedKind | 0];
        if (kind > ELEMENT && name > largestName) largestName = name;
        labels[edge] = ((name < LARGEST_NAME ? name : LARGEST_NAME) << KIND_BITS) | kind;
        targets[edge] = target;
      }
      this.#edges = edge;
      this.#largestName = largestName;
    };
    return { width, take };
  }

  #locationReader(meta: Meta, nodeWidth: number): RowReader {
    const [width, nodeAt, scriptAt, lineAt, columnAt] = columnsOf(
      meta.location_fields,
      "object_index",
      "script_id",
      "line",
      "column",
    );
    const take = (numbers: Float64Array, end: number): void => {
      const { nodeCount, kinds, functionPlaces } = this.graph;
      for (let at = 0; at < end; at += width) {
        const node = numbers[at + nodeAt] / nodeWidth;
        if (node >= nodeCount || node !== (node | 0)) throw inconsistent("a location belongs to no node");
        if (kinds[node | 0] !== CLOSURE) continue;
        functionPlaces.push(node, numbers[at + scriptAt], numbers[at + lineAt], numbers[at + columnAt]);
      }
    };
    return { width, take };
  }
}
