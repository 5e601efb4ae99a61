// The pieces of JavaScript that every emitter writes. An empty statement is left out, and every test is written so
// that it can stand between `&&` as it is.

import { defineValue, helper, type HelperName, type Use } from "./definition.js";

export function block(statements: readonly string[]): string {
  const lines = statements.filter(Boolean).map((statement) => `\n  ${statement.replaceAll("\n", "\n  ")}`);
  return `{${lines.join("")}\n}`;
}

/** A call to an export of `typeglass/abi`. */
export const call = (use: Use, name: HelperName, ...values: (string | number)[]): string =>
  `${use(helper(name))}(${values.join(", ")})`;

export function allOf(tests: readonly string[], separator = " && "): string {
  return tests.filter((test) => test !== "true").join(separator) || "true";
}

export function anyOf(tests: readonly string[]): string {
  if (tests.includes("true")) return "true";
  const possible = tests.filter((test) => test !== "false");
  return possible.length > 1 ? `(${possible.join(" || ")})` : (possible[0] ?? "false");
}

/** `refusal` is the statement to run if the test fails. */
export const demand = (test: string, refusal: string): string =>
  test === "true" ? "" : `if (!(${test})) ${refusal}`;

/** What a switch looks at, and the labels of each of its branches. */
export interface SwitchHead {
  readonly subject: string;
  readonly labels: readonly (readonly string[])[];
}

/** A switch compares strings one by one, but can jump on a number. So this one looks up its branch in a Map. */
export function numberedSwitch({ subject, labels }: SwitchHead, prefix: string, use: Use): SwitchHead {
  const entries = labels.flatMap((each, i) => each.map((label) => `[${label}, ${i}]`));
  const table = defineValue(prefix, () => `new Map([${entries.join(", ")}])`);
  return { subject: `${use(table)}.get(${subject})`, labels: labels.map((_, i) => [String(i)]) };
}
