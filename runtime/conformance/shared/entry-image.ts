// To import the image that another thread was started with would run that thread's program a second time. If the
// program starts the importing worker, that never ends.

import { NO_RECORD, type TableKey, tableKey } from "../../format/shared-table.js";
import { addEntry, findEntries, type Table } from "./table.js";

interface Host {
  readonly process?: { readonly argv?: readonly string[] };
  readonly location?: { readonly href: string };
}

/** Whether this thread was started with the URL, as Node's script or as a web worker's. */
export function isOwnEntry(url: string): boolean {
  const { process, location } = globalThis as Host;
  const script = process?.argv?.[1]?.replaceAll("\\", "/").replace(/^\/?/, "file:///");
  return url === location?.href || (url.startsWith("file:") && decodeURIComponent(url) === script);
}

const entryKey = (url: string): TableKey => tableKey("entry", url);

export function markAsEntry(table: Table, image: number, url: string): void {
  addEntry(table, { key: entryKey(url), image, value: NO_RECORD });
}

export const isEntry = (table: Table, url: string): boolean => findEntries(table, entryKey(url)).length > 0;
