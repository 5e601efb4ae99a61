import { sizeOf } from "../value-tests.js";
import { type ConstraintRule, counted } from "./rule.js";

export const minItems: ConstraintRule = {
  on: "arrays",
  takes: "count",
  test: (limit: number) => (items: []) => sizeOf(items) >= limit,
  wanted: (limit) => `at least ${counted(limit, "item")}`,
};
