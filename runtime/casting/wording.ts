// The words of issues, shared by both ways of explaining a failure.

import { isObject } from "../model/value-tests.js";

export const ISSUE_LIMIT = 100;

export const MISSING = "Required, but missing";

/** Text is quoted only where the type is a choice of literals, so that secrets do not end up in logs. */
function describe(value: unknown, isChoice?: boolean): string {
  if (Array.isArray(value)) return "an array";
  if (isObject(value)) return typeof value === "function" ? "a function" : "an object";
  if (typeof value !== "string") return String(value) + (typeof value === "bigint" ? "n" : "");
  return isChoice && value.length < 40 ? JSON.stringify(value) : "a string";
}

export const mismatch = (expected: string, value: unknown, isChoice?: boolean): string =>
  `Expected ${expected}, but found ${describe(value, isChoice)}`;
