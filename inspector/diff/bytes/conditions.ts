// Whether what one shape wrote is certain to meet the tags and patterns of the shape that reads it.

import type { IndexSignatureRecord } from "../../../runtime/format/records.js";
import {
  alwaysFits,
  converterTo,
  primitiveTypeOf,
  UNFIT,
} from "../../../runtime/layout/resilient/rules/leaves.js";
import type { Shape } from "../../../runtime/layout/shapes/shape.js";
import { coversKey } from "../../../runtime/model/index-keys.js";
import type { Budget } from "../../records/budget.js";
import { paidFingerprintOf } from "../../records/fingerprints.js";
import { isWithinBounds } from "../bounds.js";
import { impliesTags, mayOverlap, meetsTags } from "../index-keys.js";
import { isLeafWithin } from "../leaves.js";

/** For a leaf, and a case of its family that is no constant. */
export function leafFits(from: Shape, to: Shape): boolean {
  const isNarrowed = to.node.record.kind === "template" || to.node.record.kind === "nonPrimitive";
  if (isNarrowed && !isLeafWithin(from.node, to.node)) return false;
  const demands = to.node.record;
  const meetsTagsAlone = isWithinBounds(from.node.record, {
    kind: "unknown",
    constraints: demands.constraints,
  });
  if (from.kind === "constant") return meetsTagsAlone && converterTo(to)(from.value as never) !== UNFIT;
  if (alwaysFits(from, to)) return meetsTagsAlone;
  // Tags may keep a wide number within a narrow size.
  const isWhole = to.kind === "scalar" && to.size[0] !== "f" && primitiveTypeOf(from) === primitiveTypeOf(to);
  return isWhole && isWithinBounds(from.node.record, demands);
}

const signaturesOf = ({ node: { record } }: Shape): readonly IndexSignatureRecord[] =>
  ("fields" in record && record.indexSignatures) || [];

function keysFit(from: Shape, to: Shape): boolean {
  const declared = new Set(to.kind === "struct" ? to.fields.map(({ name }) => name) : []);
  const names =
    from.kind === "struct" ? from.fields.map(({ name }) => name).filter((name) => !declared.has(name)) : [];
  return signaturesOf(to).every(
    (signature) =>
      !signature.key.record.constraints ||
      (signaturesOf(from).every(
        ({ key }) => !mayOverlap(key, signature.key) || impliesTags(key, signature.key),
      ) &&
        names.every((name) => !coversKey(signature, name) || meetsTags(name, signature.key))),
  );
}

/** For an object or a collection. Its parts are judged by themselves. */
export function containerFits(from: Shape, to: Shape, budget: Budget): boolean {
  if (!to.readCondition) return true;
  const demands = to.node.record;
  // Keys may be dropped or added, and items that differed in what was dropped become equal.
  const dependsOnParts = demands.constraints?.some(
    ({ name }) =>
      name === "uniqueItems" || name.endsWith("Properties") || (name === "minItems" && to.kind !== "array"),
  );
  if (dependsOnParts && paidFingerprintOf(from.node, budget) !== paidFingerprintOf(to.node, budget))
    return false;
  return isWithinBounds(from.node.record, demands) && keysFit(from, to);
}
