// What the runtime's walks assume of a graph of types. The build never breaks these rules, but damage can, and a
// walk would then never end.

import { componentsFrom } from "../../../runtime/format/graph.js";
import { identityOf } from "../../../runtime/format/identity.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import { isCombined } from "../../../runtime/model/kinds.js";
import { refuse } from "./checks.js";
import { versionKeyOf } from "../version-key.js";

const DEEPEST_NAME = 2000;
const DEEPEST_LINEAGE = 1000;
const DEEPEST_UNION = 1000;
/** TypeScript gives up on a union at 100,000 members. */
const WIDEST_UNION = 250_000;

const nameDepths = new WeakMap<TypeNode, number>();
const lineageDepths = new WeakMap<TypeNode, number>();
const unionExtents = new WeakMap<TypeNode, { readonly depth: number; readonly width: number }>();

const membersOf = ({ record }: TypeNode): readonly TypeNode[] => (isCombined(record) ? record.members : []);

/** The types that a value of this one also is. A mixin's superclass is an intersection. */
const basesOf = ({ record }: TypeNode): readonly TypeNode[] =>
  [
    record.exactOf,
    record.refines,
    record.kind === "class" ? record.superclass : undefined,
    ...(record.kind === "intersection" ? record.members : []),
  ].filter((base) => base !== undefined);

const largest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

function leavesFirst(
  nodes: readonly TypeNode[],
  edgesOf: (node: TypeNode) => readonly TypeNode[],
  reason: string,
): TypeNode[] {
  const own = new Set(nodes);
  const ownEdges = (node: TypeNode): TypeNode[] => edgesOf(node).filter((each) => own.has(each));
  return componentsFrom(nodes, ownEdges).map(([node, other]) =>
    other || ownEdges(node).includes(node) ? refuse(reason) : node,
  );
}

/** `nodes` are those of one section. The sections that it needs have passed already. */
export function checkGraph(nodes: readonly TypeNode[]): void {
  const partsOfName = ({ record }: TypeNode) => identityOf(record).children;
  for (const node of leavesFirst(nodes, partsOfName, "has a type whose name contains itself")) {
    const depth = 1 + largest(partsOfName(node).map((part) => nameDepths.get(part) ?? 0));
    if (depth > DEEPEST_NAME) refuse(`has a type that is nested more than ${DEEPEST_NAME} levels deep`);
    nameDepths.set(node, depth);
    // Parts come before the types that hold them, so each key is computed from keys that are known.
    versionKeyOf(node);
  }
  for (const node of leavesFirst(nodes, membersOf, "has a union that is its own member")) {
    const extents = membersOf(node).map((member) => unionExtents.get(member) ?? { depth: 0, width: 1 });
    if (extents.length === 0 && node.record.kind === "intersection") refuse("has an intersection of nothing");
    if (extents.length === 0) continue;
    const depth = 1 + largest(extents.map((each) => each.depth));
    const width = extents.reduce((sum, each) => sum + each.width, 0);
    if (depth > DEEPEST_UNION || width > WIDEST_UNION)
      refuse("has a union too large for any compiler to make");
    unionExtents.set(node, { depth, width });
  }
  for (const node of leavesFirst(nodes, basesOf, "has a type that extends itself")) {
    const depth = 1 + largest(basesOf(node).map((base) => lineageDepths.get(base) ?? 0));
    if (depth > DEEPEST_LINEAGE) refuse(`has a type with more than ${DEEPEST_LINEAGE} ancestors`);
    lineageDepths.set(node, depth);
  }
}
