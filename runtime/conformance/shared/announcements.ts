// What threads tell one another through the table: which images they have loaded, and which questions no image
// in the process can answer.

import type { Term } from "../../format/conformance-patterns.js";
import { hashLanes } from "../../format/hash.js";
import {
  HEADER,
  IMAGE,
  IMAGE_STATUS,
  IMAGES_START,
  NO_RECORD,
  type TableKey,
  tableKey,
  TEXT,
} from "../../format/shared-table/layout.js";
import { isOwnEntry, markAsEntry } from "./entry-image.js";
import { addEntry, findEntries, isFull, reserve, type Table } from "./table.js";

/** A question that one of an image's records may answer. */
export interface Offer {
  readonly key: TableKey;
  readonly record: number;
}

export function allocate(table: Table, bytes: number): number | undefined {
  const used = reserve(table, HEADER.imageBytes, (bytes + 3) & ~3, table.layout.imagesEnd - IMAGES_START);
  return used === undefined ? undefined : IMAGES_START + used;
}

function addText(table: Table, text: string): number | undefined {
  const bytes = new TextEncoder().encode(text);
  const offset = allocate(table, TEXT.bytes + bytes.length);
  if (!offset) return undefined;
  table.write(offset + TEXT.length, 4, bytes.length);
  table.write(offset + TEXT.check, 4, hashLanes(new TextDecoder().decode(bytes))[0]);
  bytes.forEach((byte, i) => table.write(offset + TEXT.bytes + i, 1, byte));
  return offset;
}

/** The entry under this key names an image at the URL, so that all sections of a chunk share one copy of the text. */
const urlKey = (url: string): TableKey => tableKey("", url);

function addImage(table: Table, id: string, url: string): number | undefined {
  const key = tableKey(id, url);
  const [known] = findEntries(table, key);
  if (known) return known.image;

  const [sibling] = findEntries(table, urlKey(url));
  const urlText = sibling ? table.read(sibling.image + IMAGE.url, 4) : addText(table, url);
  const idText = urlText && addText(table, id);
  const image = idText && allocate(table, IMAGE.size);
  if (!image) return undefined;
  table.write(image + IMAGE.id, 4, idText);
  table.write(image + IMAGE.url, 4, urlText);
  for (let linked = false; !linked;) {
    const previous = table.read(HEADER.lastImage, 4);
    table.write(image + IMAGE.previous, 4, previous);
    linked = table.swap(HEADER.lastImage, 4, previous, image) === previous;
  }
  addEntry(table, { key, image, value: NO_RECORD });
  if (!sibling) addEntry(table, { key: urlKey(url), image, value: NO_RECORD });
  return image;
}

/** Gives the image's offset, or undefined if the list of images is full. */
export function announceImage(
  table: Table,
  id: string,
  url: string,
  offers: readonly Offer[],
): number | undefined {
  const image = addImage(table, id, url);
  if (image) {
    if (isOwnEntry(url)) markAsEntry(table, image, url);
    const fits = offers.every(({ key, record }) => addEntry(table, { key, image, value: record }));
    table.write(image + IMAGE.status, 4, fits ? IMAGE_STATUS.complete : IMAGE_STATUS.partial);
  }
  // Last, so that whoever sees the new generation also sees the offers.
  table.count(HEADER.generation);
  return image;
}

export function announceWithdrawal(table: Table, image: number): void {
  table.write(image + IMAGE.status, 4, IMAGE_STATUS.withdrawn);
}

/** The offsets of the images that have a record under a key. */
export function imagesOffering(table: Table, key: TableKey): number[] {
  return findEntries(table, key).flatMap(({ image }) => image || []);
}

/** The key of a negative. It covers the lineage, since two threads may know different superclasses of one type. */
export const questionKey = (protocol: string, lineage: readonly Term[]): TableKey =>
  tableKey(protocol, lineage.map(({ key }) => key).join());

/** Notes that no image answers `question`, if none has a record under any of the keys that could. */
export function announceAbsence(table: Table, question: TableKey, keys: readonly TableKey[]): boolean {
  // First, so that a load which overtakes the search leaves the stamp out of date.
  const stamp = table.read(HEADER.generation, 4);
  if (isFull(table) || keys.some((key) => imagesOffering(table, key).length > 0)) return false;
  return addEntry(table, { key: question, image: 0, value: stamp });
}

export function isKnownAbsent(table: Table, question: TableKey): boolean {
  const generation = table.read(HEADER.generation, 4);
  return findEntries(table, question).some(({ image, value }) => !image && value === generation);
}
