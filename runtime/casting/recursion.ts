import { componentsFrom } from "../format/graph.js";
import type { TypeNode } from "../format/records.js";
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
