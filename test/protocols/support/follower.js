// Answers each message with what `loadWitness` gives, and loads or unloads images of its own when told to.

import { parentPort, workerData } from "node:worker_threads";
import { attachCache, loadImage, loadWitness } from "../../../dist/runtime/index.js";
import { QUESTIONS } from "./load-model.js";

console.warn = () => {};
attachCache(workerData);
const images = new Map();

const ACTIONS = {
  ask: (numbers) => Promise.all(numbers.map(async (number) => (await loadWitness(QUESTIONS[number]))?.text)),
  load: async (name, url, replaced) =>
    void images.set(name, await loadImage(url, { replace: images.get(replaced) })),
  unload: (name) => images.get(name).unload(),
};

parentPort.on("message", async ({ id, action, parameters }) => {
  try {
    parentPort.postMessage({ id, value: await ACTIONS[action](...parameters) });
  } catch (error) {
    parentPort.postMessage({ id, error: error.message });
  }
});
