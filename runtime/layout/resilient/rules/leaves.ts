// Which of the reader's cases a constant is, and which numbers fit which sizes.

import type { NumberSize } from "../../../format/records.js";
import { cached } from "../../../model/cached.js";
import { rangeOf } from "../../../model/kind-test.js";
import { casesOf, type ConstantShape, type Shape } from "../../shapes/shape.js";
import { namesOf } from "./names.js";

/** What a conversion gives for a value that the reader's type cannot hold. */
export const UNFIT: unique symbol = /* @__PURE__ */ Symbol("unfit");

const isBig = (size: NumberSize): boolean => size === "u64" || size === "i64";

/** What `typeof` gives for the shape's values. Undefined unless they are primitives. */
export function primitiveTypeOf(shape: Shape): string | undefined {
  if (shape.kind === "constant") return shape.value === null ? "null" : typeof shape.value;
  if (shape.kind === "scalar") return isBig(shape.size) ? "bigint" : "number";
  return shape.kind === "string" || shape.kind === "boolean" || shape.kind === "bigint"
    ? shape.kind
    : undefined;
}

/** A type can become another only within its family. */
export function familyOf(shape: Shape): string {
  const primitive = primitiveTypeOf(shape);
  if (primitive) return primitive === "bigint" ? "number" : primitive;
  if (shape.kind === "builtin") return `class ${shape.global}`;
  if (shape.kind === "variadic") return `variadic ${shape.head.length} ${shape.tail.length}`;
  return shape.kind === "struct" && shape.tuple ? "tuple" : shape.kind;
}

/** The whole numbers that a size holds with no gap. */
function wholeRangeOf(size: NumberSize): [number, number] {
  const end = size === "f32" ? 2 ** 24 : 2 ** 53;
  return size[0] === "f" ? [-end, end] : rangeOf(size);
}

/** For two shapes of one family that are no constants: whether every value of the first fits the second. */
export function alwaysFits(from: Shape, to: Shape): boolean {
  if (from.kind !== "scalar") return from.kind === to.kind;
  if (from.size[0] === "f") return to.kind === "scalar" && (to.size === from.size || to.size === "f64");
  if (to.kind !== "scalar") return true;
  const [[least, end], [lowest, limit]] = [rangeOf(from.size), wholeRangeOf(to.size)];
  return least >= lowest && end <= limit;
}

function toFloat(value: number | bigint, round: (number: number) => number): unknown {
  const number = round(Number(value));
  if (typeof value === "number") return Object.is(number, value) ? number : UNFIT;
  return Number.isFinite(number) && BigInt(number) === value ? number : UNFIT;
}

/** Gives a value of the shape's family as that shape holds it, or `UNFIT`. Constraint tags are not looked at. */
export const converterTo = /* @__PURE__ */ cached((to: Shape): ((value: never) => unknown) => {
  if (to.kind !== "scalar" && to.kind !== "bigint") return (value) => value;
  const size = to.kind === "scalar" ? to.size : undefined;
  if (size?.[0] === "f") return (value) => toFloat(value, size === "f32" ? Math.fround : Number);
  const [least, end] = size ? rangeOf(size) : [-Infinity, Infinity];
  const make = !size || isBig(size) ? BigInt : (value: number | bigint) => Number(value) + 0;
  return (value: number | bigint) =>
    (typeof value === "bigint" || Number.isInteger(value)) && value >= least && value < end
      ? make(value)
      : UNFIT;
});

interface Constants {
  readonly byValue: ReadonlyMap<unknown, ConstantShape>;
  /** By their own names and their former ones. Two enums in one union may share a name. */
  readonly byName: ReadonlyMap<string, readonly ConstantShape[]>;
}

export const constantsOf = /* @__PURE__ */ cached((shape: Shape): Constants => {
  const constants = casesOf(shape).filter((each) => each.kind === "constant");
  const byName = new Map<string, ConstantShape[]>();
  for (const each of constants)
    for (const name of namesOf(each)) byName.set(name, [...(byName.get(name) ?? []), each]);
  return { byValue: new Map(constants.map((each) => [each.value, each])), byName };
});

/** The reader's constant for a value that has no name. A string may be the former name of a member of an enum. */
export function constantWithValue(value: unknown, to: Shape): ConstantShape | undefined {
  const { byValue, byName } = constantsOf(to);
  const isFormer = (each: ConstantShape): boolean =>
    typeof each.value === "string" && namesOf(each)[0] !== value;
  return byValue.get(value) ?? (typeof value === "string" ? byName.get(value)?.find(isFormer) : undefined);
}

/** The reader's constant for one of the writer's. */
export function constantFor(from: ConstantShape, to: Shape): ConstantShape | undefined {
  const names = namesOf(from);
  for (const name of names) {
    const namesakes = constantsOf(to).byName.get(name) ?? [];
    const found = namesakes.length === 1 ? namesakes[0] : namesakes.find(({ value }) => value === from.value);
    if (found) return found;
  }
  const equal = constantWithValue(from.value, to);
  // The number of a member is often only its position, so another member with that number is another case.
  return equal && typeof from.value === "number" && names.length > 0 && namesOf(equal).length > 0
    ? undefined
    : equal;
}
