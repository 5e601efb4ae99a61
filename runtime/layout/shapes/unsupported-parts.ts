// Why a type has no layout, or no encoding. The build and the runtime report the same part.

import { reachableFrom } from "../../format/graph.js";
import { printKey, printType } from "../../format/print.js";
import { classNameOf } from "../../model/coding.js";
import { isIndirect, isRecursive } from "./indirection.js";
import { partsOf, type Shape } from "./shape.js";

export interface UnsupportedPart {
  /** Such as `Order.lines[].note`. */
  readonly place: string;
  /** Follows the place in a sentence. */
  readonly reason: string;
  /** The class that stands in the way, if one does. */
  readonly className?: string;
}

function stepTo(parent: Shape, index: number): string {
  if (parent.kind === "union") return "";
  if (parent.kind !== "struct" || index >= parent.fields.length) return "[]";
  const { name } = parent.fields[index];
  return parent.tuple || printKey(name) !== name ? `[${printKey(name)}]` : `.${name}`;
}

/** The place of everything in a shape, nearest first. */
function placesIn(root: Shape): Map<Shape, string> {
  const name = printType(root.node);
  const places = new Map([[root, /^[\w$]+(<.{1,40}>)?$/.test(name) ? name : "value"]]);
  for (const [shape, place] of places) {
    partsOf(shape).forEach((part, i) => places.has(part) || places.set(part, place + stepTo(shape, i)));
  }
  return places;
}

const hiddenStateOf = (shape: Shape): string | undefined =>
  shape.kind === "struct" ? shape.hiddenState : undefined;

const reasonFor = (shape: Shape): string => hiddenStateOf(shape) ?? `is ${printType(shape.node)}`;

export function unencodablePart(root: Shape): UnsupportedPart | undefined {
  const shapes = [...reachableFrom([root], partsOf)];
  const found = shapes.find((shape) => shape.kind === "unsupported" || hiddenStateOf(shape));
  if (!found) return undefined;
  const isItsOwnReason = found === root && !hiddenStateOf(root);
  return {
    place: isItsOwnReason ? "the value" : (placesIn(root).get(found) as string),
    reason: reasonFor(found),
    className: [found, ...shapes.filter((shape) => partsOf(shape).includes(found))]
      .map(({ node }) => classNameOf(node))
      .find(Boolean),
  };
}

/** For a shape that has no layout. */
export function unsizedPart(root: Shape, sizeLimit: number): UnsupportedPart {
  const places = placesIn(root);
  for (const [shape, place] of places) {
    if (isIndirect(shape)) return { place, reason: reasonFor(shape) };
  }
  for (const [shape, place] of places) {
    const index = shape.kind === "struct" && isRecursive(shape) ? partsOf(shape).findIndex(isRecursive) : -1;
    if (index >= 0) return { place: place + stepTo(shape, index), reason: "is recursive" };
  }
  return { place: places.get(root) as string, reason: `takes more than ${sizeLimit} bytes` };
}
