// The size of a type's smallest value. A sample that has grown large enough ends by taking the smallest of every
// choice, and a type whose size is infinite has no value that ends.

import { componentsFrom } from "../format/graph.js";
import type { TypeNode } from "../format/records.js";
import { dataFields } from "../model/classes.js";
import { formTypeOf } from "../model/coding.js";
import { storedRecordOf } from "../model/stored-as.js";
import { countBounds } from "./bounds.js";
import { leastLengthOf } from "./strings.js";

/** A part that every value holds, and how many times. */
export type RequiredPart = readonly [type: TypeNode, times: number, step: string];

export function requiredPartsOf(node: TypeNode): RequiredPart[] {
  const form = formTypeOf(node.record);
  if (form) return [[form, 1, ""]];
  const record = storedRecordOf(node.record);
  if (record.kind === "intersection") return record.members.map((member) => [member, 1, ""]);
  if (record.kind === "tuple")
    return record.elements.flatMap(({ type, optional, rest }, i) =>
      optional || rest ? [] : [[type, 1, `[${i}]`]],
    );
  if ("fields" in record) {
    const parts = dataFields(record).flatMap(({ name, type, optional }): RequiredPart[] =>
      optional ? [] : [[type, 1, `.${name}`]],
    );
    const missing = countBounds(record, "Properties")[0] - record.fields.length;
    const [signature] = record.indexSignatures ?? [];
    return signature && missing > 0 ? [...parts, [signature.type, missing, "[]"]] : parts;
  }
  const [least] = countBounds(record, "Items");
  if (!("element" in record) || least === 0) return [];
  return [record.element, ...(record.kind === "map" ? [record.key] : [])].map((type) => [type, least, "[]"]);
}

export const choicesOf = ({ record }: TypeNode): readonly TypeNode[] | undefined =>
  record.kind === "union" || record.kind === "enum" ? record.members : undefined;

const sizes = /* @__PURE__ */ new WeakMap<TypeNode, number>();

function sizeFromParts(node: TypeNode): number {
  const sizeOf = (part: TypeNode): number => sizes.get(part) ?? Infinity;
  const choices = choicesOf(node);
  if (choices) return choices.reduce((least, member) => Math.min(least, sizeOf(member)), Infinity);
  if (node.record.kind === "never") return Infinity;
  const own = 1 + Math.floor(leastLengthOf(node.record) / 100);
  return requiredPartsOf(node).reduce((total, [type, times]) => total + sizeOf(type) * times, own);
}

/** Counts values, and a hundred characters of a string as one. */
export function leastSizeOf(root: TypeNode): number {
  const unmeasured = (node: TypeNode): TypeNode[] =>
    (choicesOf(node) ?? requiredPartsOf(node).map(([type]) => type)).filter((part) => !sizes.has(part));
  for (const component of sizes.has(root) ? [] : componentsFrom([root], unmeasured)) {
    // In a cycle, sizes start infinite and fall until none changes.
    for (let isFalling = true; isFalling;) {
      isFalling = false;
      for (const node of component) {
        const size = sizeFromParts(node);
        isFalling ||= size < (sizes.get(node) ?? Infinity);
        sizes.set(node, size);
      }
    }
  }
  return sizes.get(root) as number;
}
