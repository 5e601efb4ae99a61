// Two shapes get one fingerprint exactly when they describe the same data, however their types were named,
// shared or unrolled. docs/encoding.md gives the text that is hashed.

import { reachableFrom } from "../../format/graph.js";
import { hashLanes } from "../../format/hash.js";
import { cached } from "../../model/cached.js";
import { partsOf, type Shape } from "./shape.js";

function labelOf(shape: Shape): (string | number)[] {
  switch (shape.kind) {
    case "constant":
      return [shape.kind, typeof shape.value, String(shape.value)];
    case "scalar":
      return [shape.size];
    case "builtin":
      return [shape.kind, shape.global];
    case "variadic":
      return [shape.kind, shape.head.length, shape.minimumLength];
    case "struct":
      return [
        shape.tuple ? "tuple" : "object",
        ...shape.fields.map((field) => (field.optional ? "?" : ":") + field.name),
        ...shape.signatures.map(({ key = "string" }) => `[${typeof key === "string" ? key : "pattern"}]`),
      ];
    default:
      return [shape.kind];
  }
}

/** Gives equal texts equal numbers, counting from 0 in order of first appearance. */
function numbered(texts: readonly string[]): { numbers: number[]; distinct: string[] } {
  const known = new Map<string, number>();
  const numbers = texts.map((text) => known.get(text) ?? known.set(text, known.size).size - 1);
  return { numbers, distinct: [...known.keys()] };
}

export const fingerprintHalves = /* @__PURE__ */ cached((root: Shape): [number, number] => {
  const shapes = [...reachableFrom([root], partsOf)];
  const places = new Map(shapes.map((shape, place) => [shape, place]));
  const parts = shapes.map((shape) => partsOf(shape).map((part) => places.get(part) as number));
  const labels = shapes.map((shape) => JSON.stringify(labelOf(shape)));

  // Split groups of look-alikes until their parts agree too. Breadth-first order makes the numbers canonical.
  let groups = numbered(labels);
  for (let count = 0; count < groups.distinct.length;) {
    const { numbers, distinct } = groups;
    count = distinct.length;
    groups = numbered(labels.map((label, i) => label + parts[i].map((part) => numbers[part]).join()));
  }
  return hashLanes(groups.distinct.join("\n"));
});

/** Sixteen hexadecimal digits: the eight bytes that follow the version in encoded data. */
export const printFingerprint = (halves: readonly number[]): string =>
  halves.map((half) => half.toString(16).padStart(8, "0")).join("");

export const fingerprintOf = (shape: Shape): string => printFingerprint(fingerprintHalves(shape));
