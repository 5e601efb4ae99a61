import { LARGEST_INLINE_UNION } from "../../format/encoding.js";
import { cached } from "../../model/cached.js";
import { partPlans, type Plan, planOf } from "../packing/plan.js";
import type { Shape } from "../shapes/shape.js";

const isCompact = /* @__PURE__ */ cached(
  (plan: Plan): boolean =>
    plan.size <= LARGEST_INLINE_UNION || (plan.kind !== "union" && partPlans(plan).every(isCompact)),
);

/** The plan of a shape that is encoded in its layout. Undefined for one that is indirect. */
export function inlinePlanOf(shape: Shape): Plan | undefined {
  const plan = planOf(shape);
  return plan && isCompact(plan) ? plan : undefined;
}

/** Items follow one another with no padding, but each takes at least a byte. */
export const itemSizeOf = (plan: Plan): number => Math.max(1, plan.size);
