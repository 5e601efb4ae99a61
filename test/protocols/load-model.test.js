import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  cacheStatistics,
  conformers,
  images,
  loadImage,
  onImageLoad,
  shareCache,
  verifyCache,
  witness,
} from "../../dist/runtime/index.js";
import { typeFor } from "../../dist/runtime/reflection/unique-types.js";
import { primitiveNode } from "../../dist/runtime/abi.js";
import { createProject, writeFiles } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import { conditionOf, NUMBERS, QUESTIONS, scan, witnessCode } from "./support/load-model.js";
import { moduleSource } from "./support/made-up.js";
import { showOf } from "./support/made-up-types.js";

const folder = createProject({});
const ANY = typeFor(showOf(primitiveNode("unknown")));
let count = 0;

// Plugins that overlap are the point here, and each overlap is a warning.
beforeAll(() => void (console.warn = () => {}));

/** Writes a plugin. `pause` goes between two of its conformances, and `ending` after the last. */
function createPlugin(random, { pause = "", ending = "", file = `${count}.js` } = {}) {
  const name = `p${random(1000)}-${count++}`;
  const numbers = [...new Set(Array.from({ length: 2 + random(5) }, () => random(NUMBERS.length)))];
  const lines = moduleSource(name, numbers, witnessCode(name), conditionOf);
  lines.splice(-1 - random(numbers.length), 0, pause);
  writeFiles(folder, { [file]: [...lines, ending].join("\n") });
  return { name, numbers, url: pathToFileURL(join(folder, file)).href };
}

/** Starts a load, and waits until the plugin has run halfway. */
async function begin(random, replaced) {
  const fails = random(4) === 0;
  const gate = {};
  const reached = new Promise((resolve) => (gate.reached = resolve));
  gate.opened = new Promise((resolve) => (gate.open = resolve));
  globalThis.gate = gate;
  const plugin = createPlugin(random, {
    pause: "globalThis.gate.reached(); await globalThis.gate.opened;",
    ending: fails ? `throw new Error("halfway");` : "",
    // Few files, so that each is rebuilt many times.
    file: `file${random(3)}.js`,
  });
  const result = loadImage(plugin.url, { replace: replaced?.image }).catch((error) => error);
  await reached;
  return { ...plugin, fails, gate, result, family: replaced?.family ?? {} };
}

async function runAlone(seed, tally) {
  const random = seededRandom(seed);
  const take = (list) => list.splice(random(list.length), 1)[0];
  const [loaded, pending, heard, expected] = [[], [], [], []];
  const stop = onImageLoad(({ url }, change) => heard.push(`${change} ${url}`));
  const unloaded = ({ url }) => expected.push(`unload ${url}`);

  const finish = async (plugin) => {
    plugin.gate.open();
    plugin.image = await plugin.result;
    if (plugin.fails)
      return expect(plugin.image.cause.message, `failure ${tally.failures++}`).toBe("halfway");
    const place = loaded.findIndex(({ family }) => family === plugin.family);
    if (place >= 0) {
      unloaded(...loaded.splice(place, 1));
      tally.replacements++;
    }
    loaded.push(plugin);
    expected.push(`load ${plugin.url}`);
  };
  const unload = (plugin) => {
    plugin.image.unload();
    plugin.image.unload();
    unloaded(plugin);
  };

  for (let step = 0; step < 60; step++) {
    const action = random(7);
    if (action < 3) pending.push(await begin(random, loaded[random(loaded.length * 2 + 1)]));
    else if (action < 6 && pending.length > 0) await finish(take(pending));
    else if (loaded.length > 0) unload(take(loaded));

    for (const number of Array.from({ length: random(8) }, () => random(NUMBERS.length))) {
      const text = witness(QUESTIONS[number])?.text;
      expect(text, `seed ${seed}, step ${step}, type ${number}`).toBe(scan(loaded, number));
      tally[text ? "yes" : "no"]++;
    }
    if (random(4) > 0) continue;
    const names = NUMBERS.filter((number) => scan(loaded, number)).map((number) => `T${number}`);
    expect(conformers(ANY).map(String).sort()).toEqual(names.sort());
    expect(new Set(images().map(({ url }) => url))).toEqual(new Set(loaded.map(({ url }) => url)));
    verifyCache();
    verifyCache(false);
  }
  for (const plugin of pending) await finish(plugin);
  loaded.forEach(unload);
  await vi.waitFor(() => expect(heard).toEqual(expected));
  stop();
}

function startFollower() {
  const worker = new Worker(new URL("support/follower.js", import.meta.url), { workerData: shareCache() });
  onTestFinished(() => worker.terminate());
  const waiting = [];
  worker.on("message", ({ id, value, error }) =>
    error ? waiting[id].reject(new Error(error)) : waiting[id].resolve(value),
  );
  return (action, ...parameters) =>
    new Promise((resolve, reject) => {
      worker.postMessage({ id: waiting.push({ resolve, reject }) - 1, action, parameters });
    });
}

// A thread cannot stop sharing its cache, so these run in this order.
describe("every answer equals a scan of what is loaded", { shuffle: false }, () => {
  test.each([
    ["in one thread", () => {}],
    ["in one thread that shares its cache", () => shareCache({ entries: 400 })],
  ])("%s", async (_name, prepare) => {
    prepare();
    const tally = { yes: 0, no: 0, failures: 0, replacements: 0 };
    for (let seed = 0; seed < 12; seed++) await runAlone(seed, tally);
    expect(Math.min(tally.yes, tally.no)).toBeGreaterThan(400);
    expect(Math.min(tally.failures, tally.replacements)).toBeGreaterThan(30);
  });

  test("in three threads, each of which loads, fails, replaces and unloads", async () => {
    const threads = [startFollower(), startFollower(), startFollower()];
    const random = seededRandom(1);
    const loaded = [];
    let answers = 0;
    for (let step = 0; step < 150; step++) {
      const [old] = loaded.splice(random(Math.max(4, loaded.length)), 1);
      const thread = old?.thread ?? threads[random(threads.length)];
      if (old && random(3) === 0) await thread("unload", old.name);
      else if (random(4) === 0) {
        const { name, url } = createPlugin(random, { ending: `throw new Error("halfway");` });
        await expect(thread("load", name, url, old?.name)).rejects.toThrow("halfway");
        if (old) loaded.push(old);
      } else {
        const plugin = createPlugin(random, { pause: "await 0;" });
        await thread("load", plugin.name, plugin.url, old?.name);
        loaded.push({ ...plugin, thread });
      }
      const ask = async (each) => {
        const numbers = Array.from({ length: random(4) }, () => random(NUMBERS.length));
        const texts = await each("ask", numbers);
        expect(texts, `step ${step}`).toEqual(numbers.map((number) => scan(loaded, number)));
        answers += texts.filter(Boolean).length;
      };
      await Promise.all(threads.map(ask));
    }
    expect(answers).toBeGreaterThan(150);
    for (const { thread, name } of loaded) await thread("unload", name);
    expect(cacheStatistics().shared).toMatchObject({ images: 0, full: false });
  });

  test("in workers that ask while the image is being replaced, an answer is never missing or older", async () => {
    const threads = [startFollower(), startFollower()];
    const write = (version) => {
      const lines = moduleSource("swapped", [0, 5], witnessCode(version), conditionOf);
      writeFiles(folder, { [`version${version}.js`]: lines.join("\n") });
      return pathToFileURL(join(folder, `version${version}.js`));
    };
    let [image, version] = [await loadImage(write(0)), 0];
    const keepAsking = async (thread) => {
      while (version < 100) {
        const least = version;
        const [text] = await thread("ask", [5]);
        expect(text).toMatch(/^(\d+)\(\1\)$/);
        expect(parseInt(text)).toBeGreaterThanOrEqual(least);
      }
    };
    await Promise.all(threads.map((thread) => thread("ask", [0])));
    const asking = Promise.all(threads.map(keepAsking));
    for (; version < 100; version++) image = await loadImage(write(version + 1), { replace: image });
    await asking;
    image.unload();
    for (const thread of threads) expect(await thread("ask", [0, 5])).toEqual([undefined, undefined]);
  });
});
