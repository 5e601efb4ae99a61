// Each edit needs a new checker, but leaves most types unchanged. Their nodes are kept, and the emitters cache by node,
// so a rebuild reads and writes only the edited types and those that contain them.
//
// Only object types are kept. A union drops repeated members by comparing nodes, so a kept union that is flattened
// into a new one would repeat its members.

import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { referencesOf } from "../../runtime/format/references.js";
import { rulesBoundBy } from "../../runtime/model/bindings.js";
import { editedNames } from "../project/program/edited-names.js";
import type { Revision } from "../project/program/revision.js";
import { ts } from "../typescript.js";
import type { WarningGraph } from "./tags/warning-graph.js";

/** The file whose top level alone declares this type. */
function homeOf({ declarations = [] }: ts.Symbol): string | undefined {
  const home = declarations[0]?.parent;
  const isPlain = (each: ts.Declaration): boolean =>
    each.parent === home && (ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each));
  return home && ts.isSourceFile(home) && declarations.every(isPlain) ? home.fileName : undefined;
}

const nameOf = (symbol: ts.Symbol): string => (symbol.declarations as ts.InterfaceDeclaration[])[0].name.text;

/** For one `Revision.generation`. */
export class KeptTypes {
  /** Those that were found sound. Any other may still need its checker. */
  readonly verified = new WeakSet<TypeNode>();
  /** Those whose every part has been read, and that refer to no symbol of a checker. Only these can be kept. */
  readonly complete = new WeakSet<TypeNode>();
  readonly #nodes = new Map<string, Map<string, TypeNode>>();
  /** The warnings of the reader that is in use. A type that has any is read again, which finds their new places. */
  warnings: WarningGraph | undefined;
  #revision: Revision | undefined;

  /** The node of a declared type with no arguments: the earlier one, or else a new one. */
  nodeFor(symbol: ts.Symbol, create: () => TypeNode): TypeNode {
    const home = homeOf(symbol);
    if (!home) return create();
    const nodes = this.#nodes.get(home) ?? new Map<string, TypeNode>();
    const node = nodes.get(nameOf(symbol)) ?? create();
    this.#nodes.set(home, nodes.set(nameOf(symbol), node));
    return node;
  }

  /** Call it before reading from each program. It drops whatever may differ there. */
  moveTo(revision: Revision): void {
    const previous = this.#revision;
    this.#revision = revision;
    if (!previous) return;
    this.#findComplete();
    for (const [path, nodes] of this.#nodes) {
      const versions = revision.versionsSince(previous, path);
      const edited = versions && (versions[0] === versions[1] ? new Set() : editedNames(...versions));
      for (const [name, node] of nodes) {
        if (!edited || edited.has(name) || !this.complete.has(node) || node.record.kind !== "object")
          nodes.delete(name);
      }
      if (nodes.size === 0) this.#nodes.delete(path);
    }
  }

  #findComplete(): void {
    const isOpen = (node: TypeNode): boolean => !this.complete.has(node);
    const parents = new Map<TypeNode, TypeNode[]>();
    const roots = [...this.#nodes.values()].flatMap((nodes) => [...nodes.values()]).filter(isOpen);
    const met = reachableFrom(roots, (node) => {
      const children = this.verified.has(node) ? referencesOf(node.record).filter(isOpen) : [];
      for (const child of children) if (!parents.get(child)?.push(node)) parents.set(child, [node]);
      return children;
    });
    const warned = this.warnings?.affected();
    const needsChecker = (node: TypeNode): boolean =>
      !this.verified.has(node) ||
      warned?.has(node) === true ||
      "binding" in node.record ||
      rulesBoundBy(node.record).length > 0 ||
      "coding" in node.record;
    const incomplete = reachableFrom([...met].filter(needsChecker), (node) => parents.get(node) ?? []);
    for (const node of met) if (!incomplete.has(node)) this.complete.add(node);
  }
}
