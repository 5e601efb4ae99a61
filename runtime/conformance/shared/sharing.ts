// Joins a thread to a shared table.

import { readHeader } from "../../format/section.js";
import { readTable } from "../../format/shared-table/contents.js";
import {
  HEADER,
  limitOfLevel,
  MAX_LEVELS,
  tableKey,
  THREAD,
  threadOffset,
} from "../../format/shared-table/layout.js";
import { payloadIn } from "../resolving/records.js";
import { type ConformanceModule, conformanceState, type Sharing } from "../state.js";
import {
  announceAbsence,
  announceImage,
  announceWithdrawal,
  isKnownAbsent,
  questionKey,
} from "./announcements.js";
import { addEntry, createTableBuffer, openTable, type Table } from "./table.js";

const DEFAULT_ENTRIES = 49_152;

function offersOf(module: ConformanceModule) {
  return Object.entries(payloadIn(module).index).flatMap(([protocol, keys]) =>
    Object.entries(keys).map(([key, [record]]) => ({ key: tableKey(protocol, key), record })),
  );
}

function createSharing(table: Table): Sharing {
  const thread = table.count(HEADER.threads);
  const slot = threadOffset(thread);
  table.write(slot + THREAD.images, 4, 0);
  table.write(slot + THREAD.answers, 4, 0);
  table.write(slot + THREAD.number, 4, thread);
  const tally = (counter: number): void => {
    if (table.read(slot + THREAD.number, 4) === thread) table.count(slot + counter);
  };
  const images = new WeakMap<ConformanceModule, number | undefined>();
  // The table's entries leave out images that can be unloaded, so they say nothing about the protocols in those.
  const unlisted = new Set<string>();
  let hits = 0;

  return {
    buffer: table.buffer,
    thread,
    announce(module) {
      const { text, url = "", load } = module.section;
      // A copy that does not know of `loadImage` announces a module that is being held back.
      if (module.withdrawn) return;
      if (load) {
        for (const protocol in payloadIn(module).index) unlisted.add(protocol);
        if (load.status === "loaded") tally(THREAD.images);
        return load.announce(table.buffer);
      }
      images.set(module, announceImage(table, readHeader(text).id, url, offersOf(module)));
      tally(THREAD.images);
    },
    withdraw(module) {
      const image = images.get(module);
      if (image) announceWithdrawal(table, image);
    },
    isAbsent(protocol, lineage) {
      const isAbsent = !unlisted.has(protocol) && isKnownAbsent(table, questionKey(protocol, lineage));
      if (isAbsent) hits++;
      return isAbsent;
    },
    share(protocol, lineage, steps, choice) {
      if (unlisted.has(protocol)) return;
      const key = tableKey(protocol, lineage[0].key);
      const image = choice && images.get(choice.module);
      const keys = steps.map(({ indexKey }) => tableKey(protocol, indexKey));
      const isWritten = choice
        ? image && addEntry(table, { key, image, value: choice.number })
        : announceAbsence(table, questionKey(protocol, lineage), keys);
      if (isWritten) tally(THREAD.answers);
    },
    statistics() {
      const { entries, generation, images, bytes, indexWidth, full } = readTable(
        table.read,
        table.buffer.byteLength,
      );
      return {
        entries: entries.length,
        negatives: entries.filter(({ image, value }) => !image && value === generation).length,
        hits,
        images: new Set(images.map(({ url }) => url)).size,
        threads: table.read(HEADER.threads, 4),
        bytes,
        indexWidth,
        full,
      };
    },
  };
}

function join(table: Table): void {
  const state = conformanceState();
  const sharing = createSharing(table);
  for (const module of state.modules) sharing.announce(module);
  state.sharing = sharing;
}

function requireSharedMemory(caller: string): void {
  if (typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false) return;
  throw new Error(
    `typeglass: ${caller} needs SharedArrayBuffer, which browsers give only to cross-origin isolated pages. Serve the page and its workers over HTTPS or from localhost, with these headers:
  Cross-Origin-Opener-Policy: same-origin
  Cross-Origin-Embedder-Policy: require-corp`,
  );
}

export interface ShareOptions {
  /** The least number of entries to make room for. The buffer cannot grow later. */
  readonly entries?: number;
}

/** The table that this thread shares, made on the first call. Hand it to workers, for `attachCache`. */
export function shareCache({ entries = DEFAULT_ENTRIES }: ShareOptions = {}): SharedArrayBuffer {
  requireSharedMemory("shareCache");
  const most = limitOfLevel(MAX_LEVELS - 1);
  if (!Number.isInteger(entries) || entries < 1 || entries > most) {
    throw new RangeError(`typeglass: shareCache needs \`entries\` to be a whole number from 1 to ${most}.`);
  }
  const state = conformanceState();
  if (!state.sharing) join(openTable(createTableBuffer(entries)));
  return (state.sharing as Sharing).buffer;
}

/** Each message gives a new object for the same memory, so this writes through one and reads through the other. */
function isSameMemory(a: Table, b: Table): boolean {
  const before = b.read(HEADER.probe, 4);
  const written = a.count(HEADER.probe);
  return before < written && b.read(HEADER.probe, 4) >= written;
}

/** Joins the table that `shareCache` made in another thread. Refuses any other buffer, and a damaged one. */
export function attachCache(buffer: SharedArrayBuffer): void {
  requireSharedMemory("attachCache");
  if (Object.prototype.toString.call(buffer) !== "[object SharedArrayBuffer]") {
    throw new TypeError("typeglass: attachCache needs the SharedArrayBuffer that shareCache() returned.");
  }
  const table = openTable(buffer);
  readTable(table.read, buffer.byteLength);
  const { sharing } = conformanceState();
  if (!sharing) join(table);
  else if (!isSameMemory(openTable(sharing.buffer), table)) {
    throw new Error(
      "typeglass: this thread already shares another cache. Call shareCache() in one thread only.",
    );
  }
}
