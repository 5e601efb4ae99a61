// Writes the outlines of runtime/casting/outlines.ts.

import { isChoice, shortName } from "../../runtime/casting/explain.js";
import { guardOf, isOwnOnly } from "../../runtime/casting/rules.js";
import { componentsFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { FieldRecord, TypeNode } from "../../runtime/format/records.js";
import { defineValue, type Definition, helper, type Use } from "../definition.js";
import { quote } from "../quote.js";
import { checkDefinition, isLeaf } from "./check.js";

/** The runtime walks an outline by recursion. */
const MOST_LEVELS = 32;

/** Infinity for a type that an outline cannot describe. */
const heights = new WeakMap<TypeNode, number>();
const outlines = new WeakMap<TypeNode, Definition>();

const containersOf = (node: TypeNode): TypeNode[] => flatMembers(node, true).filter((each) => !isLeaf(each));
const typesInside = (node: TypeNode): readonly TypeNode[] =>
  isLeaf(node) ? [] : containedTypes(node.record);

function isSimple(node: TypeNode): boolean {
  const { record } = node;
  if (record.constraints) return false;
  if (isLeaf(node) || record.kind === "array") return true;
  if (record.kind === "union" || record.kind === "enum") return containersOf(node).length <= 1;
  if (!("fields" in record) || record.exactOf || record.indexSignatures) return false;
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

function fieldText({ name, type, optional, exactOptional }: FieldRecord, use: Use): string {
  return `[${quote(name)}, ${use(outlineOf(type))}${optional ? `, ${exactOptional ? 2 : 1}` : ""}]`;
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
    if (isChoice(node)) contents.push("isChoice: true");
    const rest = contents.length > 0 ? `, { ${contents.join(", ")} }` : "";
    return `${use(helper("outline"))}(${quote(shortName(node))}, ${use(checkDefinition(node))}${rest})`;
  });
  outlines.set(node, definition);
  return definition;
}

/** Undefined for a type whose failures only its records can explain. */
export const outlineDefinition = (node: TypeNode): Definition | undefined =>
  heightOf(node) <= MOST_LEVELS ? outlineOf(node) : undefined;
