// What keeps a shape from having a fixed size.

import { componentsFrom } from "../../format/graph.js";
import { partsOf, type Shape } from "./shape.js";

const recursive = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** Whether a value of this shape can hold another of the same. */
export function isRecursive(shape: Shape): boolean {
  const unknownParts = (each: Shape): Shape[] => partsOf(each).filter((part) => !recursive.has(part));
  if (!recursive.has(shape)) {
    for (const component of componentsFrom([shape], unknownParts)) {
      const [first] = component;
      for (const each of component)
        recursive.set(each, component.length > 1 || partsOf(first).includes(first));
    }
  }
  return recursive.get(shape) as boolean;
}

/** Whether the shape itself rules out a fixed size, whatever its parts are. */
export function isIndirect(shape: Shape): boolean {
  if (shape.kind === "struct") return shape.signatures.length > 0 || shape.hiddenState !== undefined;
  return !["constant", "scalar", "boolean", "union"].includes(shape.kind);
}
