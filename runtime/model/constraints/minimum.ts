import type { ConstraintRule } from "./rule.js";

export const minimum: ConstraintRule = {
  on: "numbers",
  takes: "number",
  test: (limit: number) => (value: number) => value >= limit,
  wanted: (limit) => `at least ${limit}`,
};
