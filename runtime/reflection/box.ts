import { nodeOfArgument } from "./type-argument.js";
import type { Type, TypeArgument } from "./type.js";

/** A value with its static type, for values that cannot tell their own: plain objects, arrays, brands. */
export interface Box<T = unknown> {
  readonly value: T;
  readonly type: Type<T>;
}

const BOX_MARK: unique symbol = /* @__PURE__ */ Symbol.for("typeglass.box");

/** Every copy of the runtime knows a box by its mark. */
export const isBox = (value: unknown): value is Box =>
  typeof value === "object" && value !== null && BOX_MARK in value;

/** A prototype of their own lets a look-up by prototype tell boxes from plain objects. */
let prototype: object | undefined;

/** Pairs a value with its static type, for `mirror`, `dump` and `witnessFor`. */
export function box<T>(value: T, type?: TypeArgument<T>): Box<T> {
  nodeOfArgument(type, "box");
  prototype ??= { [BOX_MARK]: true };
  return Object.freeze(Object.assign(Object.create(prototype), { value, type }));
}
