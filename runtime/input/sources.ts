// What a source holds under each name, before any type is asked. Keys such as `a.b` and `a[b]` are split only when
// the type wants something below `a`, so a field or a dictionary may also have such a key as it is.

import { isInherited } from "../model/objects.js";
import { type Indexed, isWeakTarget, ownValue } from "../model/value-tests.js";
import { TooDeep } from "./conversion.js";

/** A key has at most this many steps. */
const DEEPEST_KEY = 32;

/** An object that inherits from this has no `__proto__` to set, and is quicker than one with no prototype. */
const NOTHING: object = /* @__PURE__ */ Object.create(null);

/** The parts of flat keys that follow one name. A key that was repeated holds a list. */
export class Entries {
  readonly values: Indexed = Object.create(NOTHING);
  /** Names ignore case, and a comma separates items. */
  isHeaders = false;
  // A union remembers what it made of an input by its identity. If each member that it tries made these two anew,
  // the work would double at each level.
  groups: Map<string, Entries> | undefined;
  joined: Entries | undefined;

  add(key: string, value: unknown): void {
    const earlier = this.values[key];
    if (earlier === undefined) {
      this.values[key] = Array.isArray(value) ? [...value] : value;
    } else {
      const list = Array.isArray(earlier) ? earlier : (this.values[key] = [earlier]);
      if (Array.isArray(value)) for (const item of value) list.push(item);
      else list.push(value);
    }
  }
}

/** Either kind of thing that has named parts. */
export type Named = Entries | Indexed;

export const valuesOf = (source: Named): Indexed => (source instanceof Entries ? source.values : source);

export const keysOf = (source: Named): string[] => Object.keys(valuesOf(source));

export function valueAt(source: Named, key: string, isInheritedName = isInherited(key)): unknown {
  if (source instanceof Entries) return source.values[source.isHeaders ? key.toLowerCase() : key];
  return isInheritedName ? ownValue(source, key) : source[key];
}

export const firstStepOf = (key: string): string => key.split(/[.[]/, 1)[0];

const DOT = 46;
const BRACKET = 91;

/** Whether a further step starts at this place in a key. */
export const hasStepAt = (key: string, at: number): boolean =>
  at < key.length && (key.charCodeAt(at) === DOT || key.charCodeAt(at) === BRACKET);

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

export function requireShallow(key: string): void {
  let steps = 0;
  for (let i = 0; key.length > DEEPEST_KEY && i < key.length && steps < DEEPEST_KEY; i++)
    if (hasStepAt(key, i)) steps++;
  if (steps >= DEEPEST_KEY) throw new TooDeep(DEEPEST_KEY, [firstStepOf(key).slice(0, 100)]);
}

/** What the keys that go on below a name hold, by that name. Undefined if no key does. */
export function groupsOf(source: Named): Map<string, Entries> | undefined {
  if (source instanceof Entries && source.groups) return source.groups;
  let groups: Map<string, Entries> | undefined;
  for (const key of keysOf(source)) {
    requireShallow(key);
    const [head, rest] = splitKey(key) ?? [];
    if (head === undefined) continue;
    const group = (groups ??= new Map<string, Entries>()).get(head) ?? new Entries();
    groups.set(head, group);
    group.add(rest as string, valueAt(source, key));
  }
  if (source instanceof Entries) source.groups = groups;
  return groups;
}

/** `a=1&a[]=2` is one list. `a[b]=1&a.c=2` is one object, though Express's parser nests only the first. */
export function joinedWith(group: Entries, raw: unknown): Entries {
  if (isBlank(raw)) return group;
  if (group.joined) return group.joined;
  const joined = new Entries();
  for (const part of isNamed(raw) ? [group, raw] : [group])
    for (const key of keysOf(part)) joined.add(key, valueAt(part, key));
  if (!isNamed(raw)) joined.add("", raw);
  return (group.joined = joined);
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

/** Nothing was entered: no text, no number, no date or no file. */
export function isBlank(raw: unknown): boolean {
  if (typeof raw === "string") return raw.trim() === "";
  const file = raw as Indexed | undefined;
  return (
    raw === undefined ||
    raw !== raw ||
    (raw instanceof Date && Number.isNaN(raw.getTime())) ||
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
