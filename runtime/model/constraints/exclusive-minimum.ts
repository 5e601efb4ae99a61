import type { ConstraintRule } from "./rule.js";

export const exclusiveMinimum: ConstraintRule = {
  on: "numbers",
  takes: "number",
  test: (limit: number) => (value: number) => value > limit,
  wanted: (limit) => `more than ${limit}`,
};
