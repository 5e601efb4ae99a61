// `read` and `write` run over 10,000 values beside hand-written DataView code that checks nothing. Each codec runs
// in a thread of its own, in turns, and must give its messages back. Decoding 100,000 values is timed twice: with
// the result dropped, and with it kept, when most of any decoder's time goes to the garbage collector. Shared
// structures let msgpackr, like typeglass, leave the keys out of its messages.

import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { allocatedBy, measure, measureSlow, median } from "../support/measure.js";
import { times } from "../support/report.js";
import { loadWorkload, workloadPath } from "../support/workload.js";

/** V8 does not optimise the same loop the same way twice, so each is timed in several copies of its bundle. */
const COPIES = 7;

function memoryRatio({ view, read, write }, verb) {
  const bytesAfter = (job) => {
    new Uint8Array(view.buffer).fill(0);
    return new Uint8Array(job().buffer).slice();
  };
  deepStrictEqual(bytesAfter(write.typeglass), bytesAfter(write.hand));
  deepStrictEqual(read.typeglass([]), read.hand([]));
  const kept = Array.from({ length: 256 }, () => ({}));
  const reads = { typeglass: () => read.typeglass(kept), hand: () => read.hand(kept) };
  const time = measure(verb === "read" ? reads : write, {
    rounds: 101,
    sliceMilliseconds: 1,
    warmMilliseconds: 100,
  });
  return time.typeglass / time.hand;
}

function memoryRow(copies, name, verb) {
  const ratio = median(copies.map(({ workloads }) => memoryRatio(workloads[name], verb)));
  return {
    work: `\`${verb}\` of a ${name}`,
    measured: `${times(ratio)} the time of hand-written DataView code`,
    target: "at most 1.2×",
    met: ratio <= 1.2,
  };
}

function allocationRow(nudgeFields) {
  for (let i = 0; i < 3000; i++) nudgeFields();
  const sample = () => {
    let fields = 0;
    const bytes = allocatedBy(() => {
      for (let i = 0; i < 100; i++) fields += nudgeFields();
      return fields;
    });
    return bytes / fields;
  };
  // Compiling the loop allocates too, but only once.
  const bytes = median(Array.from({ length: 5 }, sample));
  return {
    work: "Reading and writing an f32 field through a view",
    measured: `${bytes.toFixed(2)} bytes allocated each time`,
    target: "no allocation",
    met: bytes < 0.1,
  };
}

/** Times the jobs of workloads/layout/contender.js for each codec, and checks that each gives the messages back. */
async function race(bundle, subject, rivals, jobs, { warmUpCalls, calls }) {
  const script = workloadPath("layout/contender.js");
  const workers = ["typeglass", ...rivals].map((name) => [
    name,
    new Worker(script, { workerData: { bundle, subject, name } }),
  ]);
  const runners = (job, count) =>
    Object.fromEntries(
      workers.map(([name, worker]) => [
        name,
        async () => {
          worker.postMessage({ job, calls: count });
          return (await once(worker, "message"))[0];
        },
      ]),
    );
  try {
    const results = { verified: {} };
    for (const job of jobs) {
      for (const warmUp of Object.values(runners(job, warmUpCalls))) await warmUp();
      results[job] = await measureSlow(runners(job, calls), { rounds: 21 });
    }
    for (const [name, verify] of Object.entries(runners("verify", 1)))
      results.verified[name] = await verify();
    return results;
  } finally {
    await Promise.all(workers.map(([, worker]) => worker.terminate()));
  }
}

function speedRows(work, timings, targets) {
  return Object.entries(targets).map(([rival, target]) => {
    const ratio = timings[rival] / timings.typeglass;
    return {
      work,
      measured: `${times(ratio)} the speed of ${rival}`,
      target: `at least ${target}×`,
      met: ratio >= target,
    };
  });
}

async function commandRows(bundle) {
  const targets = { "msgpackr with records": 3, JSON: 5 };
  const jobs = ["decode", "encode", "keep"];
  const results = await race(bundle, "commands", Object.keys(targets), jobs, { warmUpCalls: 12, calls: 6 });
  const subject = "100,000 small union values";
  return [
    ...speedRows(`\`encode\` of ${subject}`, results.encode, targets),
    ...speedRows(`\`decode\` of ${subject}, dropped at once`, results.decode, targets),
    // Every decoder then pays alike for moving the same objects to the old generation.
    ...speedRows(`\`decode\` of ${subject}, kept until the next call`, results.keep, targets),
  ];
}

async function webhookRows(bundle) {
  const targets = { "msgpackr with records": 1, "msgpackr with shared structures": 1 };
  const rivals = Object.keys(targets);
  const { encode, decode, verified } = await race(bundle, "webhooks", rivals, ["encode", "decode"], {
    warmUpCalls: 100,
    calls: 10,
  });
  const { count, size } = verified.typeglass;
  const subject = `${count} webhook payloads`;
  return [
    ...speedRows(`\`encode\` of ${subject}`, encode, targets),
    ...speedRows(`\`decode\` of ${subject}`, decode, targets),
    ...rivals.map((rival) => ({
      work: `Size of ${subject}, encoded`,
      measured: `${times(size / verified[rival].size)} that of ${rival}`,
      target: "at most 1×",
      met: size <= verified[rival].size,
    })),
  ];
}

/** As text, so that no contender's heap holds the compiler. */
async function buildCodecs() {
  const entryPoints = [workloadPath("layout/codecs.ts")];
  const { outputFiles } = await build({
    entryPoints,
    write: false,
    bundle: true,
    format: "esm",
    plugins: [typeglass()],
  });
  return outputFiles[0].text;
}

export default async function suite() {
  const copies = [];
  while (copies.length < COPIES) copies.push(await loadWorkload("layout/memory.ts"));
  const rows = ["struct", "union"].flatMap((name) =>
    ["read", "write"].map((verb) => memoryRow(copies, name, verb)),
  );
  rows.push(allocationRow(copies[0].nudgeFields));
  const bundle = await buildCodecs();
  return [...rows, ...(await commandRows(bundle)), ...(await webhookRows(bundle))];
}
