import type { ConstraintRule } from "./rule.js";

/** It demands nothing, and no comment spells it: `Defaulted<T>` and `Resilient<T>` are T with such a mark. */
export const wrapperMark: ConstraintRule = {
  on: "anything",
  takes: "flag",
  test: () => () => true,
  wanted: String,
};
