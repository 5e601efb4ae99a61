// The conformance table that threads share, as bytes. All numbers are unsigned, and words are 32 bits.
//
//   header | threads | images | index of level 0 | index of level 1 | … | entries
//
// Every region has a fixed place, and nothing here is ever moved or freed, so a reader can never meet reused memory.
// Images that can be unloaded are listed apart, in slots that are used again: see shared-table-loads.ts.
// An index is an open-addressed table of entry numbers, 0 for an empty slot. Growing means filling the next one.

import { hashLanes } from "../hash.js";

export const TABLE_MAGIC = 0x54474354;
export const TABLE_VERSION = 1;

/** Byte offsets of the header's words. */
export const HEADER = {
  magic: 0,
  version: 4,
  /** How many indices there is room for. The place of every region follows from it. */
  levels: 8,
  /** The index that readers use. */
  level: 12,
  /** One more than `level` while the next index is being filled, and otherwise equal to it. */
  nextLevel: 16,
  /** Entry numbers handed out, from 1. A writer that died may have left one unused. */
  entries: 20,
  /** Counts loads in all threads. A negative entry holds only while its stamp equals this. */
  generation: 24,
  /** Bytes handed out in the region of images. */
  imageBytes: 28,
  /** The newest image, or 0. */
  lastImage: 32,
  /** 1 once something did not fit. From then on, absence from the table proves nothing. */
  full: 36,
  /** Threads that have ever attached. */
  threads: 40,
  /** Means nothing: a thread adds to it to learn whether two buffers are the same memory. */
  probe: 44,
  /** Entries whose writers finished. An index that holds fewer has been damaged. */
  published: 48,
  /** The newest slot for an image that can be unloaded, or 0. */
  lastSlot: 52,
  /** Tickets handed out, from 1. */
  tickets: 56,
  /** Counts the images that have been put in slots. */
  slotChanges: 60,
} as const;

/** `image` is 0 in a negative entry, whose `value` is its stamp. Otherwise `value` is a record's number. */
export const ENTRY = { low: 0, high: 4, image: 8, value: 12, check: 16, size: 20 } as const;

/** One `conformances` section of an image. `id` and `url` point to texts: a length, a checksum, then UTF-8. */
export const IMAGE = { previous: 0, status: 4, id: 8, url: 12, size: 16 } as const;
export const IMAGE_STATUS = { partial: 0, complete: 1, withdrawn: 2 } as const;
export const TEXT = { length: 0, check: 4, bytes: 8 } as const;

/** Thread n has slot `n % THREAD_SLOTS`, so the newest are the ones on record. */
export const THREAD = { number: 0, images: 4, answers: 8, size: 12 } as const;
export const THREAD_SLOTS = 32;
const THREADS_START = 64;
export const IMAGES_START = 448;

export const MAX_LEVELS = 20;

export type Width = 1 | 2 | 4;

/** Reads one number. A thread does it atomically; an inspector does it from copied pages. */
export type ReadMemory = (offset: number, width: Width) => number;

export interface IndexLayout {
  readonly start: number;
  readonly slots: number;
  readonly width: Width;
  /** The highest entry number that it may hold, which keeps a quarter of its slots empty. */
  readonly limit: number;
}

export interface TableLayout {
  readonly imagesEnd: number;
  readonly indices: readonly IndexLayout[];
  readonly entriesStart: number;
  readonly capacity: number;
  readonly byteLength: number;
}

export const limitOfLevel = (level: number): number => 12 << level;

export function tableLayout(levels: number): TableLayout {
  const capacity = limitOfLevel(levels - 1);
  const imagesEnd = IMAGES_START + 4096 + capacity * 4;
  const indices: IndexLayout[] = [];
  let start = imagesEnd;
  for (let level = 0; level < levels; level++) {
    const slots = 16 << level;
    const limit = limitOfLevel(level);
    const width = limit < 0x100 ? 1 : limit < 0x10000 ? 2 : 4;
    indices.push({ start, slots, width, limit });
    start += slots * width;
  }
  return { imagesEnd, indices, entriesStart: start, capacity, byteLength: start + capacity * ENTRY.size };
}

export const entryOffset = (layout: TableLayout, number: number): number =>
  layout.entriesStart + (number - 1) * ENTRY.size;

export const threadOffset = (number: number): number => THREADS_START + (number % THREAD_SLOTS) * THREAD.size;

export type TableKey = readonly [low: number, high: number];

/** `protocol` and `type` are keys of a conformance index. */
export const tableKey = (protocol: string, type: string): TableKey => hashLanes(`${protocol} ${type}`);

/** The record number of the entry by which an image finds itself, under `tableKey(id, url)`. */
export const NO_RECORD = 0xffffffff;

export interface TableEntry {
  readonly key: TableKey;
  readonly image: number;
  readonly value: number;
}

/** Leaves out a negative entry's stamp, the only part of an entry that changes. */
export const entryCheck = ({ key, image, value }: TableEntry): number =>
  hashLanes(`${key} ${image} ${image && value}`)[0];

export function readEntry(read: ReadMemory, offset: number): TableEntry {
  return {
    key: [read(offset + ENTRY.low, 4), read(offset + ENTRY.high, 4)],
    image: read(offset + ENTRY.image, 4),
    value: read(offset + ENTRY.value, 4),
  };
}

/** The entry numbers in one index. */
export function* numbersIn(read: ReadMemory, { start, slots, width }: IndexLayout): Generator<number> {
  for (let slot = 0; slot < slots; slot++) {
    const number = read(start + slot * width, width);
    if (number) yield number;
  }
}

export interface TableImage {
  readonly offset: number;
  readonly status: number;
  /** The id of its section. */
  readonly id: string;
  /** Empty where the output format cannot tell. */
  readonly url: string;
}

export function damagedTable(reason: string): Error {
  return new Error(`typeglass: the shared cache is damaged: ${reason}. Make a new one with shareCache().`);
}

export function checkImageRange(layout: TableLayout, offset: number, length: number): void {
  if (offset < IMAGES_START || offset % 4 || offset + length > layout.imagesEnd) {
    throw damagedTable("an image lies outside its region");
  }
}

function readText(read: ReadMemory, layout: TableLayout, offset: number): string {
  checkImageRange(layout, offset, TEXT.bytes);
  const length = read(offset + TEXT.length, 4);
  checkImageRange(layout, offset, TEXT.bytes + length);
  const text = new TextDecoder().decode(
    Uint8Array.from({ length }, (_, i) => read(offset + TEXT.bytes + i, 1)),
  );
  if (hashLanes(text)[0] !== read(offset + TEXT.check, 4)) throw damagedTable("a text fails its checksum");
  return text;
}

export function readImage(read: ReadMemory, layout: TableLayout, offset: number): TableImage {
  checkImageRange(layout, offset, IMAGE.size);
  return {
    offset,
    status: read(offset + IMAGE.status, 4),
    id: readText(read, layout, read(offset + IMAGE.id, 4)),
    url: readText(read, layout, read(offset + IMAGE.url, 4)),
  };
}

/** Oldest first. */
export function readImages(read: ReadMemory, layout: TableLayout): TableImage[] {
  const images = new Map<number, TableImage>();
  for (let offset = read(HEADER.lastImage, 4); offset; offset = read(offset + IMAGE.previous, 4)) {
    if (images.has(offset)) throw damagedTable("its list of images is a loop");
    images.set(offset, readImage(read, layout, offset));
  }
  return [...images.values()].reverse();
}
