import type { LayoutRecord } from "../../runtime/format/layouts.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { hexOf } from "../../runtime/layout/packing/bits.js";
import { strideOf } from "../../runtime/layout/packing/swift-rules.js";
import { caseNamesOf } from "../../runtime/layout/shapes/case-names.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import type { Budget } from "../records/budget.js";
import { fixedPlanOf } from "../records/layout-plans.js";
import type { LayoutReport } from "./report.js";

export function reportRecordedLayout(record: LayoutRecord): LayoutReport {
  const { type: _type, payloadSpareBits, ...facts } = record;
  const own = payloadSpareBits.find(([fingerprint]) => fingerprint === record.fingerprint);
  return { ...facts, ...(own && { payloadSpareBits: own[1] }), recorded: true };
}

/** Undefined for a type that has no fixed size, or takes no room. It has no fingerprint, which costs far more. */
export function computeLayout(node: TypeNode, budget: Budget): LayoutReport | undefined {
  const plan = fixedPlanOf(shapeOf(node), budget);
  if (!plan?.size) return undefined;
  const { strategy, size, alignment } = plan;
  const hasPayloads =
    plan.kind === "union" && plan.cases.filter(({ payload }) => payload.size > 0).length > 1;
  return {
    strategy,
    size,
    stride: strideOf(plan),
    alignment,
    extraInhabitants: plan.inhabitants.count,
    spareBits: budget.paid(hexOf(plan.spare, size)),
    ...(hasPayloads && { payloadSpareBits: hexOf(plan.common, size) }),
    fields: plan.kind === "struct" ? plan.fields.map(({ name, offset }) => ({ name, offset })) : [],
    cases: caseNamesOf(plan.shape).map((name) => budget.paid(name)),
    recorded: false,
  };
}
