import type { Span } from "../../diagnostics/location.js";

/** The stretch of `text` outside which `other` is the same. */
export function changedSpan(text: string, other: string): Span {
  const shortest = Math.min(text.length, other.length);
  let [start, tail] = [0, 0];
  while (start < shortest && text[start] === other[start]) start++;
  while (start + tail < shortest && text[text.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  return { start, end: text.length - tail };
}
