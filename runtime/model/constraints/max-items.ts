import { sizeOf } from "../value-tests.js";
import { type ConstraintRule, counted } from "./rule.js";

export const maxItems: ConstraintRule = {
  on: "arrays",
  takes: "count",
  test: (limit: number) => (items: []) => sizeOf(items) <= limit,
  wanted: (limit) => `at most ${counted(limit, "item")}`,
};
