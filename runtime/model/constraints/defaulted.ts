import type { ConstraintRule } from "./rule.js";

/** It demands nothing, and no comment spells it: `Defaulted<T>` is T with this mark. */
export const defaulted: ConstraintRule = {
  on: "anything",
  takes: "flag",
  test: () => () => true,
  wanted: String,
};
