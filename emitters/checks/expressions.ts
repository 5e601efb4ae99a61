import type { TypeNode } from "../../runtime/format/records.js";
import type { Definition, Use } from "../definition.js";

/** What the writer of one function needs from the rest of the emitter. */
export interface Writer {
  readonly use: Use;
  /** An expression that tests `value`, which must be a variable unless `readsOnce` holds. */
  test(node: TypeNode, value: string, depth?: string): string;
  /** The function that checks a type that is not a leaf. */
  functionFor(node: TypeNode): Definition;
  /** Whether the node's test mentions its value just once. */
  readsOnce(node: TypeNode): boolean;
}

// Every test is written so that it can stand between `&&` as it is.

export function allOf(tests: readonly string[], separator = " && "): string {
  return tests.filter((test) => test !== "true").join(separator) || "true";
}

export function anyOf(tests: readonly string[]): string {
  if (tests.includes("true")) return "true";
  const possible = tests.filter((test) => test !== "false");
  return possible.length > 1 ? `(${possible.join(" || ")})` : (possible[0] ?? "false");
}

export const lines = (statements: readonly string[]): string =>
  statements
    .filter(Boolean)
    .map((statement) => `\n  ${statement.replaceAll("\n", "\n  ")}`)
    .join("");

export const returnAll = (tests: readonly string[]): string => `return ${allOf(tests, "\n  && ")};`;

export const requireThat = (test: string): string => (test === "true" ? "" : `if (!(${test})) return false;`);
