// Loads the plugins first, so that all other records lie behind theirs, and asks about every type. Then it unloads
// one plugin for each message, and answers with the time that took.

import { equal } from "node:assert/strict";
import { parentPort, workerData } from "node:worker_threads";
import { loadImage, shareCache, witness } from "typeglass";
import { typeFor } from "../../../dist/runtime/reflection/unique-types.js";
import { showOf, typeNumbered } from "../../../test/protocols/support/made-up-types.js";

const { lasting, plugins } = workerData;
const questionFor = (number) => typeFor(showOf(typeNumbered(number)));
const pluginQuestions = Array.from({ length: plugins.length * 10 }, (_, i) => questionFor(30_000 + i));
const questions = Array.from({ length: lasting.length * 100 }, (_, number) => questionFor(number));

shareCache();
const images = [];
for (const url of plugins) images.push(await loadImage(url));
for (const url of lasting) await import(url);
equal([...questions, ...pluginQuestions].every(witness), true);

parentPort.on("message", (round) => {
  const start = performance.now();
  images[round].unload();
  const answer = witness(pluginQuestions[round * 10]);
  const time = performance.now() - start;
  equal(answer, undefined);
  parentPort.postMessage(time);
});
parentPort.postMessage("ready");
