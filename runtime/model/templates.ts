// Matches as the checker does, which is not as a regular expression would: each hole ends at the first occurrence
// of the text after it, with no backtracking, and a hole followed directly by another takes one character.

import type { StringPattern } from "../format/records.js";

const BIGINT = /^-?(0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

function recase(casing: string, text: string): string {
  const end = /^(Upper|Lower)/.test(casing) ? text.length : 1;
  const head = text.slice(0, end);
  return (/^(Upper|Cap)/.test(casing) ? head.toUpperCase() : head.toLowerCase()) + text.slice(end);
}

export function matchesTemplate(text: string, pattern: StringPattern): boolean {
  if (pattern === "string") return true;
  if (pattern === "number") return text !== "" && Number.isFinite(+text);
  if (pattern === "bigint") return BIGINT.test(text);
  if ("casing" in pattern) return recase(pattern.casing, text) === text && matchesTemplate(text, pattern.of);

  const { texts, holes } = pattern;
  const first = texts[0];
  const last = texts[holes.length];
  if (text.length < first.length + last.length || !text.startsWith(first) || !text.endsWith(last))
    return false;
  const body = text.slice(0, text.length - last.length);
  let start = first.length;
  for (let i = 1; i < holes.length; i++) {
    const end = texts[i] ? body.indexOf(texts[i], start) : start + 1;
    if (end < 0 || end > body.length || !matchesTemplate(body.slice(start, end), holes[i - 1])) return false;
    start = end + texts[i].length;
  }
  return matchesTemplate(body.slice(start), holes[holes.length - 1]);
}
