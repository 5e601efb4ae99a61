// Cases are those of layouts, with the same names and the same choice between members that overlap.

import { checkOf } from "../casting/checks/closures.js";
import { caseNamesOf } from "../layout/shapes/case-names.js";
import { shapeOf } from "../layout/shapes/shape-of.js";
import { casesOf, type Shape } from "../layout/shapes/shape.js";
import { chooserOf } from "../layout/values/choose.js";
import { cached } from "../model/cached.js";
import { inOnePass } from "../model/one-pass.js";
import { nodeOfArgument } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";

export const namesOfCases = /* @__PURE__ */ cached(caseNamesOf);

/** -1 if the value fits no case. It reads the value as a check does, getters and all. */
export function caseNumber(shape: Shape, value: unknown): number {
  if (shape.kind === "boolean") return typeof value === "boolean" ? Number(value) : -1;
  const cases = casesOf(shape);
  const number = shape.kind === "union" ? inOnePass(() => chooserOf(shape)(value)) : 0;
  return cases[number] && checkOf(cases[number].node)(value) ? number : -1;
}

/**
 * The name of the case of a union or an enum that a value is in: a member's name, a literal's text, the value of
 * the field that tells the objects apart, or else the member's type. Undefined if the value is not a T.
 */
export function caseOf<T>(value: T, type?: TypeArgument<T>): string | undefined {
  const shape = shapeOf(nodeOfArgument(type, "caseOf"));
  return namesOfCases(shape)[caseNumber(shape, value)];
}
