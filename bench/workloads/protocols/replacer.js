// Loads one file 1,000 times, with a look-up after each, and prints the bytes that the heap grew by for each load.

import { equal } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { loadImage, witness } from "typeglass";
import { typeFor } from "../../../dist/runtime/reflection/unique-types.js";
import { showOf, typeNumbered } from "../../../test/protocols/support/made-up-types.js";

const [path, way] = process.argv.slice(2);
const url = pathToFileURL(path).href;
const question = typeFor(showOf(typeNumbered(0)));
let replace;
let count = 0;

async function heapAfter(loads) {
  for (let i = 0; i < loads; i++) {
    if (way === "replace") replace = await loadImage(url, { replace });
    else await import(`${url}?${count++}`);
    equal(witness(question).number, 0);
  }
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const before = await heapAfter(100);
console.log(((await heapAfter(1000)) - before) / 1000);
