// What fits its type may still hold what cannot be converted: in JSON a number such as 1e999, which `JSON.parse` makes an
// infinity, or under `unknown` a cycle or too many levels; in a value, NaN or an invalid date. Emitted code only notes
// that it may have met one. The rare copy that is under suspicion is then searched.

import type { Flaw, Issue, Validation } from "../casting/issue.js";
import { ISSUE_LIMIT, issueFrom, TOO_DEEP } from "../casting/explaining/wording.js";
import { writeDate } from "../model/builtins/date.js";
import { type Indexed, isPlainObject } from "../model/value-tests.js";

export const TOO_LARGE: Flaw = { message: "The number is too large for JavaScript" };
export const CYCLIC: Flaw = {
  message: "The value contains itself, which JSON cannot express",
  code: "depth",
};

/** A Map takes two steps for each level, and a type that is not recursive may lie above and below one that is. */
export const DEEPEST_LEVEL = 22_000;

/** Below this, a value is left to the search, which needs no stack. */
const DEEPEST_WATCHED_LEVEL = 100;

/** It only ever grows, so a getter that reads other JSON can hide nothing. */
let suspicions = 0;

export const suspicionCount = (): number => suspicions;

export const isInfinite = (json: unknown): boolean => json === Infinity || json === -Infinity;

export function watchNumber(json: unknown): unknown {
  if (isInfinite(json)) suspicions++;
  return json;
}

function isReadable(json: unknown, depth: number): boolean {
  if (typeof json !== "object") return !isInfinite(json);
  if (depth > DEEPEST_WATCHED_LEVEL) return false;
  if (Array.isArray(json)) {
    for (let i = 0; i < json.length; i++) if (!isReadable(json[i], depth + 1)) return false;
  } else if (isPlainObject(json)) {
    for (const key in json) if (!isReadable(json[key], depth + 1)) return false;
  }
  return true;
}

/** For a part that is kept as it is. */
export function watchJson(json: unknown): unknown {
  if (!isReadable(json, 0)) suspicions++;
  return json;
}

export const INVALID_DATE = "Expected a valid date";

/** Stands in a copy for what could not be written. */
class Unwritten {
  readonly expected: string;
  readonly message: string;

  constructor(expected: string, message: string) {
    this.expected = expected;
    this.message = message;
    suspicions++;
  }
}

/** For a primitive that JSON holds as it is, or `undefined` where it cannot be left out. */
export const writeLeaf = (value: unknown, expected: string): unknown =>
  typeof value === "number" && !Number.isFinite(value)
    ? new Unwritten(expected, `JSON has no ${value}`)
    : (value ?? null);

export const writeDateLeaf = (date: Date, expected: string): unknown =>
  writeDate(date) ?? new Unwritten(expected, INVALID_DATE);

function search(root: unknown): Issue[] {
  const issues: Issue[] = [];
  const path: PropertyKey[] = [];
  const levels: [owner: Indexed, keys: Iterator<PropertyKey>][] = [];
  const owners = new Set<unknown>();
  for (let item = root; issues.length < ISSUE_LIMIT;) {
    if (isInfinite(item)) issues.push(issueFrom("number", path, TOO_LARGE));
    if (item instanceof Unwritten) issues.push(issueFrom(item.expected, path, { message: item.message }));
    if (Array.isArray(item) || isPlainObject(item)) {
      if (owners.has(item) || levels.length === DEEPEST_LEVEL)
        return [...issues, issueFrom("unknown", path, owners.has(item) ? CYCLIC : TOO_DEEP)];
      owners.add(item);
      levels.push([item as Indexed, Array.isArray(item) ? item.keys() : Object.keys(item).values()]);
    }
    let next: IteratorResult<PropertyKey> | undefined;
    while ((next = levels.at(-1)?.[1].next())?.done) owners.delete(levels.pop()?.[0]);
    if (!next) break;
    path.length = levels.length - 1;
    path.push(next.value);
    item = levels[levels.length - 1][0][next.value];
  }
  return issues;
}

/** `value` has just been copied, and `before` is what `suspicionCount` gave until then. */
export function unlessFaulty<T>(before: number, value: T): Validation<T> {
  if (suspicions === before) return { value };
  const issues = search(value);
  return issues.length > 0 ? { issues } : { value };
}
