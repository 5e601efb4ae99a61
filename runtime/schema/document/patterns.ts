// Template literal types as regular expressions. They use no look-around, which many validators lack, so they
// accept every string that the type does, and in rare cases a few more.

import type { StringPattern } from "../../format/records.js";

const OTHER_BASES = "0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+";

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

function sourceOf(pattern: StringPattern): string {
  if (pattern === "string") return "[\\s\\S]*";
  if (pattern === "bigint") return `-?(?:0|[1-9][0-9]*|${OTHER_BASES})`;
  // TypeScript takes whatever `Number` reads, which includes blanks.
  if (pattern === "number") {
    return `(?:\\s*(?:[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?|${OTHER_BASES})\\s*|\\s+)`;
  }
  if ("casing" in pattern) {
    const allowed = /^(Upper|Cap)/.test(pattern.casing) ? "[^a-z]" : "[^A-Z]";
    return pattern.casing.endsWith("case") ? `${allowed}*` : `(?:${allowed}[\\s\\S]*)?`;
  }
  const { texts, holes } = pattern;
  const holeAt = (i: number): string =>
    // A hole that another follows directly takes one character.
    holes[i] === "string" && i + 1 < holes.length && !texts[i + 1] ? "[\\s\\S]" : sourceOf(holes[i]);
  return texts.map((text, i) => (i > 0 ? holeAt(i - 1) : "") + escape(text)).join("");
}

export const templatePattern = (pattern: StringPattern): string => `^${sourceOf(pattern)}$`;

/** The keys that a number index signature covers: numbers as JavaScript prints them. */
export const NUMERIC_KEY =
  "^(?:0|-?(?:[1-9][0-9]*(?:\\.[0-9]*[1-9])?|0\\.[0-9]*[1-9]|[1-9](?:\\.[0-9]*[1-9])?e[+-][0-9]+|Infinity)|NaN)$";
