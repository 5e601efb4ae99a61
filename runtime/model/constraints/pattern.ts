import type { ConstraintRule } from "./rule.js";

export const pattern: ConstraintRule = {
  on: "strings",
  takes: "pattern",
  test: (source: string) => {
    const expression = new RegExp(source, "u");
    return (text: string) => expression.test(text);
  },
  wanted: (source) => `text that matches /${source}/`,
};
