import { deepStrictEqual } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { build } from "esbuild";
import { Packr } from "msgpackr";
import typeglass from "typeglass/esbuild";
import { measure } from "../support/measure.js";

async function loadWorkloads() {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const outfile = join(folder, "layout.mjs");
  const entryPoints = [fileURLToPath(new URL("../workloads/layout/main.ts", import.meta.url))];
  try {
    await build({ entryPoints, outfile, bundle: true, format: "esm", plugins: [typeglass()] });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const times = (ratio) => `${ratio.toFixed(2)}×`;

function memoryRows(name, { view, read, write }) {
  const bytesAfter = (job) => {
    new Uint8Array(view.buffer).fill(0);
    return new Uint8Array(job().buffer).slice();
  };
  deepStrictEqual(bytesAfter(write.typeglass), bytesAfter(write.hand));
  deepStrictEqual(read.typeglass([]), read.hand([]));
  const kept = Array.from({ length: 256 }, () => ({}));
  const reads = { typeglass: () => read.typeglass(kept), hand: () => read.hand(kept) };
  return Object.entries({ read: reads, write }).map(([verb, jobs]) => {
    const { typeglass: ours, hand } = measure(jobs, { rounds: 41, sliceMilliseconds: 10 });
    return {
      work: `\`${verb}\` of a ${name}`,
      measured: `${times(ours / hand)} the time of hand-written DataView code`,
      target: "at most 1.2×",
      met: ours / hand <= 1.2,
    };
  });
}

function allocationRow(nudgeFields) {
  for (let i = 0; i < 300; i++) nudgeFields();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  let fields = 0;
  for (let i = 0; i < 100; i++) fields += nudgeFields();
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  const grown = getHeapStatistics().used_heap_size - before;
  const bytes = profiler
    .stop()
    .statistics.reduce((sum, run) => sum + used(run.beforeGC) - used(run.afterGC), grown);
  return {
    work: "Reading and writing an f32 field through a view",
    measured: `${(bytes / fields).toFixed(2)} bytes allocated each time`,
    target: "none",
    met: bytes / fields < 0.1,
  };
}

/** Times each codec on the same messages, after checking that each gives them back. */
function race(codecs, messages) {
  const entries = Object.entries(codecs).map(([name, { encode, decode }]) => {
    // msgpackr hands out slices of one buffer.
    const encoded = messages.map(encode).map((each) => (typeof each === "string" ? each : Buffer.from(each)));
    deepStrictEqual(
      encoded.map((each) => decode(each)),
      messages,
    );
    return { name, encode, decode, encoded };
  });
  const each = (make) => Object.fromEntries(entries.map((entry) => [entry.name, make(entry)]));
  return {
    encode: measure(
      each(
        ({ encode }) =>
          () =>
            messages.map((message) => encode(message)),
      ),
    ),
    decode: measure(
      each(
        ({ decode, encoded }) =>
          () =>
            encoded.map((bytes) => decode(bytes)),
      ),
    ),
    size: each(({ encoded }) => encoded.reduce((sum, bytes) => sum + Buffer.byteLength(bytes), 0)),
  };
}

function speedRows(subject, results, targets) {
  return ["encode", "decode"].flatMap((verb) =>
    Object.entries(targets).map(([rival, target]) => {
      const ratio = results[verb][rival] / results[verb].typeglass;
      return {
        work: `\`${verb}\` of ${subject}`,
        measured: `${times(ratio)} the speed of ${rival}`,
        target: `at least ${target}×`,
        met: ratio >= target,
      };
    }),
  );
}

function msgpackr(options) {
  const packr = new Packr({ useRecords: true, ...options });
  return { encode: (value) => packr.pack(value), decode: (bytes) => packr.unpack(bytes) };
}

function commandRows({ commandCodec, makeCommands }) {
  const json = { encode: (value) => JSON.stringify(value), decode: (text) => JSON.parse(text) };
  const codecs = { typeglass: commandCodec, "msgpackr with records": msgpackr(), JSON: json };
  const results = race(codecs, [makeCommands(100_000)]);
  return speedRows("100,000 small union values", results, { "msgpackr with records": 3, JSON: 5 });
}

function webhookRows({ eventCodec, isEvent }) {
  const examples = createRequire(import.meta.url)("@octokit/webhooks-examples").flatMap(
    (event) => event.examples,
  );
  // Undeclared keys are dropped first, so that every contender carries the same data.
  const declared = examples.filter(isEvent).map((event) => eventCodec.decode(eventCodec.encode(event)));
  const rivals = {
    msgpackr: msgpackr(),
    // Both ends then know the keys in advance, as they do with typeglass.
    "msgpackr with shared structures": msgpackr({ structures: [], maxSharedStructures: 4096 }),
  };
  const results = race({ typeglass: eventCodec, ...rivals }, JSON.parse(JSON.stringify(declared)));
  const subject = `${declared.length} webhook payloads`;
  const sizeRows = Object.keys(rivals).map((rival) => ({
    work: `Size of ${subject}, encoded`,
    measured: `${times(results.size.typeglass / results.size[rival])} that of ${rival}`,
    target: "at most 1×",
    met: results.size.typeglass <= results.size[rival],
  }));
  const targets = Object.fromEntries(Object.keys(rivals).map((rival) => [rival, 1]));
  return [...speedRows(subject, results, targets), ...sizeRows];
}

export default async function suite() {
  const loaded = await loadWorkloads();
  return [
    ...Object.entries(loaded.workloads).flatMap(([name, workload]) => memoryRows(name, workload)),
    allocationRow(loaded.nudgeFields),
    ...commandRows(loaded),
    ...webhookRows(loaded),
  ];
}
