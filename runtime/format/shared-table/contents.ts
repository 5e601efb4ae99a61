// Reads a whole shared table and trusts none of it. Writers may be at work meanwhile, so each counter is read
// after whatever it must cover.

import {
  damagedTable,
  ENTRY,
  entryCheck,
  entryOffset,
  HEADER,
  IMAGE_STATUS,
  IMAGES_START,
  MAX_LEVELS,
  NO_RECORD,
  numbersIn,
  readEntry,
  readImages,
  type ReadMemory,
  TABLE_MAGIC,
  TABLE_VERSION,
  type TableEntry,
  type TableImage,
  type TableLayout,
  tableLayout,
  THREAD,
  THREAD_SLOTS,
  threadOffset,
  type Width,
} from "./layout.js";
import { readLoads } from "./load-slots.js";

export interface TableThread {
  readonly number: number;
  /** How many images it has announced, and how many answers it has written. */
  readonly images: number;
  readonly answers: number;
}

export interface TableContents {
  readonly layout: TableLayout;
  readonly generation: number;
  readonly full: boolean;
  readonly indexWidth: Width;
  /** Bytes in use, outgrown indices included. The rest of the buffer has never been written. */
  readonly bytes: number;
  /** Positive and negative, stale negatives included. */
  readonly entries: readonly TableEntry[];
  readonly images: readonly TableImage[];
  readonly threads: readonly TableThread[];
}

function readLayout(read: ReadMemory, byteLength: number): TableLayout {
  if (byteLength < IMAGES_START || read(HEADER.magic, 4) !== TABLE_MAGIC) {
    throw new Error("typeglass: this buffer is not a shared cache. Pass the one that shareCache() returned.");
  }
  const version = read(HEADER.version, 4);
  if (version !== TABLE_VERSION) {
    throw new Error(
      `typeglass: the shared cache has version ${version}, but this copy reads version ${TABLE_VERSION}. Use one version of typeglass in all threads.`,
    );
  }
  const levels = read(HEADER.levels, 4);
  const layout = levels >= 1 && levels <= MAX_LEVELS ? tableLayout(levels) : undefined;
  if (layout?.byteLength !== byteLength) throw damagedTable("its header does not match its size");
  return layout;
}

function readCheckedEntry(read: ReadMemory, layout: TableLayout, number: number): TableEntry {
  const offset = entryOffset(layout, number);
  const entry = readEntry(read, offset);
  if (entryCheck(entry) !== read(offset + ENTRY.check, 4)) throw damagedTable("an entry fails its checksum");
  if (!entry.image && entry.value > read(HEADER.generation, 4)) throw damagedTable("a stamp is too new");
  return entry;
}

function readThreads(read: ReadMemory): TableThread[] {
  return Array.from({ length: THREAD_SLOTS }, (_, slot) => ({
    number: read(threadOffset(slot) + THREAD.number, 4),
    images: read(threadOffset(slot) + THREAD.images, 4),
    answers: read(threadOffset(slot) + THREAD.answers, 4),
  }))
    .filter((thread) => thread.number)
    .sort((a, b) => a.number - b.number);
}

/** Throws if the bytes are not a table, or are a damaged one. */
export function readTable(read: ReadMemory, byteLength: number): TableContents {
  const layout = readLayout(read, byteLength);
  const published = read(HEADER.published, 4);
  const level = read(HEADER.level, 4);
  const nextLevel = read(HEADER.nextLevel, 4);
  if (nextLevel < level || nextLevel >= layout.indices.length || nextLevel > read(HEADER.level, 4) + 1) {
    throw damagedTable("it names an index that it does not have");
  }

  const entries = new Map<number, TableEntry>();
  for (const [each, index] of layout.indices.entries()) {
    for (const number of numbersIn(read, index)) {
      if (number > index.limit || number > read(HEADER.entries, 4) || each > read(HEADER.nextLevel, 4)) {
        throw damagedTable("an index names an entry that was never written");
      }
      const entry = readCheckedEntry(read, layout, number);
      if (each === level) entries.set(number, entry);
    }
  }
  if (entries.size < published) throw damagedTable("its index has lost an entry");

  const loads = readLoads(read, layout).map(({ offset, url }) => ({
    offset,
    status: IMAGE_STATUS.complete,
    id: "",
    url,
  }));
  const images = [...readImages(read, layout), ...loads];
  const imageBytes = read(HEADER.imageBytes, 4);
  const imagesEnd = IMAGES_START + imageBytes;
  const count = read(HEADER.entries, 4);
  const full = read(HEADER.full, 4);
  if (
    full > 1 ||
    count > layout.capacity ||
    imageBytes % 4 ||
    imagesEnd > layout.imagesEnd ||
    images.some(({ offset, status }) => offset >= imagesEnd || status > IMAGE_STATUS.withdrawn)
  ) {
    throw damagedTable("a counter is out of range");
  }

  const { start, slots, width } = layout.indices[level];
  return {
    layout,
    generation: read(HEADER.generation, 4),
    full: full === 1,
    indexWidth: width,
    bytes: imagesEnd + (start + slots * width - layout.imagesEnd) + count * ENTRY.size,
    entries: [...entries.values()].filter(({ value }) => value !== NO_RECORD),
    images,
    threads: readThreads(read),
  };
}
