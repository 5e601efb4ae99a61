import { type ConstraintRule, counted } from "./rule.js";

export const maxProperties: ConstraintRule = {
  on: "objects",
  takes: "count",
  test: (limit: number) => (value: object) => Object.keys(value).length <= limit,
  wanted: (limit) => `at most ${counted(limit, "key")}`,
};
