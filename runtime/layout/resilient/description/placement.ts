// Which parts of a described shape are stored in their layout. It gives what `inlinePlanOf` would, but makes no
// plan for anything large: a plan has masks as long as its type, and a short description can spell a huge one.

import { LARGEST_INLINE_UNION } from "../../../format/encoding.js";
import { componentsFrom } from "../../../format/graph.js";
import { roundUp } from "../../packing/swift-rules.js";
import { planOf, SIZE_LIMIT } from "../../packing/plan.js";
import { isIndirect } from "../../shapes/indirection.js";
import { partsOf, type Shape } from "../../shapes/shape.js";

export interface Placement {
  readonly size: number;
  readonly alignment: number;
  /** Of a struct's fields. */
  readonly offsets?: readonly number[];
}

function placeStruct(fields: readonly Placement[]): Placement | undefined {
  let [size, alignment] = [0, 1];
  const offsets = fields.map((field) => {
    if (field.size === 0) return 0;
    alignment = Math.max(alignment, field.alignment);
    size = roundUp(size, field.alignment) + field.size;
    return size - field.size;
  });
  return size <= SIZE_LIMIT ? { size, alignment, offsets } : undefined;
}

const placements = /* @__PURE__ */ new WeakMap<Shape, Placement | undefined>();

function place(shape: Shape): Placement | undefined {
  if (isIndirect(shape)) return undefined;
  // Parts come first, so a part that has no placement yet is in a cycle.
  const parts = partsOf(shape).map((part) => placements.get(part));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (shape.kind === "struct") return placeStruct(parts);
  const plan = parts.every(({ size }) => size <= LARGEST_INLINE_UNION) ? planOf(shape) : undefined;
  return plan && plan.size <= LARGEST_INLINE_UNION ? plan : undefined;
}

/** Undefined for a shape that is indirect. */
export function placementOf(root: Shape): Placement | undefined {
  if (!placements.has(root)) {
    const unplaced = (shape: Shape): Shape[] =>
      isIndirect(shape) ? [] : partsOf(shape).filter((part) => !placements.has(part));
    for (const shape of componentsFrom([root], unplaced).flat()) placements.set(shape, place(shape));
  }
  return placements.get(root);
}
