// Which warnings about tags belong to a type. Records are copied when they are named, constrained or made exact, so
// the links are noted as nodes are made. A type argument is no link: `Omit<User, "email">` has no use for that field.

import { reachableFrom } from "../../../runtime/format/graph.js";
import type { TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { lazyNode } from "../../../runtime/format/references.js";
import type { TagWarning } from "./tag-warnings.js";

export class WarningGraph {
  readonly #links = new Map<TypeNode, Set<TypeNode>>();
  readonly #warnings = new Map<TypeNode, TagWarning[]>();
  /** The node whose record is being made. */
  #current: TypeNode | undefined;

  lazy(make: () => TypeRecord, ...used: TypeNode[]): TypeNode {
    const node: TypeNode = lazyNode(() => this.#making(node, make));
    return this.link(node, used);
  }

  /** Nodes that `action` asks for are not used by the record that is being made. */
  aside<Result>(action: () => Result): Result {
    return this.#making(undefined, action);
  }

  #making<Result>(node: TypeNode | undefined, action: () => Result): Result {
    const outer = this.#current;
    this.#current = node;
    try {
      return action();
    } finally {
      this.#current = outer;
    }
  }

  link(node: TypeNode, used: readonly TypeNode[]): TypeNode {
    for (const each of used) this.#links.set(node, (this.#links.get(node) ?? new Set<TypeNode>()).add(each));
    return node;
  }

  use(node: TypeNode): void {
    if (this.#current) this.link(this.#current, [node]);
  }

  warn(warnings: readonly TagWarning[]): void {
    if (!this.#current || warnings.length === 0) return;
    this.#warnings.set(this.#current, [...(this.#warnings.get(this.#current) ?? []), ...warnings]);
  }

  /** Every node that has a warning, or uses one that does. */
  affected(): Set<TypeNode> {
    if (this.#warnings.size === 0) return new Set();
    const users = new Map<TypeNode, TypeNode[]>();
    for (const [node, used] of this.#links) {
      for (const each of used) if (!users.get(each)?.push(node)) users.set(each, [node]);
    }
    return reachableFrom(this.#warnings.keys(), (node) => users.get(node) ?? []);
  }

  /** Those of a type that has been read. `isOpaque` says which records are not looked into. */
  below(root: TypeNode, isOpaque: (node: TypeNode) => boolean): TagWarning[] {
    if (this.#warnings.size === 0) return [];
    const nodes = reachableFrom([root], (node) =>
      this.#links.has(node) && !isOpaque(node) ? (this.#links.get(node) ?? []) : [],
    );
    return [...nodes].flatMap((node) => this.#warnings.get(node) ?? []);
  }
}
