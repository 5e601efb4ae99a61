import type { Flaw } from "../../casting/issue.js";
import type { Constraint } from "../../format/constraints.js";

export type Formats = Readonly<Record<string, (text: string) => boolean>>;

/** The types that a tag can be put on. */
export type Subject = "numbers" | "strings" | "arrays" | "objects" | "anything";

/** What follows a tag's name. A step is a positive number, and a count a whole one. A function's limit is its binding. */
export type LimitKind = "number" | "step" | "count" | "flag" | "pattern" | "format" | "function";

/** What one constraint tag demands. */
export interface ConstraintRule {
  readonly on: Subject;
  readonly takes: LimitKind;
  /** The test is only given values of the tagged type. On a bigint, the limit is one too. */
  test(limit: never, formats: Formats): (value: never) => boolean;
  /** For a rule that finds its own words. */
  flaws?(binding: string, message: string): (value: unknown) => readonly Flaw[];
  /** Follows "Expected" in an issue. */
  wanted(limit: Constraint["limit"]): string;
}

export const counted = (count: unknown, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
