import type { ReadMemory } from "../../../runtime/format/shared-table/layout.js";

export const PAGE_SIZE = 16_384;

class PageFault extends Error {
  readonly page: number;

  constructor(page: number) {
    super();
    this.page = page;
  }
}

/**
 * Runs a synchronous reader over memory that is a round trip away. Only pages that it touches are fetched, each
 * once: at a missing page it is stopped, and started again when that page has arrived.
 */
export async function readPaged<Result>(
  fetchPage: (offset: number) => Promise<DataView>,
  byteLength: number,
  reader: (read: ReadMemory) => Result,
): Promise<Result> {
  const pages = new Map<number, DataView>();
  const read: ReadMemory = (offset, width) => {
    if (offset < 0 || offset + width > byteLength) throw new RangeError("a read lies outside the buffer");
    const [page, at] = [Math.floor(offset / PAGE_SIZE), offset % PAGE_SIZE];
    const view = pages.get(page);
    if (!view) throw new PageFault(page);
    return width === 1
      ? view.getUint8(at)
      : width === 2
        ? view.getUint16(at, true)
        : view.getUint32(at, true);
  };
  for (;;) {
    try {
      return reader(read);
    } catch (error) {
      if (!(error instanceof PageFault)) throw error;
      // Reading ahead by a share of what has been read keeps the restarts logarithmic in a large table.
      const ahead = Array.from({ length: 1 + (pages.size >> 3) }, (_, i) => error.page + i);
      const wanted = ahead.filter((page) => !pages.has(page) && page * PAGE_SIZE < byteLength);
      await Promise.all(wanted.map(async (page) => pages.set(page, await fetchPage(page * PAGE_SIZE))));
    }
  }
}
