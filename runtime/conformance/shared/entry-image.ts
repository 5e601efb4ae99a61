// To import the image that another thread was started with would run that thread's program a second time. If the
// program starts the importing worker, that never ends.

import { NO_RECORD, type TableKey, tableKey } from "../../format/shared-table/layout.js";
import { addEntry, findEntries, type Table } from "./table.js";

interface NodeModules {
  createRequire(from: string): { resolve(path: string): string };
}

interface Host {
  readonly process?: { readonly argv?: readonly string[]; getBuiltinModule?(id: string): unknown };
  readonly location?: { readonly href: string };
}

/** The script as it was named, and the file that Node found for that: it may be a folder, a link or lack `.js`. */
function findScriptPaths(): string[] {
  const { process } = globalThis as Host;
  const named = process?.argv?.[1];
  if (!named) return [];
  // Deno would ask for permission to read the disk.
  if ("Deno" in globalThis || !process.getBuiltinModule) return [named];
  try {
    const { createRequire } = process.getBuiltinModule("node:module") as NodeModules;
    return [named, createRequire(named).resolve(named)];
  } catch {
    // After `--eval`, the argument need not be a file.
    return [named];
  }
}

let scriptUrls: string[] | undefined;

/** Whether this thread was started with the URL, as Node's script or as a web worker's. */
export function isOwnEntry(url: string): boolean {
  if (url === (globalThis as Host).location?.href) return true;
  scriptUrls ??= findScriptPaths().map((path) => path.replaceAll("\\", "/").replace(/^\/?/, "file:///"));
  return url.startsWith("file:") && scriptUrls.includes(decodeURIComponent(url));
}

const entryKey = (url: string): TableKey => tableKey("entry", url);

export function markAsEntry(table: Table, image: number, url: string): void {
  addEntry(table, { key: entryKey(url), image, value: NO_RECORD });
}

export const isEntry = (table: Table, url: string): boolean => findEntries(table, entryKey(url)).length > 0;
