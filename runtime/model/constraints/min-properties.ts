import { type ConstraintRule, counted } from "./rule.js";

export const minProperties: ConstraintRule = {
  on: "objects",
  takes: "count",
  test: (limit: number) => (value: object) => Object.keys(value).length >= limit,
  wanted: (limit) => `at least ${counted(limit, "key")}`,
};
