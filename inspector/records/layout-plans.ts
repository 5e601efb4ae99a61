import { componentsFrom } from "../../runtime/format/graph.js";
import { type Plan, planOf, SIZE_LIMIT } from "../../runtime/layout/packing/plan.js";
import { isIndirect } from "../../runtime/layout/shapes/indirection.js";
import { partsOf, type Shape } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "./budget.js";

const BYTES_PER_UNIT = 64;

interface Measured {
  readonly plan: Plan;
  /** Counting a shared part each time that it occurs. */
  readonly parts: number;
}

const known = new WeakMap<Shape, Measured | undefined>();

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

const inlineParts = (shape: Shape): readonly Shape[] => (isIndirect(shape) ? [] : partsOf(shape));

function measure(shape: Shape, budget: Budget): Measured | undefined {
  const parts = inlineParts(shape).map((part) => known.get(part));
  if (isIndirect(shape) || !parts.every((part) => part !== undefined)) return undefined;
  const sizes = parts.map(({ plan }) => plan.size);
  const least = shape.kind === "union" ? sizes.reduce((a, b) => Math.max(a, b), 0) : sum(sizes);
  if (least > SIZE_LIMIT) return undefined;
  budget.spend(parts.length * (16 + least / BYTES_PER_UNIT));
  const plan = planOf(shape);
  return plan && { plan, parts: 1 + sum(parts.map((part) => part.parts)) };
}

/** The runtime's plan, made one level at a time so that each is charged to the budget first. Undefined with no fixed size. */
export function fixedPlanOf(root: Shape, budget: Budget): Plan | undefined {
  if (!known.has(root)) {
    const unknownParts = (shape: Shape): Shape[] => inlineParts(shape).filter((part) => !known.has(part));
    for (const shape of componentsFrom([root], unknownParts).flat()) known.set(shape, measure(shape, budget));
  }
  return known.get(root)?.plan;
}

/** How many parts reading one value of a planned shape visits. */
export const partCountOf = (shape: Shape): number => known.get(shape)?.parts ?? 0;
