import type { ConstraintRule } from "./rule.js";

/** Allows for rounding in the division, so that 0.3 is a multiple of 0.1. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  const quotient = value / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * Number.EPSILON * 4;
}

export const multipleOf: ConstraintRule = {
  on: "numbers",
  takes: "step",
  test: (step: number) => (value: number) =>
    typeof value === "bigint" ? !(value % step) : isMultipleOf(value, step),
  wanted: (step) => `a multiple of ${step}`,
};
