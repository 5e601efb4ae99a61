// The state of one call to `encode`, and the smallest things that it writes.

import { DEPTH_LIMIT, LONGEST_COUNT, LONGEST_REFERENCE } from "../../format/encoding.js";

/** Emitted code reads `view`, which `reserve` may replace, and decrements `depth`. */
export interface Writer {
  /** Zero from `at` onwards, so padding never shows what an earlier call wrote. */
  bytes: Uint8Array;
  view: DataView;
  at: number;
  /** Every string so far, end to end. One conversion to UTF-8 is much quicker than many. */
  text: string;
  /** Recent strings by a cheap hash, and where each starts in `text`. */
  readonly recent: string[];
  readonly recentStarts: Uint32Array;
  /** How many optional fields were empty, and which of those held `undefined`. */
  emptyCount: number;
  undefineds: number[];
  depth: number;
  /** The values of recursive types that are being written, outermost first. */
  ancestors: unknown[];
  /** After a failure: for each collection on the way to it, how many items had been written. */
  progress: Map<unknown, number> | undefined;
  /** See `Choosing`. */
  mayGuess: boolean;
  hasGuessed: boolean;
}

export type Put = (writer: Writer, value: unknown) => void;

/** Thrown for any value that does not fit. It carries nothing, as the cause is looked for afterwards. */
export const MISFIT: unique symbol = /* @__PURE__ */ Symbol("misfit");

const RECENT_COUNT = 512;
const SHORTEST_REFERENCE = 4;

/** Shallower values are not searched for cycles. */
const SUSPICIOUS_DEPTH = 16;

export function createWriter(): Writer {
  const bytes = new Uint8Array(4096);
  return {
    bytes,
    view: new DataView(bytes.buffer),
    at: 0,
    text: "",
    recent: Array.from({ length: RECENT_COUNT }, () => ""),
    recentStarts: new Uint32Array(RECENT_COUNT),
    emptyCount: 0,
    undefineds: [],
    depth: 0,
    ancestors: [],
    progress: undefined,
    mayGuess: true,
    hasGuessed: false,
  };
}

export function resetWriter(writer: Writer): void {
  writer.bytes.fill(0, 0, writer.at);
  if (writer.text) writer.recent.fill("");
  writer.text = "";
  writer.at = writer.emptyCount = writer.depth = 0;
  writer.undefineds = [];
  writer.ancestors = [];
  writer.progress = undefined;
  writer.mayGuess = true;
  writer.hasGuessed = false;
}

export function misfit(): never {
  throw MISFIT;
}

/** Goes in the `catch` around a collection's items, so that the search for the cause can skip those that passed. */
export function noteFailure(writer: Writer, collection: unknown, index: number, thrown: unknown): never {
  (writer.progress ??= new Map()).set(collection, index);
  throw thrown;
}

function grow(writer: Writer, size: number): void {
  const bytes = new Uint8Array(Math.max(size, 2 * writer.bytes.length));
  bytes.set(writer.bytes.subarray(0, writer.at));
  writer.bytes = bytes;
  writer.view = new DataView(bytes.buffer);
}

/** Gives the offset of `size` bytes, all zero. */
export function reserve(writer: Writer, size: number): number {
  const { at } = writer;
  if (at + size > writer.bytes.length) grow(writer, at + size);
  writer.at = at + size;
  return at;
}

/** Seven bits in each byte, lowest first. */
export function putCount(writer: Writer, count: number): void {
  let at = reserve(writer, LONGEST_COUNT);
  const { bytes } = writer;
  for (; count > 127; count = Math.floor(count / 128)) bytes[at++] = count | 128;
  bytes[at] = count;
  writer.at = at + 1;
}

export const sizeOfCount = (count: number): number =>
  count > 127 ? 1 + sizeOfCount(Math.floor(count / 128)) : 1;

export function putFloat(writer: Writer, value: number): void {
  const at = reserve(writer, 8);
  writer.view.setFloat64(at, value, true);
}

export function putString(writer: Writer, value: unknown): void {
  if (typeof value !== "string") misfit();
  const { length } = value;
  if (length >= SHORTEST_REFERENCE && length <= LONGEST_REFERENCE) {
    const sample = value.charCodeAt(length - 1) * 31 + value.charCodeAt(length - 3) * 7;
    const slot = (length * 97 + sample + value.charCodeAt(length >> 1) * 13) & (RECENT_COUNT - 1);
    if (writer.recent[slot] === value) {
      putCount(writer, 2 * length + 1);
      return putCount(writer, writer.recentStarts[slot]);
    }
    writer.recent[slot] = value;
    writer.recentStarts[slot] = writer.text.length;
  }
  putCount(writer, 2 * length);
  writer.text += value;
}

/** A layout has one pattern for an absent field and for `undefined`, so the difference is kept beside it. */
export function noteEmpty(writer: Writer, holdsUndefined: boolean): void {
  if (holdsUndefined) writer.undefineds.push(writer.emptyCount);
  writer.emptyCount++;
}

/** Goes one level into a value of a recursive type. */
export function descend(writer: Writer, value: unknown): void {
  const { ancestors } = writer;
  const depth = writer.depth++;
  ancestors[depth] = value;
  // In a cycle the path repeats, so sooner or later a value equals the one halfway up (Floyd).
  if (depth >= DEPTH_LIMIT || (depth >= SUSPICIOUS_DEPTH && ancestors[depth >> 1] === value)) misfit();
}
