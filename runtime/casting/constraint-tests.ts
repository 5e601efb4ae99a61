// The constraints that take more than a comparison. Emitted checks import them one by one.

import { isPlainObject } from "../model/value-tests.js";

/** JSON Schema measures strings in code points. */
export function codePointCount(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += (text.codePointAt(i) as number) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Allows for rounding in the division, so that 0.3 is a multiple of 0.1. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  const quotient = value / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * Number.EPSILON * 4;
}

/** Past this depth, items are compared by identity. */
const COMPARED_DEPTH = 200;

/** Compares arrays, plain objects and dates by content, as JSON Schema does, and the rest by identity. */
export function hasUniqueItems(list: readonly unknown[]): boolean {
  const numbers = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  let count = 0;
  const numberOf = (value: unknown, depth: number): number => {
    let number = numbers.get(value);
    if (number !== undefined) return number;
    // Set before the contents are read, so that a cycle ends here.
    numbers.set(value, (number = count++));
    const content = depth < COMPARED_DEPTH ? contentOf(value, depth + 1) : undefined;
    if (content === undefined) return number;
    number = byContent.get(content) ?? number;
    byContent.set(content, number);
    numbers.set(value, number);
    return number;
  };
  const contentOf = (value: unknown, depth: number): string | undefined => {
    if (value instanceof Date) return `date ${+value}`;
    if (Array.isArray(value)) return `array ${Array.from(value, (item) => numberOf(item, depth))}`;
    if (!isPlainObject(value)) return undefined;
    const keys = Object.keys(value).sort();
    return `object ${keys.map((key) => [numberOf(key, depth), numberOf(value[key], depth)])}`;
  };
  return new Set(Array.from(list, (item) => numberOf(item, 0))).size === list.length;
}
