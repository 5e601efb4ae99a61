// Splits a graph into groups that can be stored apart: records into sections, and definitions into modules.
// Where a vertex goes depends only on the graph below it, never on who asked, so every caller that reaches it
// produces the same group. That is how a type appears once in a bundle without any view of the whole program.

import { componentsFrom, reachableFrom } from "../runtime/format/graph.js";

export interface Group<Vertex> {
  /** Those that other groups may refer to, by name. Several only where they form a cycle. */
  readonly heads: readonly Vertex[];
  /** The heads, then the vertices that are too small to share, of which each group has its own copy. */
  readonly members: readonly Vertex[];
}

export interface GroupingRules<Vertex> {
  /** Vertices with one name are interchangeable. */
  nameOf(vertex: Vertex): string;
  edgesOf(vertex: Vertex): readonly Vertex[];
  isHead(vertex: Vertex): boolean;
}

export class Grouper<Vertex> {
  readonly #rules: GroupingRules<Vertex>;
  readonly #byName = new Map<string, Vertex>();
  readonly #edges = new Map<Vertex, Vertex[]>();
  readonly #groups = new Map<Vertex, Group<Vertex>>();

  constructor(rules: GroupingRules<Vertex>) {
    this.#rules = rules;
  }

  /** The one vertex that stands for all with its name. */
  canonical(vertex: Vertex): Vertex {
    const name = this.#rules.nameOf(vertex);
    if (!this.#byName.has(name)) this.#byName.set(name, vertex);
    return this.#byName.get(name) as Vertex;
  }

  edgesOf(vertex: Vertex): readonly Vertex[] {
    let edges = this.#edges.get(vertex);
    if (!edges) {
      edges = [...new Set(this.#rules.edgesOf(vertex).map((each) => this.canonical(each)))];
      this.#edges.set(vertex, edges);
    }
    return edges;
  }

  /** The group that a head belongs to, once `extend` has reached it. */
  groupOf(head: Vertex): Group<Vertex> | undefined {
    return this.#groups.get(this.canonical(head));
  }

  /** These vertices and the small ones below them: what a group with these heads holds. */
  membersBelow(roots: readonly Vertex[]): Vertex[] {
    const small = (vertex: Vertex) => this.edgesOf(vertex).filter((each) => !this.#rules.isHead(each));
    return [
      ...reachableFrom(
        roots.map((root) => this.canonical(root)),
        small,
      ),
    ];
  }

  /** Groups every head that the roots reach. Returns the new groups, each after those that it refers to. */
  extend(roots: readonly Vertex[]): Group<Vertex>[] {
    const { isHead, nameOf } = this.#rules;
    const isNew = (vertex: Vertex): boolean => !this.#groups.has(vertex);
    const starts = roots.map((root) => this.canonical(root)).filter(isNew);
    const made: Group<Vertex>[] = [];
    for (const component of componentsFrom(starts, (vertex) => this.edgesOf(vertex).filter(isNew))) {
      const heads = component.filter(isHead).sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
      if (heads.length === 0) continue;
      const group = { heads, members: this.membersBelow(heads) };
      for (const head of heads) this.#groups.set(head, group);
      made.push(group);
    }
    return made;
  }
}
