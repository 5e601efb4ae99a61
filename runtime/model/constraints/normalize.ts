import type { ConstraintRule } from "./rule.js";

/** It demands nothing: only `coerce` runs the function. It is a tag so that it follows its type as tags do. */
export const normalize: ConstraintRule = {
  on: "anything",
  takes: "function",
  test: () => () => true,
  wanted: String,
};
