// Writes the slots that runtime/format/shared-table/load-slots.ts describes. Only the thread that claimed a slot writes
// to it, so a thread that stops for good costs its own slots and holds up no other.

import {
  SLOT,
  SLOT_STATUS,
  slotCheck,
  slotOffsets,
  slotState,
} from "../../format/shared-table/load-slots.js";
import { HEADER } from "../../format/shared-table/layout.js";
import { allocate } from "./announcements.js";
import type { Table } from "./table.js";

/** Where an image is listed. */
export interface Listing {
  readonly offset: number;
  readonly ticket: number;
  readonly family: number;
}

/** Room comes in powers of two, so that a slot also fits the next build, and images that grow waste at most half. */
const LEAST_ROOM = 128;

function claimSlot(table: Table, bytes: number, state: number): number | undefined {
  const { read } = table;
  const roomOf = (offset: number): number => read(offset + SLOT.room, 4);
  const fitting = slotOffsets(read, table.layout).filter((offset) => roomOf(offset) >= bytes);
  for (const offset of fitting.sort((a, b) => roomOf(a) - roomOf(b))) {
    const held = read(offset + SLOT.state, 4);
    if (held % 4 === SLOT_STATUS.free && table.swap(offset + SLOT.state, 4, held, state) === held)
      return offset;
  }

  let room = LEAST_ROOM;
  while (room < bytes) room *= 2;
  const offset = allocate(table, SLOT.size + room);
  if (!offset) return undefined;
  table.write(offset + SLOT.room, 4, room);
  table.write(offset + SLOT.state, 4, state);
  for (;;) {
    const previous = read(HEADER.lastSlot, 4);
    table.write(offset + SLOT.previous, 4, previous);
    if (table.swap(HEADER.lastSlot, 4, previous, offset) === previous) return offset;
  }
}

/** With `family`, it takes the place of that family's image in the same step. Undefined if there is no room. */
export function listLoad(
  table: Table,
  url: string,
  keys: readonly number[],
  family?: number,
): Listing | undefined {
  const bytes = new TextEncoder().encode(url);
  const ticket = table.count(HEADER.tickets);
  const offset = claimSlot(table, keys.length * 4 + bytes.length, slotState(ticket, SLOT_STATUS.writing));
  if (!offset) return undefined;
  family ??= ticket;
  const start = offset + SLOT.size;
  table.write(offset + SLOT.family, 4, family);
  table.write(offset + SLOT.keys, 4, keys.length);
  table.write(offset + SLOT.urlBytes, 4, bytes.length);
  table.write(offset + SLOT.check, 4, slotCheck({ family, url, keys }));
  keys.forEach((key, i) => table.write(start + i * 4, 4, key));
  bytes.forEach((byte, i) => table.write(start + keys.length * 4 + i, 1, byte));
  table.write(offset + SLOT.state, 4, slotState(ticket, SLOT_STATUS.loaded));
  // Before the image that it replaces is taken off the list.
  table.count(HEADER.slotChanges);
  return { offset, ticket, family };
}

/** One store: from then on no reader finds the image, and any thread may claim its slot. */
export function unlistLoad(table: Table, { offset, ticket }: Listing): void {
  table.write(offset + SLOT.state, 4, slotState(ticket, SLOT_STATUS.free));
}
