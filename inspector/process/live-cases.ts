// Which case of a union a value in the process is, judged by its kind and its own properties.

import { casesOf, type Shape, type UnionShape } from "../../runtime/layout/shapes/shape.js";
import type { Mirror } from "./remote.js";
import type { Slot } from "./slots.js";

export function primitiveOf({ type, value, description }: Mirror): unknown {
  if (type === "number") return value ?? Number(description);
  return type === "bigint" && /^-?\d+n$/.test(description ?? "")
    ? BigInt(description?.slice(0, -1) ?? 0)
    : value;
}

function hasKind(shape: Shape, value: Mirror): boolean {
  switch (shape.kind) {
    case "constant":
      return !value.objectId && primitiveOf(value) === shape.value;
    case "scalar":
      return value.type === (/^[ui]64$/.test(shape.size) ? "bigint" : "number");
    case "builtin":
      return value.className === shape.global;
    case "struct":
      return value.objectId !== undefined && value.subtype === (shape.tuple ? "array" : undefined);
    case "variadic":
      return value.subtype === "array";
    case "json":
      return true;
    default:
      return shape.kind === (value.subtype ?? value.type);
  }
}

/** How many fields speak for a case, or -1 if one rules it out. */
function weigh(
  shape: Shape,
  value: Mirror,
  slots: ReadonlyMap<string, Slot>,
  binding: string | undefined,
): number {
  if (!hasKind(shape, value)) return -1;
  if (shape.kind !== "struct") return shape.kind === "constant" ? 1 : 0;
  if (binding && shape.binding === binding) return Infinity;
  let weight = 0;
  for (const field of shape.fields) {
    const slot = slots.get(field.name);
    const fits = (each: Shape): boolean =>
      typeof slot === "string" || each.kind === "unsupported" || hasKind(each, slot as Mirror);
    if (slot === undefined ? !field.optional && !shape.binding : !casesOf(field.shape).some(fits)) return -1;
    if (slot !== undefined) weight++;
  }
  return weight;
}

/** -1 if the value fits none. `binding` is that of the value's class. */
export function chooseCase(
  union: UnionShape,
  value: Mirror,
  slots: ReadonlyMap<string, Slot>,
  binding?: string,
): number {
  const weights = union.cases.map((each) => weigh(each, value, slots, binding));
  const best = weights.reduce((a, b) => Math.max(a, b), -1);
  return best < 0 ? -1 : weights.indexOf(best);
}
