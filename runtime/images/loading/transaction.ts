// Loads an image, and unloads it. All that look-ups can see changes in one synchronous step.

import { payloadIn } from "../../conformance/resolving/records.js";
import { admitModule, withdrawModule } from "../../conformance/declaring/registration.js";
import { applyChangesOrWarn, releaseCache } from "../../conformance/cache/release.js";
import { listLoad, unlistLoad } from "../../conformance/shared/load-slots.js";
import { openTable } from "../../conformance/shared/table.js";
import { FORMAT_VERSION, readHeader, readPayload } from "../../format/section.js";
import { loadKey } from "../../format/shared-table/load-slots.js";
import { knownImages } from "../images.js";
import { type ImageChange, registry } from "../registry.js";
import { startTrackingOwners } from "./ownership.js";
import { commonJsError, localFileAt } from "./commonjs.js";
import { createLoad, type Load, loadState } from "./loads.js";
import { removeSections } from "./remove-sections.js";
import { reportOtherFiles } from "./other-files.js";
import { taggedUrl } from "./urls.js";

/** An image with records in more places than this is listed by its protocols alone. */
const MOST_KEYS = 256;

function keysOf({ modules }: Load): number[] {
  const places = [...modules].flatMap((module) =>
    Object.entries(payloadIn(module).index).flatMap(([protocol, keys]) =>
      Object.keys(keys).map((key) => [protocol, key]),
    ),
  );
  const isShort = places.length <= MOST_KEYS;
  return [...new Set(places.map(([protocol, key]) => loadKey(protocol, isShort ? key : undefined)))];
}

/** A module that registers late, from a function or a hot update, makes the image replace its own listing. */
function announce(load: Load, buffer: SharedArrayBuffer): void {
  const { listing: earlier, family, modules } = load;
  if (load.status !== "loaded" || earlier?.modules === modules.size) return;
  const table = openTable(buffer);
  const listing = listLoad(table, load.url, keysOf(load), family.number);
  family.number ??= listing?.family;
  load.listing = listing && { ...listing, table, modules: modules.size };
  if (earlier) unlistLoad(table, earlier);
}

function notifyObservers({ url }: Load, change: ImageChange): void {
  for (const observer of registry().observers) observer({ url }, change);
  if (change === "unload") knownImages().delete(url);
}

function withdraw(load: Load): void {
  load.status = "unloaded";
  for (const module of load.modules) if (!module.withdrawn) withdrawModule(module);
}

/** The engine keeps the image's module for good, and its variables hold these objects, so they are emptied too. */
function release(load: Load): void {
  const { listing, family, modules, sections } = load;
  if (listing) unlistLoad(listing.table, listing);
  loadState().loads.delete(load.tag);
  if (family.current === load) family.current = undefined;
  releaseCache(modules, sections.keys());
  removeSections(load);
  for (const undo of load.undo.splice(0)) undo();
  for (const module of modules) module.values.length = 0;
  modules.clear();
  load.holders.clear();
}

export function unload(load: Load): void {
  if (load.status === "unloaded") return;
  const wasLoaded = load.status === "loaded";
  withdraw(load);
  release(load);
  if (wasLoaded) notifyObservers(load, "unload");
}

/** Throws now whatever reading the image would throw at some later look-up. */
function checkReadable({ sections, modules }: Load): void {
  for (const { text } of sections.keys()) if (readHeader(text).version !== FORMAT_VERSION) readPayload(text);
  for (const module of modules) Object.keys(payloadIn(module).index);
}

function commit(load: Load): void {
  const replaced = load.family.current;
  if (replaced) withdraw(replaced);
  // `showWhileRunning` may have left its modules in force. They are admitted again below, as those of a loaded image.
  for (const module of load.modules) if (!module.withdrawn) withdrawModule(module);
  applyChangesOrWarn();
  load.status = "loaded";
  load.family.current = load;
  load.modules.forEach(admitModule);
  applyChangesOrWarn();
  // The old image leaves the shared table after the new one has joined it, so other threads always find one.
  if (replaced) {
    release(replaced);
    notifyObservers(replaced, "unload");
  }
  notifyObservers(load, "load");
}

export interface LoadRequest {
  readonly replace?: Load;
  /** Of another thread's image, which that thread has listed in the shared table. */
  readonly isCopy?: boolean;
  /** Asked once the file has run. If it is not, the load ends as `"unloaded"` and changes nothing. */
  readonly isWanted?: () => boolean;
}

/** Rejects with what the import threw. */
export async function runLoad(
  url: string,
  { replace, isCopy, isWanted }: LoadRequest,
): Promise<{ load: Load; exports: unknown }> {
  startTrackingOwners();
  const state = loadState();
  const load = createLoad(
    state.prefix + ++state.count,
    url,
    replace?.status === "loaded" ? replace : undefined,
  );
  if (!isCopy) load.announce = (buffer) => announce(load, buffer);
  const file = localFileAt(url);
  load.path = file?.path;
  state.loads.set(load.tag, load);
  try {
    const exports: unknown = await import(/* @vite-ignore */ /* webpackIgnore: true */ taggedUrl(load));
    if (file?.ranAsCommonJs(exports)) throw commonJsError(url);
    checkReadable(load);
    if (isWanted?.() ?? true) commit(load);
    return { load, exports };
  } finally {
    reportOtherFiles(load);
    if (load.status === "loading") unload(load);
  }
}
