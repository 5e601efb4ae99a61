import { createHasher, hasContent, haveEqualContent } from "../content.js";
import { passState } from "../one-pass.js";
import type { ConstraintRule } from "./rule.js";

/** Compares arrays, plain objects and dates by content, as JSON Schema does, and the rest by identity. */
export function hasUniqueItems(list: readonly unknown[]): boolean {
  if (list.length < 2) return true;
  if (new Set(list).size < list.length) return false;
  const byHash = new Map<number, unknown>();
  let hashOf: ((value: unknown) => number) | undefined;
  for (const item of list) {
    if (!hasContent(item)) continue;
    let hash = (hashOf ??= passState(createHasher))(item);
    for (; byHash.has(hash); hash++) if (haveEqualContent(item, byHash.get(hash))) return false;
    byHash.set(hash, item);
  }
  return true;
}

export const uniqueItems: ConstraintRule = {
  on: "arrays",
  takes: "flag",
  test: () => hasUniqueItems,
  wanted: () => "no repeated items",
};
