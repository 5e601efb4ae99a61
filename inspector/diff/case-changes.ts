import { isUnion } from "../../runtime/format/members.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isEnumMember, isNamed, nameOf } from "../records/names.js";
import { namedCasesOf } from "../reports/types.js";
import { shortened } from "../wording.js";
import { isReordered, pairBy } from "./pairing.js";
import type { Walk } from "./walk.js";

interface Case {
  readonly name: string;
  readonly node: TypeNode;
}

/** The members of a union, with every union among them opened but those that `isKept` picks. */
function membersOf(root: TypeNode, isKept: (union: TypeNode) => boolean): TypeNode[] {
  const open = (node: TypeNode): TypeNode[] =>
    isUnion(node) && !isKept(node) && "members" in node.record
      ? (node.record.members ?? []).flatMap(open)
      : [node];
  return [...new Set(open(root))];
}

/** A named union that both sides hold stays one case, since it has a comparison of its own. */
function casesOfBoth({ budget }: Walk, roots: readonly TypeNode[], path: string): Case[][] {
  const isShareable = (node: TypeNode): boolean => isNamed(node) && (path !== "" || !roots.includes(node));
  const [oldNames, newNames] = roots.map((root) => new Set(membersOf(root, isShareable).map(nameOf)));
  const isShared = (node: TypeNode) =>
    isShareable(node) && oldNames.has(nameOf(node)) && newNames.has(nameOf(node));
  return roots.map((root) => {
    const names = new Map(namedCasesOf(root, budget).map(({ node, name }) => [node, name]));
    return membersOf(root, isShared).map((node) => ({
      node,
      name: (!isEnumMember(node) && names.get(node)) || nameOf(node),
    }));
  });
}

const isLiteral = ({ node }: Case): boolean => node.record.kind === "literal";

export function compareCases(walk: Walk, older: TypeNode, newer: TypeNode, path: string): void {
  const { compatibility } = walk;
  const [olds, news] = casesOfBoth(walk, [older, newer], path);
  const { pairs, removed, added } = pairBy(olds, news, [
    ({ node }) => nameOf(node),
    (each) => (isLiteral(each) ? undefined : each.name),
    // `{ a } | null` to `{ a, b } | null` is a change within a case, though no field names that case.
    (each) =>
      each.name !== nameOf(each.node) || isNamed(each.node) || isLiteral(each)
        ? undefined
        : each.node.record.kind,
  ]);
  for (const { name, node } of removed) {
    walk.note(path, `case ${shortened(name, 80)} removed`, {
      narrows: !compatibility.fits(node, newer),
      reshapes: true,
    });
  }
  for (const { name, node } of added) {
    walk.note(path, `case ${shortened(name, 80)} added`, {
      widens: !compatibility.fits(node, older),
      reshapes: true,
    });
  }
  if (isReordered(pairs, news)) walk.note(path, "cases reordered", { reshapes: true, isHarmless: true });
  for (const [{ name, node }, after] of pairs) {
    walk.descend(node, after.node, isEnumMember(node) || name !== nameOf(node) ? `${path}(${name})` : path);
  }
}
