// Looks up, loads and checks until it is terminated. `loaded[n]` is set once some thread has finished loading image n.

import assert from "node:assert/strict";
import { parentPort, workerData } from "node:worker_threads";
import { typeFor } from "../../../dist/runtime/reflection/unique-types.js";
import { lineageOf } from "../../../dist/runtime/conformance/resolving/lineage.js";
import {
  imagesOffering,
  isKnownAbsent,
  questionKey,
} from "../../../dist/runtime/conformance/shared/announcements.js";
import { openTable } from "../../../dist/runtime/conformance/shared/table.js";
import { termOf } from "../../../dist/runtime/format/conformance-patterns.js";
import { readImage, tableKey } from "../../../dist/runtime/format/shared-table/layout.js";
import { attachCache, loadWitness, onImageLoad, witness } from "../../../dist/runtime/index.js";
import { showOf, typeNumbered } from "./made-up-types.js";
import { seededRandom } from "../../support/random.js";

const PER_ROUND = 2000;
const { buffer, urls, perImage, loaded, lookUps, seed } = workerData;
const random = seededRandom(seed);
const table = openTable(buffer);
const mine = new Set();
attachCache(buffer);
onImageLoad(({ url }) => mine.add(urls.indexOf(url)));

const questions = new Map();

/** One type in five is in no image. */
function pick() {
  const number = random(urls.length * perImage * 1.25);
  if (!questions.has(number)) {
    const type = typeNumbered(number);
    const { head } = termOf(showOf(type));
    const keys = { key: tableKey(head, termOf(type).key), negative: questionKey(head, lineageOf(type)) };
    questions.set(number, {
      number,
      image: Math.floor(number / perImage),
      type: typeFor(showOf(type)),
      ...keys,
    });
  }
  return questions.get(number);
}

const isLoaded = (image) => image < urls.length && Atomics.load(loaded, image) === 1;

/** An image is read when it is first seen, which is when it could be half written. */
const seen = new Map();
function urlAt(offset) {
  if (!seen.has(offset)) seen.set(offset, readImage(table.read, table.layout, offset).url);
  return seen.get(offset);
}

for (;;) {
  for (let i = 0; i < PER_ROUND; i++) {
    const { number, image, type, key, negative } = pick();
    const wasLoaded = isLoaded(image);
    assert.equal(witness(type)?.number, mine.has(image) ? number : undefined);
    const [offering] = imagesOffering(table, key);
    if (wasLoaded) assert.ok(offering && !isKnownAbsent(table, negative));
    if (offering) assert.equal(urlAt(offering), urls[image]);
  }
  Atomics.add(lookUps, 0, PER_ROUND);
  parentPort.postMessage("progress");

  const { number, image, type } = pick();
  const wasLoaded = isLoaded(image);
  const found = await loadWitness(type);
  if (wasLoaded || found) assert.equal(found?.number, number);
  if (image < urls.length) {
    await import(urls[image]);
    Atomics.store(loaded, image, 1);
  }
}
