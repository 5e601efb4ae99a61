// The table that threads share, read from the attached thread's SharedArrayBuffer.

import type { ConformanceState } from "../../../runtime/conformance/state.js";
import { readTable, type TableContents } from "../../../runtime/format/shared-table/contents.js";
import { InspectorError } from "../../problem.js";
import { count, list } from "../../records/checks/checks.js";
import type { Builtins } from "../devtools/builtins.js";
import { PAGE_SIZE, readPaged } from "./paged-memory.js";
import { type Session, UNNAMED_IMAGE } from "../process-reader.js";
import { lengthOf, type Mirror } from "../devtools/remote.js";
import type { SharedCacheReport } from "../snapshot-report.js";

/** Pages are copied at different moments, so a write in between looks like damage. Only real damage is still there on a retry. */
const ATTEMPTS = 5;

const wordsAt = ({ Words }: Builtins, buffer: SharedArrayBuffer, offset: number, length: number) => {
  const words = new Words(buffer, offset, length);
  const copy = [];
  for (let i = 0; i < length; i++) copy[i] = words[i];
  return copy;
};

async function readContents({ remote, builtins }: Session, buffer: Mirror): Promise<TableContents> {
  const size = lengthOf(buffer);
  const fetchPage = async (offset: number): Promise<DataView> => {
    const length = Math.min(PAGE_SIZE, size - offset) >> 2;
    const words = await remote.copy(list(count), wordsAt, builtins, buffer, offset, length);
    return new DataView(Uint32Array.from(words).buffer);
  };
  for (let attempt = 1; ; attempt++) {
    try {
      return await readPaged(fetchPage, size, (read) => readTable(read, size));
    } catch (error) {
      if (error instanceof InspectorError) throw error;
      if (attempt < ATTEMPTS) continue;
      const reason = (error as Error).message.replace(/^typeglass: |\. .*/g, "");
      throw new InspectorError(
        "unreadable-state",
        `${reason}, or its threads are writing too fast for it to be copied. Try again.`,
      );
    }
  }
}

export async function readSharedCache(
  session: Session,
  state: Mirror,
): Promise<SharedCacheReport | undefined> {
  const { remote } = session;
  const buffer = await remote.hold(({ sharing }: ConformanceState) => sharing?.buffer, state);
  if (!buffer.objectId) return undefined;
  const thread = await remote.copy(count, ({ sharing }: ConformanceState) => sharing?.thread, state);
  const { threads, images, entries, generation, bytes, indexWidth, full } = await readContents(
    session,
    buffer,
  );
  return {
    threads: threads.map(({ number, images: modules, answers }) => ({
      number,
      isInspected: number === thread,
      modules,
      answers,
    })),
    images: [...new Set(images.map(({ url }) => url || UNNAMED_IMAGE))],
    entries: entries.length,
    negatives: entries.filter(({ image, value }) => !image && value === generation).length,
    bytes,
    size: lengthOf(buffer),
    indexWidth,
    full,
  };
}
