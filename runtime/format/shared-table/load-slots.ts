// The images that `loadImage` brought, as bytes in the shared table. Each has a slot in the region of images, and
// the slots form a list that only grows. An unloaded image's slot is used again, so a reader may meet one that is
// being rewritten: it reads the slot's state before and after, and starts again if the two differ.
//
// Copies of the runtime that know nothing of slots never follow a pointer to one, so the table's version is the same.

import { hashLanes } from "../hash.js";
import {
  checkImageRange,
  damagedTable,
  HEADER,
  type ReadMemory,
  tableKey,
  type TableLayout,
} from "./layout.js";

/** `room` bytes follow the slot's words: `keys` words, and then `urlBytes` of UTF-8. */
export const SLOT = {
  previous: 0,
  room: 4,
  state: 8,
  family: 12,
  keys: 16,
  urlBytes: 20,
  check: 24,
  size: 28,
} as const;

/** A state is a ticket times four, plus one of these. No two images have one ticket, so no state comes back. */
export const SLOT_STATUS = { free: 0, writing: 1, loaded: 2 } as const;

export const slotState = (ticket: number, status: number): number => ticket * 4 + status;

export interface TableLoad {
  readonly offset: number;
  readonly ticket: number;
  /** The ticket of the first image in a chain of replacements. Only the newest of a family counts. */
  readonly family: number;
  readonly url: string;
  /** `loadKey` of each place where it has a record, or of each protocol alone if those are too many. */
  readonly keys: readonly number[];
}

/** Two places may have one key, which costs an import and never a wrong answer. */
export const loadKey = (protocol: string, indexKey = ""): number => tableKey(protocol, indexKey)[0];

export const slotCheck = ({ family, url, keys }: Omit<TableLoad, "offset" | "ticket">): number =>
  hashLanes(`${family} ${url} ${keys}`)[0];

/** Newest first. */
export function slotOffsets(read: ReadMemory, layout: TableLayout): number[] {
  const offsets = new Set<number>();
  for (let offset = read(HEADER.lastSlot, 4); offset; offset = read(offset + SLOT.previous, 4)) {
    checkImageRange(layout, offset, SLOT.size);
    checkImageRange(layout, offset, SLOT.size + read(offset + SLOT.room, 4));
    if (offsets.has(offset)) throw damagedTable("its list of slots is a loop");
    offsets.add(offset);
  }
  return [...offsets];
}

function readSlot(read: ReadMemory, offset: number): TableLoad | undefined {
  const state = read(offset + SLOT.state, 4);
  if (state % 4 !== SLOT_STATUS.loaded) return undefined;
  const [room, family, count, length, check] = [
    SLOT.room,
    SLOT.family,
    SLOT.keys,
    SLOT.urlBytes,
    SLOT.check,
  ].map((word) => read(offset + word, 4));
  const start = offset + SLOT.size;
  const fits = count * 4 + length <= room;
  const keys = Array.from({ length: fits ? count : 0 }, (_, i) => read(start + i * 4, 4));
  const bytes = Uint8Array.from({ length: fits ? length : 0 }, (_, i) => read(start + count * 4 + i, 1));
  // It was unloaded while it was read.
  if (read(offset + SLOT.state, 4) !== state) return undefined;
  const load = { offset, ticket: state >>> 2, family, url: new TextDecoder().decode(bytes), keys };
  if (slotCheck(load) !== check) throw damagedTable("a slot fails its checksum");
  return load;
}

/** Oldest first. Of an image and the one that replaces it, this gives exactly one. */
export function readLoads(read: ReadMemory, layout: TableLayout): TableLoad[] {
  for (;;) {
    const changes = read(HEADER.slotChanges, 4);
    const loads = slotOffsets(read, layout).flatMap((offset) => readSlot(read, offset) ?? []);
    // A replacement that overtook the walk may have hidden both images from it.
    if (read(HEADER.slotChanges, 4) !== changes) continue;
    loads.sort((a, b) => a.ticket - b.ticket);
    return [...new Map(loads.map((load) => [load.family, load])).values()];
  }
}
