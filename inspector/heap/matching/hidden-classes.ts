// The keys of an object. Its edges do not give them all, since a field that holds a small integer may have none.

import { type HeapGraph, HIDDEN_CLASS, INTERNAL, NO_NODE, STRING } from "../../snapshot/heap-graph.js";
import { Values } from "../../snapshot/values.js";

/** A key, its value and its attributes, in descriptors and in dictionaries alike. */
const ENTRY_LENGTH = 3;

export class HiddenClasses {
  readonly #graph: HeapGraph;
  readonly #values: Values;
  /** For a hidden class, the next in a run that shares one list of descriptors. */
  readonly #successors = new Map<number, number>();

  constructor(graph: HeapGraph) {
    this.#graph = graph;
    this.#values = new Values(graph);
    const [descriptors, backPointer] = ["descriptors", "back_pointer"].map((name) =>
      graph.labelFor(INTERNAL, name),
    );
    for (let node = 0; node < graph.nodeCount; node++) {
      if (graph.kinds[node] !== HIDDEN_CLASS) continue;
      const [parent, own] = [graph.follow(node, backPointer), graph.follow(node, descriptors)];
      if (own !== NO_NODE && graph.follow(parent, descriptors) === own) this.#successors.set(parent, node);
    }
  }

  /** The numbers of its string keys. Undefined if it has no descriptors: its objects are empty, or dictionaries. */
  keysOf(hiddenClass: number): number[] | undefined {
    const graph = this.#graph;
    const places = this.#values.placesOf(graph.internal(hiddenClass, "descriptors"));
    const keys: number[] = [];
    while (places.has(keys.length * ENTRY_LENGTH))
      keys.push(places.get(keys.length * ENTRY_LENGTH) as number);
    if (keys.length === 0) return undefined;
    const count =
      this.#values.numberOf(graph.internal(hiddenClass, "number_of_own_descriptors")) ??
      this.#ownCountOf(hiddenClass, keys.length);
    return this.#stringsAmong(keys.slice(0, count));
  }

  /** Of an object in dictionary mode, in an order that equal sets of keys share. */
  dictionaryKeysOf(object: number): number[] {
    const places = [...this.#values.placesOf(this.#graph.internal(object, "properties"))];
    // The header holds only small integers, so the first place with an edge is a key's.
    const first = places.reduce((least, [index]) => Math.min(least, index), Infinity);
    const keys = places.filter(([index]) => (index - first) % ENTRY_LENGTH === 0).map(([, key]) => key);
    return this.#stringsAmong(keys).sort((a, b) => a - b);
  }

  /** `{a}`, `{a, b}` and `{a, b, c}` share one list, and Node 20 does not say how much of it is each one's own. */
  #ownCountOf(hiddenClass: number, all: number): number {
    let count = all;
    for (
      let next = this.#successors.get(hiddenClass);
      next !== undefined && count > 0;
      next = this.#successors.get(next)
    )
      count--;
    return count;
  }

  #stringsAmong(keys: readonly number[]): number[] {
    const { kinds, names } = this.#graph;
    return keys.filter((key) => kinds[key] === STRING).map((key) => names[key]);
  }
}
