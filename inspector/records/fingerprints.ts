import { componentsFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { fingerprintOf } from "../../runtime/layout/shapes/fingerprint.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { partsOf, type Shape } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "./budget.js";

/** A cycle of real types settles in far fewer rounds than it has members. */
const CYCLE_MEMBERS_PER_ROUND = 16;

/** The runtime's fingerprint, charged to the budget first: it takes a round over the whole graph for each level. */
export function paidShapeFingerprintOf(root: Shape, budget: Budget): string {
  const depths = new Map<Shape, number>();
  let size = 0;
  for (const component of componentsFrom([root], partsOf)) {
    const parts = component.flatMap(partsOf);
    const below = parts.reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0);
    for (const shape of component)
      depths.set(shape, below + Math.ceil(component.length / CYCLE_MEMBERS_PER_ROUND));
    size += component.length + parts.length;
  }
  budget.spend(size * (depths.get(root) as number));
  return fingerprintOf(root);
}

export const paidFingerprintOf = (node: TypeNode, budget: Budget): string =>
  paidShapeFingerprintOf(shapeOf(node), budget);
