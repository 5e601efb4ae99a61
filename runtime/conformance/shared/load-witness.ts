import { readHeader } from "../../format/section.js";
import { IMAGE_STATUS, readImage, readImages, type TableImage, tableKey } from "../../format/shared-table.js";
import type { TypeArgument } from "../../reflection/type.js";
import { bucketAt, applyChanges } from "../changes.js";
import { lineageOf } from "../lineage.js";
import { witness } from "../lookups.js";
import { queryFor, selfOf } from "../queries.js";
import { createResolution, resolve } from "../resolution.js";
import type { ConformanceState, Query } from "../state.js";
import { imagesOffering, isKnownAbsent, questionKey } from "./announcements.js";
import { isEntry } from "./entry-image.js";
import { isFull, openTable, type Table } from "./table.js";

/** The images of any thread that have a record wherever this look-up, or one of its conditions, looks. */
function imagesThatMayAnswer(table: Table, query: Query): TableImage[] {
  const { state, term } = query;
  const lineage = lineageOf(selfOf(query, "loadWitness"));
  if (isKnownAbsent(table, questionKey(term.head, lineage))) return [];
  applyChanges(state);
  // With no cached answers, so that it goes through every place.
  const resolution = createResolution({
    records: (protocol, indexKey) => bucketAt(state, protocol, indexKey).records,
    known: () => undefined,
  });
  resolve(resolution, term.head, lineage, []);
  const offered = resolution.made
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
    throw new Error(
      `typeglass: loadWitness could not import ${url}, which another thread has loaded. It and its imports must be able to run in this thread too: move the conformance to a module that is loaded with import() and uses nothing that only the other thread has. ${String(cause)}`,
      { cause },
    );
  }
}

/** Like `witness`, but first imports the images of other threads that may hold the answer or one of its conditions. */
export async function loadWitness<Protocol>(type?: TypeArgument<Protocol>): Promise<Protocol | undefined> {
  const query = queryFor(type, "loadWitness");
  const { state } = query;
  const table = state.sharing && openTable(state.sharing.buffer);
  const tried = new Set([""]);
  const isWanted = (image: TableImage): boolean =>
    !tried.has(image.url) && image.status !== IMAGE_STATUS.withdrawn && !isLoaded(state, image);
  let passedOver: string | undefined;
  // One at a time, most specific first: an image may settle the question, or bring conditions of its own.
  for (let image; table && (image = imagesThatMayAnswer(table, query).find(isWanted));) {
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
