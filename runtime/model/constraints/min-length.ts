import { codePointCount } from "../value-tests.js";
import { type ConstraintRule, counted } from "./rule.js";

export const minLength: ConstraintRule = {
  on: "strings",
  takes: "count",
  test: (limit: number) => (text: string) => codePointCount(text) >= limit,
  wanted: (limit) => `at least ${counted(limit, "character")}`,
};
