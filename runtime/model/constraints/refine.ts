import type { Fault, Flaw } from "../../casting/issue.js";
import { boundValue } from "../../images/bound-values.js";
import { messageOf } from "../coding.js";
import type { ConstraintRule } from "./rule.js";

/** The function that a `@refine` or a `@normalize` names. */
export function boundRule(binding: string): (value: unknown) => unknown {
  const rule = boundValue(binding);
  if (typeof rule === "function") return rule as never;
  throw new TypeError(
    "typeglass: the function that a @refine or a @normalize names is not loaded. Export it from its module, and name the type in a call that the build rewrites.",
  );
}

/** What a rule throws is its answer: far down in a value, it may be asked before the parts below are settled. */
function askRule(binding: string, value: unknown): unknown {
  const rule = boundRule(binding);
  try {
    return rule(value);
  } catch (thrown) {
    return { message: messageOf(thrown) };
  }
}

const isApproval = (answer: unknown): boolean =>
  answer === true || (Array.isArray(answer) && answer.length === 0);

export const meetsRule = (value: unknown, binding: string): boolean => isApproval(askRule(binding, value));

export const ruleFlaws =
  (binding: string, words: string) =>
  (value: unknown): Flaw[] => {
    const answer = askRule(binding, value);
    return (isApproval(answer) ? [] : ([answer].flat() as (Fault | undefined)[])).map((fault) => ({
      message: fault?.message || words,
      path: fault?.path,
      code: fault?.code ?? "refine",
    }));
  };

export const refine: ConstraintRule = {
  on: "anything",
  takes: "function",
  test: (binding: string) => (value) => meetsRule(value, binding),
  flaws: ruleFlaws,
  wanted: () => "a value that meets its rule",
};
