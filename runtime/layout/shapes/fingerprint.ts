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
function numbered(texts: readonly string[]): { numbers: number[]; count: number } {
  const known = new Map<string, number>();
  const numbers = texts.map((text) => known.get(text) ?? known.set(text, known.size).size - 1);
  return { numbers, count: known.size };
}

export interface DistinctPart {
  readonly shape: Shape;
  /** Places in the same list. */
  readonly parts: readonly number[];
}

/** One of each set of shapes whose labels agree at every depth, breadth first from the root. */
export function distinctParts(root: Shape, label: (shape: Shape) => string): DistinctPart[] {
  const shapes = [...reachableFrom([root], partsOf)];
  const places = new Map(shapes.map((shape, place) => [shape, place]));
  const parts = shapes.map((shape) => partsOf(shape).map((part) => places.get(part) as number));

  // Split groups of look-alikes until their parts agree too. Breadth-first order makes the numbers canonical.
  let groups = numbered(shapes.map(label));
  for (let count = 0; count < groups.count;) {
    const { numbers } = groups;
    count = groups.count;
    groups = numbered(numbers.map((number, i) => `${number} ${parts[i].map((part) => numbers[part])}`));
  }
  const { numbers } = groups;
  const distinct: DistinctPart[] = [];
  shapes.forEach(
    (shape, i) => (distinct[numbers[i]] ??= { shape, parts: parts[i].map((part) => numbers[part]) }),
  );
  return distinct;
}

export const fingerprintHalves = /* @__PURE__ */ cached((root: Shape): [number, number] => {
  const label = (shape: Shape): string => JSON.stringify(labelOf(shape));
  const lines = distinctParts(root, label).map(({ shape, parts }) => label(shape) + parts.join());
  return hashLanes(lines.join("\n"));
});

/** Sixteen hexadecimal digits: the eight bytes that follow the version in encoded data. */
export const printFingerprint = (halves: readonly number[]): string =>
  halves.map((half) => half.toString(16).padStart(8, "0")).join("");

export const fingerprintOf = (shape: Shape): string => printFingerprint(fingerprintHalves(shape));
