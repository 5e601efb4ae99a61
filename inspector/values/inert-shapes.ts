// The runtime's readers do the reading, but on copies of the shapes. A copy has no class to revive and no
// constraints, since a `@pattern` from outside is a program that may never end.

import { reachableFrom } from "../../runtime/format/graph.js";
import { partsOf, type Shape } from "../../runtime/layout/shapes/shape.js";

/** What a traced union gives for any case but a constant. */
export interface TracedCase {
  readonly number: number;
  readonly value: unknown;
}

/** A constant takes no room, so the wrapper has exactly the bytes of what it wraps. */
function traced(shape: Shape, number: number): Shape {
  const { node } = shape;
  const fields = [
    { name: "number", shape: { kind: "constant", node, value: number } satisfies Shape },
    { name: "value", shape },
  ];
  return { kind: "struct", node, fields, signatures: [] };
}

/** With `isTracing`, unions tell their case, which the value alone cannot where cases overlap. */
export function inertCopies(root: Shape, isTracing: boolean): Map<Shape, Shape> {
  const copies = new Map<Shape, Shape>();
  for (const shape of reachableFrom([root], partsOf)) {
    copies.set(shape, { ...shape, readCondition: undefined, writeCondition: undefined });
  }
  const copyOf = (shape: Shape): Shape => copies.get(shape) as Shape;
  const withCopy = <Member extends { shape: Shape }>(member: Member): Member => ({
    ...member,
    shape: copyOf(member.shape),
  });
  const linksOf = (shape: Shape): object => {
    switch (shape.kind) {
      case "struct":
        return {
          fields: shape.fields.map(withCopy),
          signatures: shape.signatures.map(withCopy),
          binding: undefined,
        };
      case "variadic":
        return { head: shape.head.map(copyOf), rest: copyOf(shape.rest), tail: shape.tail.map(copyOf) };
      case "union":
        return {
          cases: shape.cases.map((each, i) =>
            isTracing && each.kind !== "constant" ? traced(copyOf(each), i) : copyOf(each),
          ),
        };
      case "array":
      case "set":
        return { element: copyOf(shape.element) };
      case "map":
        return { key: copyOf(shape.key), element: copyOf(shape.element) };
      default:
        return {};
    }
  };
  for (const [shape, copy] of copies) Object.assign(copy, linksOf(shape));
  return copies;
}
