// Collections, given the functions for their items. Both engines use these.

import { assignKey } from "../../../model/own-keys.js";
import type { Indexed } from "../../../model/value-tests.js";
import { damaged } from "../../errors.js";
import { itemAt } from "../../shapes/shape.js";
import { advance, type Reader, type Take, takeLength, takeString } from "../reader.js";
import { misfit, noteFailure, type Put, putCount, putString, reserve, type Writer } from "../writer.js";

// An item that takes no room gets one byte, so that a count can never exceed the bytes that follow it.

function putItem(writer: Writer, put: Put, value: unknown): void {
  const { at } = writer;
  put(writer, value);
  if (writer.at === at) reserve(writer, 1);
}

function takeItem(reader: Reader, take: Take): unknown {
  const { at } = reader;
  const value = take(reader);
  if (reader.at === at) advance(reader, 1);
  return value;
}

/** Reads `length` items of a fixed size, from the offset `at`. */
export type ReadItems = (view: DataView, at: number, length: number, reader: Reader) => unknown[];

/** An array of this many items is still an ordinary young object to the garbage collector. */
const ITEMS_AT_ONCE = 8192;

/**
 * A long array is joined from short ones at the end. If it were made first, the garbage collector would move it to the
 * old generation while it is filled, and its items could then not be freed until the next full collection.
 */
export function takeInlineArray(
  reader: Reader,
  itemSize: number,
  readItems: ReadItems,
  readMany = readItems,
): unknown[] {
  const length = takeLength(reader);
  const start = advance(reader, length * itemSize);
  if (length <= ITEMS_AT_ONCE) return readItems(reader.view, start, length, reader);
  const pieces: unknown[][] = [];
  for (let i = 0; i < length; i += ITEMS_AT_ONCE) {
    pieces.push(readMany(reader.view, start + i * itemSize, Math.min(ITEMS_AT_ONCE, length - i), reader));
  }
  return ([] as unknown[]).concat(...pieces);
}

/**
 * Lets `new` make plain objects. If the objects of a literal outlive one collection, as a long array's do, V8
 * allocates all its later ones in the old generation, which is four times slower. It never does so for a constructor.
 */
export function plainConstructor<Constructor extends { prototype: unknown }>(
  assign: Constructor,
): Constructor {
  assign.prototype = Object.prototype;
  return assign;
}

export function putSet(writer: Writer, set: unknown, put: Put): void {
  if (!(set instanceof Set)) misfit();
  putCount(writer, set.size);
  let i = 0;
  try {
    for (const value of set) {
      putItem(writer, put, value);
      i++;
    }
  } catch (thrown) {
    noteFailure(writer, set, i, thrown);
  }
}

export function takeSet(reader: Reader, take: Take): Set<unknown> {
  const set = new Set();
  for (let left = takeLength(reader); left > 0; left--) set.add(takeItem(reader, take));
  return set;
}

export function putMap(writer: Writer, map: unknown, putKey: Put, put: Put): void {
  if (!(map instanceof Map)) misfit();
  putCount(writer, map.size);
  let i = 0;
  try {
    for (const [key, value] of map) {
      putItem(writer, putKey, key);
      put(writer, value);
      i++;
    }
  } catch (thrown) {
    noteFailure(writer, map, i, thrown);
  }
}

export function takeMap(reader: Reader, takeKey: Take, take: Take): Map<unknown, unknown> {
  const map = new Map();
  for (let left = takeLength(reader); left > 0; left--) map.set(takeItem(reader, takeKey), take(reader));
  return map;
}

interface Variadic<Item> {
  readonly head: readonly Item[];
  readonly rest: Item;
  readonly tail: readonly Item[];
  readonly minimumLength: number;
}

export function putVariadic(writer: Writer, list: unknown, items: Variadic<Put>): void {
  if (!Array.isArray(list) || list.length < items.minimumLength) misfit();
  const { length } = list;
  putCount(writer, length);
  let i = 0;
  try {
    for (; i < length; i++) putItem(writer, itemAt(items, i, length), list[i]);
  } catch (thrown) {
    noteFailure(writer, list, i, thrown);
  }
}

export function takeVariadic(reader: Reader, items: Variadic<Take>): unknown[] {
  const { at } = reader;
  const length = takeLength(reader);
  if (length < items.minimumLength)
    damaged(at, `a tuple needs ${items.minimumLength} items, but has ${length}`);
  const list: unknown[] = [];
  for (let i = 0; i < length; i++) list.push(takeItem(reader, itemAt(items, i, length)));
  return list;
}

/** The index signatures of an object: for each, the keys that it covers (all, if null) and its values. */
type Signatures<Item> = readonly (readonly [covers: ((key: string) => boolean) | null, item: Item])[];

function itemFor<Item>(
  key: string,
  declared: readonly string[],
  signatures: Signatures<Item>,
): Item | undefined {
  if (declared.includes(key)) return undefined;
  for (const [covers, item] of signatures) if (!covers || covers(key)) return item;
  return undefined;
}

/** The keys of an object other than its declared fields. */
export function putKeyed(
  writer: Writer,
  owner: unknown,
  declared: readonly string[],
  signatures: Signatures<Put>,
): void {
  const keys = Object.keys(owner as object).filter((key) => itemFor(key, declared, signatures));
  putCount(writer, keys.length);
  let i = 0;
  try {
    for (; i < keys.length; i++) {
      putString(writer, keys[i]);
      itemFor(keys[i], declared, signatures)?.(writer, (owner as Indexed)[keys[i]]);
    }
  } catch (thrown) {
    noteFailure(writer, owner, i, thrown);
  }
}

export function takeKeyed(
  reader: Reader,
  owner: object,
  declared: readonly string[],
  signatures: Signatures<Take>,
): void {
  for (let left = takeLength(reader); left > 0; left--) {
    const { at } = reader;
    const key = takeString(reader);
    const take = itemFor(key, declared, signatures) ?? damaged(at, "no index signature covers this key");
    assignKey(owner, key, take(reader));
  }
}
