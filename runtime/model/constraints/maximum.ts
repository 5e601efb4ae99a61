import type { ConstraintRule } from "./rule.js";

export const maximum: ConstraintRule = {
  on: "numbers",
  takes: "number",
  test: (limit: number) => (value: number) => value <= limit,
  wanted: (limit) => `at most ${limit}`,
};
