// What a source holds under each name, before any type is asked. Keys such as `a.b` and `a[b]` are split only when
// the type wants something below `a`, so a field or a dictionary may also have such a key as it is.

import { isInherited } from "../model/objects.js";
import { type Indexed, isWeakTarget, ownValue } from "../model/value-tests.js";

/** A key has at most this many steps. */
export const DEEPEST_KEY = 32;

/** The parts of flat keys that follow one name. A key that was repeated holds a list. */
export class Entries {
  readonly values = new Map<string, unknown>();
  /** The lists that `add` made, as opposed to those that it was given. */
  #repeated: Set<string> | undefined;
  /** Names ignore case, and a comma separates items. */
  isHeaders = false;

  add(key: string, value: unknown): void {
    const earlier = this.values.get(key);
    if (earlier === undefined) this.values.set(key, value);
    else if (this.#repeated?.has(key)) (earlier as unknown[]).push(value);
    else {
      this.values.set(
        key,
        Array.isArray(earlier) || Array.isArray(value) ? [earlier, value].flat() : [earlier, value],
      );
      (this.#repeated ??= new Set()).add(key);
    }
  }
}

/** Either kind of thing that has named parts. */
export type Named = Entries | Indexed;

export const keysOf = (source: Named): string[] =>
  source instanceof Entries ? [...source.values.keys()] : Object.keys(source);

export function valueAt(source: Named, key: string, isInheritedName = isInherited(key)): unknown {
  if (source instanceof Entries) return source.values.get(source.isHeaders ? key.toLowerCase() : key);
  return isInheritedName ? ownValue(source, key) : source[key];
}

export const firstStepOf = (key: string): string => key.split(/[.[]/, 1)[0];

/** Every key is asked, and on short ones a loop is quicker than a search. */
export function hasSteps(key: string): boolean {
  for (let i = 0; i < key.length; i++) if (key[i] === "." || key[i] === "[") return true;
  return false;
}

/** The first step of a key and the rest, which is a key again: `a[b].c` gives `a` and `b.c`. */
function splitKey(key: string): [head: string, rest: string] | undefined {
  // A key that starts with a bracket has the empty step of `a[][b]`.
  const at = key.search(/[.[]/);
  if (at < 0) return undefined;
  if (key[at] === ".") return [key.slice(0, at), key.slice(at + 1)];
  const end = key.indexOf("]", at);
  if (end < 0) return undefined;
  return [key.slice(0, at), key.slice(at + 1, end) + key.slice(end + 1)];
}

export function isTooDeep(key: string): boolean {
  let steps = 0;
  for (let i = 0; key.length > DEEPEST_KEY && i < key.length && steps < DEEPEST_KEY; i++)
    if (key[i] === "." || key[i] === "[") steps++;
  return steps >= DEEPEST_KEY;
}

/** What the keys that go on below a name hold, by that name. Undefined if no key does. */
export function groupsOf(source: Named): Map<string, Entries> | undefined {
  let groups: Map<string, Entries> | undefined;
  for (const key of keysOf(source)) {
    if (!hasSteps(key)) continue;
    const [head, rest] = splitKey(key) ?? [];
    if (head === undefined) continue;
    const group = (groups ??= new Map<string, Entries>()).get(head) ?? new Entries();
    groups.set(head, group);
    group.add(rest as string, valueAt(source, key));
  }
  return groups;
}

/** By tag, so that those of another realm or of a polyfill count too. */
export function entriesOf(source: unknown): Entries | undefined {
  const tag = (source as Indexed | undefined)?.[Symbol.toStringTag];
  if (tag !== "URLSearchParams" && tag !== "FormData" && tag !== "Headers") return undefined;
  const entries = new Entries();
  entries.isHeaders = tag === "Headers";
  (source as URLSearchParams).forEach((value, key) => entries.add(key, value));
  return entries;
}

/** Nothing was entered: no text, no number, or no file. */
export function isBlank(raw: unknown): boolean {
  if (typeof raw === "string") return raw.trim() === "";
  const file = raw as Indexed | undefined;
  return (
    raw === undefined ||
    raw !== raw ||
    (file?.[Symbol.toStringTag] === "File" && file.size === 0 && !file.name)
  );
}

/** `process.env` and the objects of some frameworks have a prototype of their own, so any ordinary object counts. */
export const isNamed = (raw: unknown): raw is Named =>
  isWeakTarget(raw) && Object.prototype.toString.call(raw) === "[object Object]";

/** Every name with what it holds. Keys are split only if what they hold can have parts. */
export function namedParts(source: Named, isSplit: boolean): [name: string, raw: unknown][] {
  const groups = isSplit ? groupsOf(source) : undefined;
  const whole = [...keysOf(source)].filter((key) => !groups || (!splitKey(key) && !groups.has(key)));
  return [...whole.map((key): [string, unknown] => [key, valueAt(source, key)]), ...(groups ?? [])];
}

/** For a type that says nothing: flat keys become nested objects, and nothing else changes. */
export function plainValue(raw: unknown): unknown {
  if (!(raw instanceof Entries)) return raw;
  const parts = namedParts(raw, true).map(([name, part]): [string, unknown] => [name, plainValue(part)]);
  return parts.length === 1 && parts[0][0] === "" ? [parts[0][1]].flat() : Object.fromEntries(parts);
}
