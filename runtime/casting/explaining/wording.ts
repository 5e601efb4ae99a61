// The words of issues, shared by both ways of explaining a failure.

import { DEPTH_LIMIT } from "../../model/objects.js";
import { isObject } from "../../model/value-tests.js";
import type { Flaw, Issue, IssueParams } from "../issue.js";

export const ISSUE_LIMIT = 100;

/** Spares making an empty list for each part of a value. */
export const NONE: readonly never[] = [];

export const MISSING: Flaw = { message: "Required, but missing", code: "required" };

export const TOO_DEEP: Flaw = {
  message: "Nested more than 10000 levels deep",
  code: "depth",
  params: { limit: DEPTH_LIMIT },
};

export const UNDECLARED: Flaw = { message: "Not a declared key", code: "undeclared" };

/** What may be chosen, and a short text that lists it. */
export type Choices = readonly [values: NonNullable<IssueParams["choices"]>, text: string];

/** Text is quoted only where the type is a choice of literals, so that secrets do not end up in logs. */
function describe(value: unknown, isChoice?: boolean): string {
  if (Array.isArray(value)) return "an array";
  if (isObject(value)) return typeof value === "function" ? "a function" : "an object";
  if (typeof value !== "string") return String(value) + (typeof value === "bigint" ? "n" : "");
  return isChoice && value.length < 40 ? JSON.stringify(value) : "a string";
}

export const issueFrom = (expected: string, path: readonly PropertyKey[], flaw: Flaw): Issue => ({
  message: flaw.message,
  path: flaw.path ? [...path, ...flaw.path] : [...path],
  expected,
  code: flaw.code ?? "type",
  params: { ...flaw.params },
});

export const mismatch = (expected: string, value: unknown, choice?: Choices | boolean): Flaw => {
  const [choices, text = expected] = typeof choice === "object" ? choice : [];
  const message = `Expected ${text}, but found ${describe(value, Boolean(choice))}`;
  return choices ? { message, code: "choice", params: { choices: [...choices] } } : { message };
};
