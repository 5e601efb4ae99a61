// The images that other threads brought with `loadImage`, and that `loadWitness` has brought here too. A copy
// follows its original: the next `loadWitness` unloads or replaces it if the other thread has.

import { loadKey, readLoads, type TableLoad } from "../../format/shared-table/load-slots.js";
import { type Load, loadState } from "../../images/loading/loads.js";
import { runLoad, unload } from "../../images/loading/transaction.js";
import { sharedState } from "../../images/registry.js";
import type { Answer } from "../state.js";
import { importFailure } from "./import-failure.js";
import type { Table } from "./table.js";

interface Follower {
  /** The copy that is in force, and its original's ticket. */
  copy?: Load;
  ticket?: number;
  /** Calls to `loadWitness` that overlap share one import. */
  arriving?: Promise<void>;
}

/** By family. */
const followers = (): Map<number, Follower> => sharedState("followedLoads", () => new Map());

const listedIn = (table: Table): TableLoad[] => readLoads(table.read, table.layout);

/** An image that awaits `loadWitness` as it loads must not be made to wait for itself. */
const isCaller = ({ url }: TableLoad, caller: Load | undefined): boolean =>
  caller?.status === "loading" && caller.url === url;

/** Unloads the copies whose originals have gone, and gives an image that has replaced an original, if there is one. */
export function followWithdrawals(table: Table, caller: Load | undefined): TableLoad | undefined {
  if (followers().size === 0) return undefined;
  const listed = new Map(listedIn(table).map((load) => [load.family, load]));
  let replacement: TableLoad | undefined;
  for (const [family, { copy, ticket, arriving }] of followers()) {
    const original = listed.get(family);
    if (!original) {
      if (copy) unload(copy);
      if (!arriving) followers().delete(family);
    } else if (original.ticket !== ticket && copy && !isCaller(original, caller)) replacement ??= original;
  }
  return replacement;
}

/** An image that this thread lacks, and that has a record in the first of the places where any has. */
export function loadOffering(
  table: Table,
  caller: Load | undefined,
  places: () => readonly Answer[],
): TableLoad | undefined {
  const listed = listedIn(table);
  if (listed.length === 0) return undefined;
  const here = [...loadState().loads.values()].filter(({ status }) => status === "loaded");
  const urls = new Set(here.map(({ url }) => url));
  const lacking = listed.filter((load) => !urls.has(load.url) && !isCaller(load, caller));
  for (const { protocol, indexKey } of lacking.length > 0 ? places() : []) {
    const wanted = [loadKey(protocol, indexKey), loadKey(protocol)];
    const found = lacking.find(({ keys }) => wanted.some((key) => keys.includes(key)));
    if (found) return found;
  }
  return undefined;
}

async function copyLoad(table: Table, follower: Follower, { url, ticket }: TableLoad): Promise<void> {
  const isListed = (): boolean => listedIn(table).some((load) => load.ticket === ticket);
  try {
    const { load } = await runLoad(url, { replace: follower.copy, isCopy: true, isWanted: isListed });
    if (load.status === "loaded") Object.assign(follower, { copy: load, ticket });
  } catch (cause) {
    // The file of an image that has been unloaded may well be gone.
    if (!isListed()) return;
    if (follower.copy) unload(follower.copy);
    follower.copy = undefined;
    throw importFailure(url, cause);
  } finally {
    follower.arriving = undefined;
  }
}

/** Brings the image here, unless its thread unloads it first. */
export function followLoad(table: Table, original: TableLoad): Promise<void> {
  const follower = followers().get(original.family) ?? {};
  followers().set(original.family, follower);
  return (follower.arriving ??= copyLoad(table, follower, original));
}
