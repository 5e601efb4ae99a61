import { reachableFrom } from "../../format/graph.js";
import type { LayoutRecord, LayoutsPayload } from "../../format/layouts.js";
import type { TypeNode } from "../../format/records.js";
import { FORMAT_VERSION, readHeader } from "../../format/section.js";
import { registry } from "../../images/registry.js";
import { payloadOf } from "../../images/sections.js";
import { caseNamesOf } from "../shapes/case-names.js";
import { fingerprintOf } from "../shapes/fingerprint.js";
import type { Shape } from "../shapes/shape.js";
import { hexOf, maskFromHex } from "./bits.js";
import { strideOf } from "./swift-rules.js";
import { partPlans, planOf, type Plan } from "./plan.js";

/** A record without its link, which a reader that already has the type does not need. */
export type LayoutFacts = Omit<LayoutRecord, "type">;

export function layoutRecordOf(type: TypeNode, plan: Plan): LayoutRecord {
  const masks = new Map<string, string>();
  for (const each of reachableFrom([plan], partPlans)) {
    if (each.kind !== "union" || each.cases.filter(({ payload }) => payload.size > 0).length < 2) continue;
    masks.set(fingerprintOf(each.shape), hexOf(each.common, each.size));
  }
  return {
    type,
    fingerprint: fingerprintOf(plan.shape),
    strategy: plan.strategy,
    size: plan.size,
    stride: strideOf(plan),
    alignment: plan.alignment,
    extraInhabitants: plan.inhabitants.count,
    spareBits: hexOf(plan.spare, plan.size),
    fields: plan.kind === "struct" ? plan.fields.map(({ name, offset }) => ({ name, offset })) : [],
    cases: caseNamesOf(plan.shape),
    payloadSpareBits: [...masks],
  };
}

/** The record that some loaded image has for this shape. */
export function findLayoutRecord(shape: Shape): LayoutFacts | undefined {
  for (const section of registry().sections) {
    const { kind, version } = readHeader(section.text);
    if (kind !== "layouts" || version !== FORMAT_VERSION) continue;
    const { records } = payloadOf<LayoutsPayload>(section);
    const found = records.find((record) => record.fingerprint === fingerprintOf(shape));
    if (found) return found;
  }
  return undefined;
}

/** The build's masks are the truth. Without a record they are computed. */
export function planWith(shape: Shape, record: LayoutFacts | undefined): Plan | undefined {
  if (!record?.payloadSpareBits.length) return planOf(shape);
  const masks = new Map(
    record.payloadSpareBits.map(([fingerprint, mask]) => [fingerprint, maskFromHex(mask)]),
  );
  return planOf(shape, (union) => masks.get(fingerprintOf(union)));
}
