import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { afterAll, expect, test } from "vitest";
import { createTableBuffer, openTable } from "../../dist/runtime/conformance/shared/table.js";
import { readTable } from "../../dist/runtime/format/shared-table/contents.js";
import { imageSource } from "./support/made-up.js";
import { seededRandom } from "../support/random.js";

const IMAGES = 100;
const PER_IMAGE = 8;
const LOOK_UPS = 1_000_000;

const folder = mkdtempSync(join(tmpdir(), "typeglass-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const urls = Array.from({ length: IMAGES }, (_, image) => {
  const file = join(folder, `${image}.mjs`);
  writeFileSync(file, imageSource(Array.from({ length: PER_IMAGE }, (_, i) => image * PER_IMAGE + i)));
  return pathToFileURL(file).href;
});

/** Keeps four workers at work on a new table, terminating each wherever it happens to be after a few rounds. */
async function stress(seed, target) {
  const buffer = createTableBuffer(10_000);
  const [loaded, lookUps] = [IMAGES, 1].map((length) => new Int32Array(new SharedArrayBuffer(length * 4)));
  const random = seededRandom(seed);
  const work = () =>
    new Promise((resolve, reject) => {
      const workerData = { buffer, urls, perImage: PER_IMAGE, loaded, lookUps, seed: random(1e9) };
      const worker = new Worker(new URL("support/stress-worker.js", import.meta.url), { workerData });
      let rounds = 5 + random(60);
      worker.on("message", () => --rounds || worker.terminate());
      worker.on("error", reject).on("exit", resolve);
    });
  let terminations = 0;
  const lane = async () => {
    for (; Atomics.load(lookUps, 0) < target; terminations++) await work();
  };
  await Promise.all([lane(), lane(), lane(), lane()]);
  return { ...readTable(openTable(buffer).read, buffer.byteLength), terminations, lookUps: lookUps[0] };
}

test("four threads get no wrong answer in a million look-ups, among loads, growth and terminations", async () => {
  let total = 0;
  for (let seed = 0; total < LOOK_UPS; seed++) {
    const { entries, indexWidth, full, terminations, lookUps } = await stress(seed, LOOK_UPS / 2);
    expect({ indexWidth, full }).toEqual({ indexWidth: 2, full: false });
    expect(entries.some(({ image }) => image) && entries.some(({ image }) => !image)).toBe(true);
    expect(terminations).toBeGreaterThanOrEqual(4);
    total += lookUps;
  }
});
