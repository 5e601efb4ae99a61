// Which types an outline can explain exactly as their records would.

import { DEEPEST_REPEAT } from "../../runtime/casting/explaining/explain.js";
import { taggedMembers } from "../../runtime/casting/explaining/tagged-members.js";
import { hasTags } from "../../runtime/format/constraints.js";
import { componentsFrom, reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers, isUnion } from "../../runtime/format/members.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { refinementsOf } from "../../runtime/model/constraints/refinements.js";
import { isIn, primitiveOf } from "../../runtime/model/kinds.js";
import { guardOf, isOwnOnly } from "../../runtime/model/objects.js";
import { isLeaf } from "../checks/check.js";

/** An outline takes more room for each type than a compact description, but needs far less code to read it. */
const MOST_OUTLINED_TYPES = 400;

/** Infinity for a type that an outline cannot describe. */
const heights = new WeakMap<TypeNode, number>();

export const typesInside = (node: TypeNode): readonly TypeNode[] =>
  isLeaf(node) ? [] : containedTypes(node.record);

/** The members about which there is more to say than that a value is of another type. */
export const enteredMembers = (union: TypeNode): TypeNode[] =>
  flatMembers(union, true).filter(
    (member) => !isLeaf(member) || (member.record.kind !== "template" && isRefined(member)),
  );

const isRefined = ({ record }: TypeNode): boolean => refinementsOf(record).length > 0;

/** No value is of the right kind for two members that would explain it differently. */
function isToldAtAGlance(union: TypeNode): boolean {
  const rivals = flatMembers(union, true).filter((member) => !isLeaf(member) || isRefined(member));
  const entered = enteredMembers(union);
  const [, ...alike] = taggedMembers(union)?.objects ?? [];
  const families = rivals
    .filter((member) => !alike.includes(member))
    .map((member) => {
      const { record } = member;
      return primitiveOf(record) ?? (isLeaf(member) ? "any" : isIn(record, "list") ? "list" : "object");
    });
  if (entered.length === 0 || families.length === 1) return true;
  return !families.includes("any") && new Set(families).size === families.length;
}

function hasPlainKeys(record: TypeRecord): boolean {
  if (!("fields" in record) || "nominal" in record) return false;
  const { fields, indexSignatures = [] } = record;
  const guard = guardOf(record);
  return (
    fields.every((field) => !field.key && !isOwnOnly(field, guard)) &&
    indexSignatures.length <= 1 &&
    indexSignatures.every(({ key }) => key.record.kind === "string" && !key.record.constraints)
  );
}

function isSimple(node: TypeNode): boolean {
  const { record } = node;
  if (isUnion(node)) return isToldAtAGlance(node);
  if (record.kind === "template") return !record.constraints;
  if (isLeaf(node) || record.kind === "array") return true;
  return !hasTags(record) && !("refinements" in record) && (record.kind === "tuple" || hasPlainKeys(record));
}

function canOutline(root: TypeNode): boolean {
  const unmeasured = (node: TypeNode) => (heights.has(node) ? [] : typesInside(node));
  for (const node of componentsFrom([root], unmeasured).flat()) {
    // Only a cycle leaves a type inside unmeasured.
    const below = typesInside(node).reduce((most, each) => Math.max(most, heights.get(each) ?? Infinity), 0);
    heights.set(node, isSimple(node) ? below + 1 : Infinity);
  }
  return (heights.get(root) as number) <= DEEPEST_REPEAT;
}

export const isWorthOutlining = (root: TypeNode): boolean =>
  reachableFrom([root], typesInside).size <= MOST_OUTLINED_TYPES && canOutline(root);
