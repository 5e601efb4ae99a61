// Writes the outlines of runtime/casting/outlines.ts.

import { choicesOf, shortName } from "../../runtime/casting/type-words.js";
import { hasConstraint, isOwnConstraint } from "../../runtime/format/constraints.js";
import { componentsFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers, isUnion } from "../../runtime/format/members.js";
import type { FieldRecord, TypeNode } from "../../runtime/format/records.js";
import { cached } from "../../runtime/model/cached.js";
import { refinementsOf } from "../../runtime/model/constraints/refinements.js";
import { isIn, isNil, primitiveOf } from "../../runtime/model/kinds.js";
import { guardOf, isOwnOnly } from "../../runtime/model/objects.js";
import { defineValue, type Definition, helper, type Use } from "../definition.js";
import { literal, quote } from "../quote.js";
import { checkDefinition, isLeaf } from "./check.js";
import { constraintTest } from "./constraints.js";
import { leafTest } from "./leaves.js";

/** The runtime walks an outline by recursion. */
const MOST_LEVELS = 32;

/** Infinity for a type that an outline cannot describe. */
const heights = new WeakMap<TypeNode, number>();
const outlines = new WeakMap<TypeNode, Definition>();

const containersOf = (node: TypeNode): TypeNode[] => flatMembers(node, true).filter((each) => !isLeaf(each));
const taggedOf = (node: TypeNode): TypeNode[] =>
  flatMembers(node, true).filter(({ record }) => record.constraints);
const typesInside = (node: TypeNode): readonly TypeNode[] =>
  isLeaf(node) ? [] : containedTypes(node.record);

function isSimple(node: TypeNode): boolean {
  const { record } = node;
  if (hasConstraint(record, "refine")) return false;
  if (record.constraints?.some((each) => !isOwnConstraint(each)))
    return isIn(record, "primitive") || record.kind === "array";
  if (isLeaf(node) || record.kind === "array") return true;
  if (isUnion(node)) {
    const taggedKinds = taggedOf(node).map((each) => each.record.kind);
    return containersOf(node).length <= 1 && new Set(taggedKinds).size === taggedKinds.length;
  }
  if (!("fields" in record) || "nominal" in record || record.exactOf || record.indexSignatures) return false;
  const guard = guardOf(record);
  return record.fields.every((field) => !field.key && !isOwnOnly(field, guard));
}

function heightOf(root: TypeNode): number {
  const unmeasured = (node: TypeNode) => (heights.has(node) ? [] : typesInside(node));
  for (const node of componentsFrom([root], unmeasured).flat()) {
    // Only a cycle leaves a type inside unmeasured.
    const below = typesInside(node).reduce((most, each) => Math.max(most, heights.get(each) ?? Infinity), 0);
    heights.set(node, isSimple(node) ? below + 1 : Infinity);
  }
  return heights.get(root) as number;
}

const holdsList: (node: TypeNode) => boolean = cached(
  (node) => node.record.kind === "array" || typesInside(node).some(holdsList),
);

const isLarge = (node: TypeNode): boolean =>
  holdsList(node) &&
  flatMembers(node, true).every((each) => !isLeaf(each) || isNil(each.record) || primitiveOf(each.record));

function fieldText({ name, type, optional, exactOptional }: FieldRecord, use: Use): string {
  return `[${quote(name)}, ${use(outlineOf(type))}${optional ? `, ${exactOptional ? 2 : 1}` : ""}]`;
}

function ruleTexts(node: TypeNode, use: Use): string[] {
  const { constraints = [], ...untagged } = node.record;
  const refinements = refinementsOf(node.record);
  return constraints.flatMap((constraint, i) => {
    if (isOwnConstraint(constraint)) return [];
    const { message, params = {} } = refinements[i];
    const data = Object.entries(params).map(([key, value]) => `${key}: ${literal(value)}`);
    const isRightKind = leafTest(untagged, "v", use) ?? "Array.isArray(v)";
    const isBroken = `(v) => ${isRightKind} && !(${constraintTest(constraint, node.record, "v", use)})`;
    return `[${isBroken}, ${quote(message)}, ${quote(shortName(node))}, ${quote(constraint.name)}, { ${data} }]`;
  });
}

function outlineOf(node: TypeNode): Definition {
  let definition = outlines.get(node);
  if (definition) return definition;
  definition = defineValue("outline", (use) => {
    const contents = containersOf(node).map(({ record }) =>
      "fields" in record
        ? `fields: [${record.fields.map((field) => fieldText(field, use)).join(", ")}]`
        : `element: ${use(outlineOf(containedTypes(record)[0]))}`,
    );
    const rules = taggedOf(node).flatMap((tagged) => ruleTexts(tagged, use));
    if (rules.length > 0) contents.push(`rules: [${rules.join(", ")}]`);
    const choices = choicesOf(node);
    if (choices === true) contents.push("isChoice: true");
    else if (choices)
      contents.push(`isChoice: [[${choices[0].map(literal).join(", ")}], ${quote(choices[1])}]`);
    if (isLarge(node)) contents.push("isLarge: true");
    const rest = contents.length > 0 ? `, { ${contents.join(", ")} }` : "";
    return `${use(helper("outline"))}(${quote(shortName(node))}, ${use(checkDefinition(node))}${rest})`;
  });
  outlines.set(node, definition);
  return definition;
}

/** Undefined for a type whose failures only its records can explain. */
export const outlineDefinition = (node: TypeNode): Definition | undefined =>
  heightOf(node) <= MOST_LEVELS ? outlineOf(node) : undefined;
