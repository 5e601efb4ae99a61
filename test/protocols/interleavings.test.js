import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { readTable } from "../../dist/runtime/format/shared-table/contents.js";
import { readImage, tableKey } from "../../dist/runtime/format/shared-table/layout.js";
import { seededRandom } from "../support/random.js";
import { stepped } from "./support/stepper.js";

const runtime = fileURLToPath(new URL("../../dist/runtime", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "typeglass-test-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** The table's code, optionally from a copy in which one file has been edited. */
async function loadCode(file, from, to) {
  let root = runtime;
  if (file) {
    root = mkdtempSync(join(scratch, "copy-"));
    cpSync(runtime, root, { recursive: true });
    writeFileSync(join(root, "package.json"), `{ "type": "module" }`);
    const path = join(root, "conformance/shared", file);
    const source = readFileSync(path, "utf8");
    expect(source).toMatch(from);
    writeFileSync(path, source.replace(from, to));
  }
  const load = (name) => import(pathToFileURL(join(root, "conformance/shared", name)).href);
  return { ...(await load("table.js")), ...(await load("announcements.js")) };
}

const QUESTIONS = 24;
const keyOf = (question) => tableKey("P", String(question));

function check(holds, what) {
  if (!holds) throw new Error(`violation: ${what}`);
}

/** Each actor gives its next operation, and a check of the result against what had finished before it began. */
function actorsFor(code, table, random) {
  const loaded = new Set();
  let next = 0;
  const loader = () => {
    const question = next++ % QUESTIONS;
    const offers = [{ key: keyOf(question), record: question + 1 }];
    return {
      operation: (view) => code.announceImage(view, `i${question}`, "u", offers),
      finished: () => loaded.add(question),
    };
  };
  const denier = () => {
    const key = keyOf((next + QUESTIONS - random(2)) % QUESTIONS);
    return { operation: (view) => code.announceAbsence(view, key, [key]), finished() {} };
  };
  const observe = (question, wasLoaded, { entries, absent }) => {
    const offers = entries.filter(({ image }) => image);
    for (const { image, value } of offers) {
      check(value === question + 1, "a reader saw half an entry");
      check(readImage(table.read, table.layout, image).id === `i${question}`, "a reader saw half an image");
    }
    check(!wasLoaded || offers.length > 0, "a finished load was lost");
    check(!wasLoaded || !absent, "a negative outlived a load");
  };
  const ask = (view, question) => ({
    absent: code.isKnownAbsent(view, keyOf(question)),
    entries: code.findEntries(view, keyOf(question)),
  });
  const reader = () => {
    const question = random(QUESTIONS);
    const wasLoaded = loaded.has(question);
    return {
      readsOnly: true,
      operation: (view) => ask(view, question),
      finished: (result) => observe(question, wasLoaded, result),
    };
  };
  // A reader that is quicker than any step of the others.
  const glance = (question) => observe(question, loaded.has(question), ask(table, question));
  return { kinds: [loader, loader, loader, denier, denier, reader], glance, latest: () => next };
}

function simulate(code, seed) {
  const random = seededRandom(seed);
  const table = code.openTable(code.createTableBuffer(150));
  const refuse = () => check(false, "a reader wrote");
  const readOnly = { ...table, write: refuse, swap: refuse, count: refuse };
  const { kinds, glance, latest } = actorsFor(code, table, random);
  const running = kinds.map(() => undefined);
  while (latest() < QUESTIONS) {
    const actor = random(kinds.length);
    // Long bursts let one thread stall while another gets through a whole operation.
    for (let burst = 1 + random(random(4) ? 4 : 60); burst > 0; burst--) {
      const task = (running[actor] ??= kinds[actor]());
      task.run ??= stepped(task.readsOnly ? readOnly : table, task.operation);
      check(task.run.steps() < 2000, "a thread is waiting for another");
      if (task.run.step()) {
        task.finished(task.run.result);
        running[actor] = undefined;
      }
      for (let back = 1; back <= Math.min(3, latest()); back++) glance((latest() - back) % QUESTIONS);
    }
    // Terminated where it stands.
    if (random(40) === 0) running[actor] = undefined;
  }
  for (let question = 0; question < QUESTIONS; question++) glance(question);
  return readTable(table.read, table.buffer.byteLength);
}

const SEEDS = 60;

test("no interleaving of readers, writers and terminations gives a wrong answer", async () => {
  const code = await loadCode();
  for (let seed = 0; seed < SEEDS; seed++) {
    // Past the first two indices, so it grew under the writers.
    expect(simulate(code, seed).entries.length).toBeGreaterThan(12);
  }
});

test.each([
  [
    "an entry is published before it is written",
    "table.js",
    /(writeEntry\(table, used \+ 1, entry\);)\s*(publishEntry\(.*)/,
    "$2 $1",
  ],
  [
    "an index is published before it is filled",
    "table.js",
    /(table\.swap\(HEADER\.nextLevel.*)/,
    "$1 table.swap(HEADER.level, 4, level, level + 1);",
  ],
  [
    "a writer does not look for a growth behind it",
    "table.js",
    /if \(table\.read\(HEADER\.nextLevel, 4\) === level\)/,
    "",
  ],
  [
    "the generation moves before the offers are in",
    "announcements.js",
    /(const image = addImage\(table, id, url\);[^]*?)(table\.count\(HEADER\.generation\);)/,
    "$2 $1",
  ],
  [
    "a negative is stamped after its search",
    "announcements.js",
    /value: stamp/,
    "value: table.read(HEADER.generation, 4)",
  ],
])("the same test fails when %s", async (_name, file, from, to) => {
  const code = await loadCode(file, from, to);
  expect(() => {
    for (let seed = 0; seed < SEEDS; seed++) simulate(code, seed);
  }).toThrow(/^violation: |its index has lost an entry/);
});
