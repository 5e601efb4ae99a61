// A multimap in shared memory with no lock at all. Each write becomes visible through one atomic step, and any
// writer can finish a growth that another began, so a thread may stop for good between any two instructions.

import {
  ENTRY,
  entryCheck,
  entryOffset,
  HEADER,
  type IndexLayout,
  limitOfLevel,
  numbersIn,
  readEntry,
  type ReadMemory,
  TABLE_MAGIC,
  TABLE_VERSION,
  type TableEntry,
  type TableKey,
  type TableLayout,
  tableLayout,
  type Width,
} from "../../format/shared-table/layout.js";

export interface Table {
  readonly buffer: SharedArrayBuffer;
  readonly layout: TableLayout;
  readonly read: ReadMemory;
  write(offset: number, width: Width, value: number): void;
  /** Compare and exchange: gives what was there. */
  swap(offset: number, width: Width, expected: number, value: number): number;
  /** Adds one to a word, and gives the sum. */
  count(offset: number): number;
}

export function createTableBuffer(entries: number): SharedArrayBuffer {
  let levels = 1;
  while (limitOfLevel(levels - 1) < entries) levels++;
  const buffer = new SharedArrayBuffer(tableLayout(levels).byteLength);
  new Uint32Array(buffer).set([TABLE_MAGIC, TABLE_VERSION, levels]);
  return buffer;
}

export function openTable(buffer: SharedArrayBuffer): Table {
  const words = new Uint32Array(buffer, 0, buffer.byteLength >>> 2);
  const views = { 1: new Uint8Array(buffer), 2: new Uint16Array(buffer, 0, words.length * 2), 4: words };
  let layout: TableLayout | undefined;
  return {
    buffer,
    // Lazy, so that a buffer can be checked through `read` before its header is believed.
    get layout() {
      return (layout ??= tableLayout(words[HEADER.levels / 4]));
    },
    read: (offset, width) => Atomics.load(views[width], offset / width),
    write: (offset, width, value) => void Atomics.store(views[width], offset / width, value),
    swap: (offset, width, expected, value) =>
      Atomics.compareExchange(views[width], offset / width, expected, value),
    count: (offset) => Atomics.add(words, offset / 4, 1) + 1,
  };
}

/** Advances a counter and gives its old value. Past `limit` it marks the table full and gives undefined. */
export function reserve(table: Table, counter: number, amount: number, limit: number): number | undefined {
  for (;;) {
    const used = table.read(counter, 4);
    if (used + amount > limit) return void table.write(HEADER.full, 4, 1);
    if (table.swap(counter, 4, used, used + amount) === used) return used;
  }
}

export const isFull = (table: Table): boolean => table.read(HEADER.full, 4) !== 0;

const slotOffset = ({ start, slots, width }: IndexLayout, hash: number): number =>
  start + (hash & (slots - 1)) * width;

/** Every entry under a key. It only reads, and takes a bounded number of steps whatever writers do. */
export function findEntries(table: Table, [low, high]: TableKey): (TableEntry & { number: number })[] {
  const { read, layout } = table;
  const index = layout.indices[read(HEADER.level, 4)];
  const found = [];
  for (let probe = 0; probe < index.slots; probe++) {
    const number = read(slotOffset(index, low + probe), index.width);
    if (!number) break;
    const offset = entryOffset(layout, number);
    if (read(offset + ENTRY.low, 4) === low && read(offset + ENTRY.high, 4) === high) {
      found.push({ ...readEntry(read, offset), number });
    }
  }
  return found;
}

/** Placing an entry twice is harmless: the second attempt finds the first. */
function place(table: Table, index: IndexLayout, number: number, low: number): void {
  for (let probe = 0; probe < index.slots; probe++) {
    const held = table.swap(slotOffset(index, low + probe), index.width, 0, number);
    if (held === 0 || held === number) return;
  }
}

function grow(table: Table, level: number): void {
  const { read, layout } = table;
  table.swap(HEADER.nextLevel, 4, level, level + 1);
  for (const number of numbersIn(read, layout.indices[level])) {
    place(table, layout.indices[level + 1], number, read(entryOffset(layout, number) + ENTRY.low, 4));
  }
  table.swap(HEADER.level, 4, level, level + 1);
}

function publishEntry(table: Table, number: number, low: number): void {
  for (;;) {
    const level = table.read(HEADER.level, 4);
    const index = table.layout.indices[level];
    if (number <= index.limit) {
      place(table, index, number, low);
      // A growth that begins after this check will copy the entry. One that began before may have passed it by.
      if (table.read(HEADER.nextLevel, 4) === level) return;
    }
    grow(table, level);
  }
}

function writeEntry(table: Table, number: number, entry: TableEntry): void {
  const offset = entryOffset(table.layout, number);
  table.write(offset + ENTRY.low, 4, entry.key[0]);
  table.write(offset + ENTRY.high, 4, entry.key[1]);
  table.write(offset + ENTRY.image, 4, entry.image);
  table.write(offset + ENTRY.value, 4, entry.value);
  table.write(offset + ENTRY.check, 4, entryCheck(entry));
}

/** Adds an entry unless its key has one for that image; a negative one is stamped anew. False if the table is full. */
export function addEntry(table: Table, entry: TableEntry): boolean {
  const known = findEntries(table, entry.key).find(({ image }) => image === entry.image);
  if (known) {
    if (!entry.image) table.write(entryOffset(table.layout, known.number) + ENTRY.value, 4, entry.value);
    // Its writer may have stopped during a growth, before the entry reached the next index.
    publishEntry(table, known.number, entry.key[0]);
    return true;
  }
  const used = reserve(table, HEADER.entries, 1, table.layout.capacity);
  if (used === undefined) return false;
  // Readers take no lock, so an entry is written in full before its number is published.
  writeEntry(table, used + 1, entry);
  publishEntry(table, used + 1, entry.key[0]);
  table.count(HEADER.published);
  return true;
}
