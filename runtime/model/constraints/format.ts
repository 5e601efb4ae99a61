import type { ConstraintRule } from "./rule.js";

export const format: ConstraintRule = {
  on: "strings",
  takes: "format",
  test: (name: string, formats) => formats[name],
  wanted: (name) => `text in the format ${name}`,
};
