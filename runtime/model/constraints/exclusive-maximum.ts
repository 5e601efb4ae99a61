import type { ConstraintRule } from "./rule.js";

export const exclusiveMaximum: ConstraintRule = {
  on: "numbers",
  takes: "number",
  test: (limit: number) => (value: number) => value < limit,
  wanted: (limit) => `less than ${limit}`,
};
