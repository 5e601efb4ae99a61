import { callerLoad } from "../../images/loading/loads.js";
import { readHeader } from "../../format/section.js";
import {
  IMAGE_STATUS,
  readImage,
  readImages,
  type TableImage,
  tableKey,
} from "../../format/shared-table/layout.js";
import type { TypeArgument } from "../../reflection/type.js";
import { bucketAt, applyChanges } from "../cache/changes.js";
import { lineageOf } from "../resolving/lineage.js";
import { witness } from "../asking/lookups.js";
import { queryFor, selfOf } from "../asking/queries.js";
import { createResolution, resolve } from "../resolving/resolution.js";
import type { Answer, ConformanceState, Query } from "../state.js";
import { imagesOffering, isKnownAbsent, questionKey } from "./announcements.js";
import { followLoad, followWithdrawals, loadOffering } from "./followed-loads.js";
import { importFailure } from "./import-failure.js";
import { isEntry } from "./entry-image.js";
import { isFull, openTable, type Table } from "./table.js";

const lineageIn = (query: Query) => lineageOf(selfOf(query, "loadWitness"));

/** Wherever this look-up, or one of its conditions, looks. */
function placesOf(query: Query): Answer[] {
  const { state, term } = query;
  applyChanges(state);
  // With no cached answers, so that it goes through every place.
  const resolution = createResolution({
    records: (protocol, indexKey) => bucketAt(state, protocol, indexKey).records,
    known: () => undefined,
  });
  resolve(resolution, term.head, lineageIn(query), []);
  return resolution.made;
}

/** The lasting images of any thread that have a record in one of those places. */
function imagesThatMayAnswer(table: Table, query: Query): TableImage[] {
  if (isKnownAbsent(table, questionKey(query.term.head, lineageIn(query)))) return [];
  const offered = placesOf(query)
    .flatMap(({ protocol, indexKey }) => imagesOffering(table, tableKey(protocol, indexKey)))
    .map((offset) => readImage(table.read, table.layout, offset));
  // Where an image's records did not all fit, only importing it can tell.
  const unlisted = isFull(table) ? readImages(table.read, table.layout) : [];
  return [...offered, ...unlisted.filter(({ status }) => status === IMAGE_STATUS.partial)];
}

function isLoaded({ modules }: ConformanceState, image: TableImage): boolean {
  return [...modules].some(({ section }) => readHeader(section.text).id === image.id);
}

async function importImage(url: string): Promise<void> {
  try {
    await import(/* @vite-ignore */ /* webpackIgnore: true */ url);
  } catch (cause) {
    throw importFailure(url, cause);
  }
}

/**
 * Like `witness`, but first imports the images of other threads that may hold the answer or one of its conditions,
 * and lets go of those that their threads have since unloaded.
 */
export async function loadWitness<Protocol>(type?: TypeArgument<Protocol>): Promise<Protocol | undefined> {
  const query = queryFor(type, "loadWitness");
  const { state } = query;
  const table = state.sharing && openTable(state.sharing.buffer);
  const tried = new Set([""]);
  const isWanted = (image: TableImage): boolean =>
    !tried.has(image.url) && image.status !== IMAGE_STATUS.withdrawn && !isLoaded(state, image);
  let passedOver: string | undefined;
  const caller = callerLoad();
  // One at a time, most specific first: an image may settle the question, or bring conditions of its own.
  while (table) {
    const load = followWithdrawals(table, caller) ?? loadOffering(table, caller, () => placesOf(query));
    if (load) {
      await followLoad(table, load);
      continue;
    }
    const image = imagesThatMayAnswer(table, query).find(isWanted);
    if (!image) break;
    tried.add(image.url);
    if (!isEntry(table, image.url)) await importImage(image.url);
    // A partial image is a candidate for every question, so it says nothing about this one.
    else if (image.status === IMAGE_STATUS.complete) passedOver = image.url;
  }
  const found = witness(type);
  if (found || !passedOver) return found;
  throw new Error(
    `typeglass: loadWitness would have to import ${passedOver} for ${type}, but that is another thread's entry, and importing it would run it again. Move the conformance to a module that is loaded with import(), or that this thread imports too.`,
  );
}
