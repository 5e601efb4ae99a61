import { hasConstraint } from "../../format/constraints.js";
import { componentsFrom, reachableFrom } from "../../format/graph.js";
import { flatMembers } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { isIn } from "../../model/kinds.js";
import { BACKTRACK_COST, DEEP } from "./deep-values.js";
import { checkedTypes } from "./object-plan.js";

const known = /* @__PURE__ */ new WeakMap<TypeNode, boolean>();

/** Whether values of this type can nest without bound. Only the checks of such types take a depth. */
export function reachesCycle(root: TypeNode): boolean {
  if (!known.has(root)) {
    const unknownTypes = (node: TypeNode) => checkedTypes(node).filter((each) => !known.has(each));
    for (const component of componentsFrom([root], unknownTypes)) {
      const [first] = component;
      const reaches =
        component.length > 1 || checkedTypes(first).some((each) => each === first || known.get(each));
      for (const node of component) known.set(node, reaches);
    }
  }
  return known.get(root) as boolean;
}

/** A union or an intersection hands its value on as it is. Every other recursive type goes one level down. */
export const countsDepth = (node: TypeNode): boolean =>
  node.record.kind !== "union" && node.record.kind !== "intersection" && reachesCycle(node);

/** What a union adds to the depth on trying a further member. Nothing, if no two can go down into the same part. */
export const retryCostOf = /* @__PURE__ */ cached((union: TypeNode): number => {
  const members = flatMembers(union, true).filter(reachesCycle);
  const keys = members.flatMap(({ record }) => {
    if (isIn(record, "list")) return "[]";
    if (!("fields" in record) || record.indexSignatures)
      return isIn(record, "collection") ? `[${record.kind}]` : "[any]";
    return record.fields.filter(({ type }) => reachesCycle(type)).map(({ name }) => `.${name}`);
  });
  const hasDictionary = keys.includes("[any]");
  const overlaps =
    new Set(keys).size < keys.length ||
    (hasDictionary && members.filter(({ record }) => !isIn(record, "list")).length > 1);
  return overlaps ? BACKTRACK_COST : 0;
});

/** `@uniqueItems` on a recursive type looks at a part again at every level, unless a solver remembers it. */
export function startDepthOf(root: TypeNode): number {
  const recursive = reachableFrom([root], (node) => checkedTypes(node).filter(reachesCycle));
  const isDistinct = (node: TypeNode): boolean =>
    reachesCycle(node) && hasConstraint(node.record, "uniqueItems");
  return [...recursive].some(isDistinct) ? DEEP : 0;
}
