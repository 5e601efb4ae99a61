// Every shape gets one function to encode it and one to decode it.

import { componentsFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { simpleName } from "../../runtime/format/print.js";
import { isRecursive } from "../../runtime/layout/shapes/indirection.js";
import {
  partsOf,
  type Shape,
  type StructShape,
  type VariadicShape,
} from "../../runtime/layout/shapes/shape.js";
import { checkDefinition } from "../checks/check.js";
import { defineFunction, defineRecursiveFunction, defineValue, helper } from "../definition.js";
import type { Definition, Use } from "../definition.js";
import { identifierPart, quote } from "../quote.js";

/** Gives the name of a shape's function. */
export type NameOf = (shape: Shape) => string;

/** Whether the shape's function keeps count of the depth. Every cycle passes through one that does. */
export const countsDepth = (shape: Shape): boolean => shape.kind !== "union" && isRecursive(shape);

/** `write` gives `(parameters) { body }`. All are shared, since the engine would optimise each copy separately. */
export function defineFor(verb: string, shape: Shape, write: (use: Use) => string): Definition {
  const { declaration } = shape.node.record;
  const prefix = verb + (declaration ? identifierPart(simpleName(declaration)) : "");
  if (countsDepth(shape))
    return defineRecursiveFunction(`${prefix}_${keyOf(shape.node).slice(-10)}`, true, write);
  return { ...defineFunction(prefix, write), shared: true };
}

/** Makes the parts' functions first, so that a long chain of types does not become a deep recursion. */
export function leavesFirst(root: Shape, define: (shape: Shape) => Definition): Definition {
  for (const shape of componentsFrom([root], partsOf).flat()) define(shape);
  return define(root);
}

/** The last two arguments of `putKeyed` and `takeKeyed`. */
export function keyedArguments({ fields, signatures }: StructShape, nameOf: NameOf, use: Use): string {
  const declared = defineValue(
    "declared",
    () => `Array.from([${fields.map(({ name }) => quote(name)).join(", ")}])`,
  );
  const pairs = signatures.map(({ key, shape }) => {
    const covers = key && use(key === "number" ? helper("isNumericKey") : checkDefinition(key));
    return `[${covers ?? null}, ${nameOf(shape)}]`;
  });
  return `${use(declared)}, [${pairs.join(", ")}]`;
}

/** The last argument of `putVariadic` and `takeVariadic`. */
export function variadicArgument({ head, rest, tail, minimumLength }: VariadicShape, nameOf: NameOf): string {
  const list = (shapes: readonly Shape[]): string => `[${shapes.map(nameOf).join(", ")}]`;
  return `{ head: ${list(head)}, rest: ${nameOf(rest)}, tail: ${list(tail)}, minimumLength: ${minimumLength} }`;
}
