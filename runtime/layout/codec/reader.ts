// The state of one call to `decode`, and the smallest things that it reads. Nothing in the input is trusted:
// every item of a collection takes at least one byte, so no count can ask for more work than the input pays for.

import { DEPTH_LIMIT, LONGEST_COUNT, LONGEST_REFERENCE } from "../../format/encoding.js";
import { damaged } from "../errors.js";

/** Emitted code reads `view` and `at`, and decrements `depth`. */
export interface Reader {
  readonly bytes: Uint8Array;
  /** Of the same bytes, or of a copy. Set when the body is read. */
  view: DataView;
  at: number;
  text: string;
  textAt: number;
  /** How many optional fields have been empty. */
  emptyCount: number;
  /** Which of them hold `undefined`, last first. */
  readonly undefineds: number[];
  depth: number;
}

export type Take = (reader: Reader) => unknown;

function truncated({ at, bytes }: Reader, size: number): never {
  return damaged(at, `the data is cut short: it needs ${size} more bytes, but has ${bytes.length - at}`);
}

/** Gives the offset of the next `size` bytes. */
export function advance(reader: Reader, size: number): number {
  const { at } = reader;
  if (at + size > reader.bytes.length) truncated(reader, size);
  reader.at = at + size;
  return at;
}

function takeLongCount(reader: Reader, first: number): number {
  let count = first & 127;
  for (let i = 1, scale = 128; i < LONGEST_COUNT; i++, scale *= 128) {
    const byte = reader.bytes[advance(reader, 1)];
    count += (byte & 127) * scale;
    if (byte < 128) return count;
  }
  return damaged(reader.at - LONGEST_COUNT, `a count is longer than ${LONGEST_COUNT} bytes`);
}

export function takeCount(reader: Reader): number {
  const first = reader.bytes[advance(reader, 1)];
  return first < 128 ? first : takeLongCount(reader, first);
}

/** The number of items in a collection. */
export function takeLength(reader: Reader): number {
  const length = takeCount(reader);
  if (length > reader.bytes.length - reader.at) truncated(reader, length);
  return length;
}

export const takeFloat = (reader: Reader): number => reader.view.getFloat64(advance(reader, 8), true);

function takeReference(reader: Reader, at: number, length: number): string {
  const start = takeCount(reader);
  // It may point only at text that has been read, so references cannot form a loop.
  if (length > LONGEST_REFERENCE || start + length > reader.textAt) {
    damaged(at, "a reference to an earlier string is out of range");
  }
  return reader.text.slice(start, start + length);
}

export function takeString(reader: Reader): string {
  const { at, text, textAt } = reader;
  const count = takeCount(reader);
  if (count & 1) return takeReference(reader, at, (count - 1) / 2);
  const end = textAt + count / 2;
  if (end > text.length) damaged(at, "a string is out of range: it runs past the end of the text");
  reader.textAt = end;
  return text.slice(textAt, end);
}

/** Asked once for each optional field that is empty. */
export function wasUndefined(reader: Reader, isForbidden?: boolean): boolean {
  const { undefineds } = reader;
  const number = reader.emptyCount++;
  if (undefineds.length === 0 || undefineds[undefineds.length - 1] !== number) return false;
  if (isForbidden) damaged(reader.at, "a field that may only be absent holds undefined");
  undefineds.pop();
  return true;
}

/** Goes one level into a value of a recursive type. */
export function deepen(reader: Reader): void {
  if (reader.depth++ >= DEPTH_LIMIT)
    damaged(reader.at, `the data is nested more than ${DEPTH_LIMIT} levels deep`);
}
