// The types that are in both builds, what was edited in each, and which of them hold which.

import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { Budget } from "../records/budget.js";
import { versionKeyOf } from "../records/version-key.js";
import type { Build } from "./build.js";
import { compareTypes } from "./changes.js";
import type { Compatibility } from "./compatibility.js";
import { pairTypes } from "./pairing.js";
import type { Edit } from "./walk.js";

export interface Pair {
  readonly older: TypeNode;
  readonly newer: TypeNode;
  readonly edits: Edit[];
  /** The old editions of the paired types that it holds. */
  readonly mentions: readonly TypeNode[];
}

export interface TypePairs {
  /** By the old edition. */
  readonly pairs: ReadonlyMap<TypeNode, Pair>;
  readonly removed: readonly TypeNode[];
  readonly added: readonly TypeNode[];
  /** These old editions, and all that hold one of them at any depth. */
  withHolders(nodes: readonly TypeNode[]): Set<TypeNode>;
}

export const editedIn = (pairs: TypePairs["pairs"]): TypeNode[] =>
  [...pairs.values()].filter(({ edits }) => edits.length > 0).map(({ older }) => older);

export function comparePairs(
  before: Build,
  after: Build,
  compatibility: Compatibility,
  budget: Budget,
): TypePairs {
  const pairing = pairTypes([...before.types.values()], [...after.types.values()]);
  const partners = new Map(pairing.pairs.map(([older, newer]) => [versionKeyOf(older), versionKeyOf(newer)]));
  const arePaired = (older: TypeNode, newer: TypeNode) =>
    partners.get(versionKeyOf(older)) === versionKeyOf(newer);

  const pairs = new Map<TypeNode, Pair>();
  const holders = new Map(pairing.pairs.map(([older]) => [older, [] as TypeNode[]]));
  for (const [older, newer] of pairing.pairs) {
    const { edits, mentions: met } = compareTypes(older, newer, { compatibility, budget, arePaired });
    const mentions = [...new Set([...met].map((node) => before.types.get(versionKeyOf(node)) as TypeNode))];
    pairs.set(older, { older, newer, edits, mentions });
    for (const mention of mentions) holders.get(mention)?.push(older);
  }
  const withHolders = (nodes: readonly TypeNode[]) => reachableFrom(nodes, (node) => holders.get(node) ?? []);

  // Whatever the walk has no words for must still be reported, if it keeps a value out.
  const described = withHolders(editedIn(pairs));
  for (const { older, newer, edits } of pairs.values()) {
    if (described.has(older) || (compatibility.fits(older, newer) && compatibility.fits(newer, older)))
      continue;
    edits.push({ path: "", description: "definition changed", widens: true, narrows: true });
  }
  return { pairs, removed: pairing.removed, added: pairing.added, withHolders };
}
