// Look-ups run over 12,000 instances, a quarter of which do not conform; each contender's best of 2,000 interleaved
// passes counts. A miss asks about a type for the first time, after the images' indices have been read. Every
// contender that registers or misses has a runtime and a registry of its own.

import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { imageSource } from "../../test/protocols/support/made-up.js";
import { showOf, typeNumbered } from "../../test/protocols/support/made-up-types.js";
import { inRotation, measureSlow } from "../support/measure.js";
import { times } from "../support/report.js";
import { classesSource, lookUpSource } from "../workloads/protocols/sources.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const REGISTRY = Symbol.for("typeglass.registry");
const range = (start, length) => Array.from({ length }, (_, i) => start + i);

/** Bundles main.ts. Each call of the result runs it again, with a runtime and a registry of its own. */
async function compile(files, plugins = [typeglass()]) {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const compilerOptions = { strict: true, target: "es2022", lib: ["esnext"], types: [] };
  try {
    for (const [name, text] of Object.entries({
      ...files,
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    }))
      writeFileSync(join(folder, name), text.replaceAll("file://", ""));
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(repository, join(folder, "node_modules/typeglass"), "junction");
    const { outputFiles } = await build({
      entryPoints: [join(folder, "main.ts")],
      absWorkingDir: folder,
      bundle: true,
      write: false,
      globalName: "exported",
      target: "es2022",
      logLevel: "error",
      plugins,
    });
    const run = compileFunction(`"use strict"; ${outputFiles[0].text}; return exported;`);
    return () => {
      const outer = globalThis[REGISTRY];
      delete globalThis[REGISTRY];
      const exported = run();
      globalThis[REGISTRY] = outer;
      return exported;
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A pass is far shorter than a time slice, so the best one is undisturbed even on a busy machine. */
function bestTimes(jobs, rounds) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of inRotation(Object.entries(jobs), round)) {
      const start = performance.now();
      job();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

async function warmRows(count) {
  const { jobs } = (await compile({ "main.ts": lookUpSource(count) }))();
  for (const job of Object.values(jobs)) equal(job(), 9000);
  const { hand, ...ours } = bestTimes(jobs, 2000);
  return Object.entries(ours).map(([name, time]) => ({
    work: `A warm \`${name}\` among ${count.toLocaleString("en")} classes`,
    measured: `${times(time / hand)} the time of \`Map.get(Object.getPrototypeOf(value))\``,
    target: "at most 1.5×",
    met: time / hand <= 1.5,
  }));
}

const UNIQUE_TYPES = fileURLToPath(new URL("../../dist/runtime/reflection/unique-types.js", import.meta.url));

/** A runtime that has loaded `count` conformances, in images of a hundred. */
async function runtimeWith(count) {
  const images = range(0, count / 100).map((i) => [`${i}.js`, imageSource(range(i * 100, 100))]);
  const main = `${images.map(([name]) => `import "./${name}";`).join("\n")}
    export { cacheStatistics, shareCache, witness } from "typeglass";
    export { typeFor } from ${JSON.stringify(UNIQUE_TYPES)};`;
  return compile({ ...Object.fromEntries(images), "main.ts": main }, []);
}

/** Each call asks about types that were never asked about. Half of them conform. */
function missJob({ typeFor, witness, cacheStatistics }, count, rounds) {
  const ask = (i) => typeFor(showOf(typeNumbered(i % 2 ? count + i : ((i / 2) * 7919) % count)));
  const batches = range(0, rounds).map((round) => range(round * 100, 100).map(ask));
  // Reads the images' indices, which is done once.
  cacheStatistics();
  return () => equal(batches.pop().filter((type) => witness(type)).length, 50);
}

async function missRow(small, large) {
  const rounds = 59;
  const runtimes = { small: small(), large: large() };
  const jobs = {
    small: missJob(runtimes.small, 3000, rounds),
    large: missJob(runtimes.large, 30_000, rounds),
  };
  const time = await measureSlow(jobs, { rounds });
  for (const { cacheStatistics } of Object.values(runtimes)) equal(cacheStatistics().misses, rounds * 100);
  return {
    work: "A miss with 30,000 conformances loaded",
    measured: `${times(time.large / time.small)} the time with 3,000`,
    target: "about the same: at most 1.5×",
    met: time.large / time.small <= 1.5,
  };
}

function sharedSizeRow({ cacheStatistics, shareCache, typeFor, witness }) {
  const buffer = shareCache({ entries: 3000 });
  for (const number of range(0, 3000)) equal(witness(typeFor(showOf(typeNumbered(number)))).number, number);
  const { entries, full } = cacheStatistics().shared;
  equal(entries, 3000);
  equal(full, false);
  return {
    work: "The whole buffer of a shared table that holds 3,000 answers from 30 images",
    measured: `${(buffer.byteLength / 1000).toFixed(1)} kB`,
    target: "under 100 kB",
    met: buffer.byteLength < 100_000,
  };
}

/** Apart from registration, each class still says which record is its own as it is declared. */
async function declarationRatio() {
  const files = { "main.ts": classesSource(3000) };
  const jobs = { recorded: await compile(files), plain: await compile(files, []) };
  const { recorded, plain } = bestTimes(jobs, 60);
  return recorded / plain;
}

/** The calls by which a module's section and index join the runtime, apart from the code of its declarations. */
async function registrationRow() {
  const main = `export { registerConformances, registerSection } from "typeglass/abi";`;
  const start = await compile({ "main.ts": main }, []);
  const jobFor = (count) => {
    const text = Buffer.from(
      /@typeglass:\d+:conformances:[^"]*/.exec(imageSource(range(count, count)))[0],
    ).toString();
    return () => {
      const { registerConformances, registerSection } = start();
      return range(0, 1000).map(() => registerConformances(registerSection(text)));
    };
  };
  const { small, large } = bestTimes({ small: jobFor(10), large: jobFor(10_000) }, 500);
  return {
    work: "Registering a section of 10,000 conformances",
    measured: `${times(large / small)} the time for one of 10 (declaring a conforming class: ${times(await declarationRatio())} a plain one)`,
    target: "the same: at most 1.2×",
    met: large / small <= 1.2,
  };
}

/** A thread for each size, since the images that one loads share a registry. The median of 100 unloads counts. */
async function unloadRow() {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const write = (name, numbers) => {
    writeFileSync(join(folder, name), imageSource(numbers));
    return pathToFileURL(join(folder, name)).href;
  };
  const lasting = range(0, 300).map((i) => write(`${i}.mjs`, range(i * 100, 100)));
  const plugins = range(0, 100).map((i) => write(`plugin${i}.mjs`, range(30_000 + i * 10, 10)));
  const start = async (count) => {
    const workerData = { lasting: lasting.slice(0, count / 100), plugins };
    const worker = new Worker(new URL("../workloads/protocols/unloader.js", import.meta.url), { workerData });
    await once(worker, "message");
    return { worker, times: [] };
  };
  const threads = { small: await start(3000), large: await start(30_000) };
  for (const round of plugins.keys()) {
    for (const [, { worker, times: taken }] of inRotation(Object.entries(threads), round)) {
      worker.postMessage(round);
      taken.push(...(await once(worker, "message")));
    }
  }
  for (const { worker } of Object.values(threads)) await worker.terminate();
  rmSync(folder, { recursive: true });
  const median = ({ times: taken }) => taken.toSorted((a, b) => a - b)[taken.length >> 1];
  const ratio = median(threads.large) / median(threads.small);
  return {
    work: "Unloading 10 conformances among 30,000, all cached and shared, and the next look-up",
    measured: `${times(ratio)} the time among 3,000`,
    target: "at most 1.5×",
    met: ratio <= 1.5,
  };
}

/** What the heap grows by for each replacement, against a plain `import()` of the same file under a new URL. */
function keptMemoryRow() {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const script = fileURLToPath(new URL("../workloads/protocols/replacer.js", import.meta.url));
  const source = imageSource(range(0, 10));
  writeFileSync(join(folder, "plugin.mjs"), source);
  const measure = (way) =>
    Number(execFileSync(process.execPath, ["--expose-gc", script, join(folder, "plugin.mjs"), way]));
  const [replaced, imported] = [measure("replace"), measure("import")];
  rmSync(folder, { recursive: true });
  const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  return {
    work: `Memory that the engine keeps for each of 1,000 replacements of a ${kilobytes(source.length)} plugin`,
    measured: `${kilobytes(replaced)}, which is ${times(replaced / imported)} that for \`import()\` under a new URL`,
    target: "-",
    met: true,
  };
}

export default async function suite() {
  const warm = [...(await warmRows(4)), ...(await warmRows(3000))];
  const small = await runtimeWith(3000);
  return [
    ...warm,
    sharedSizeRow(small()),
    await registrationRow(),
    await missRow(small, await runtimeWith(30_000)),
    await unloadRow(),
    keptMemoryRow(),
  ];
}
