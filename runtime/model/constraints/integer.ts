import type { ConstraintRule } from "./rule.js";

export const integer: ConstraintRule = {
  on: "numbers",
  takes: "flag",
  test: () => Number.isInteger,
  wanted: () => "an integer",
};
