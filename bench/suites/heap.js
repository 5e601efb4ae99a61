// Node writes both snapshots, of one program with more and with fewer orders. Writing the larger takes a minute
// and about 5 GB of memory. `heap` is timed from the file to its whole report, and `JSON.parse` on text that has been read.

import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { byteSize } from "../../dist/inspector/wording.js";
import { inRotation, median } from "../support/measure.js";
import { times } from "../support/report.js";

const [SMALL, LARGE] = [91_000, 940_000];
const workload = (name) => fileURLToPath(new URL(`../workloads/heap/${name}`, import.meta.url));

export default async function heapSuite() {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const [image, snapshot] = [join(folder, "main.mjs"), join(folder, "orders.heapsnapshot")];
  const run = (job, count) => {
    const result = JSON.parse(
      execFileSync(process.execPath, [workload("job.js"), job, snapshot, image, count]),
    );
    if (job === "heap") strictEqual(result.orders, count);
    return { ...result, size: statSync(snapshot).size };
  };
  try {
    await build({
      entryPoints: [workload("main.ts")],
      outfile: image,
      bundle: true,
      minify: true,
      format: "esm",
      plugins: [typeglass()],
    });
    const { size } = run("write", SMALL);
    const spans = { heap: [], "JSON.parse": [] };
    for (let round = 0; round < 11; round++)
      for (const job of inRotation(Object.keys(spans), round)) spans[job].push(run(job, SMALL).milliseconds);
    const ratio = median(spans.heap) / median(spans["JSON.parse"]);
    run("write", LARGE);
    const large = [0, 1, 2].map(() => run("heap", LARGE));
    const growth = median(large.map(({ milliseconds }) => milliseconds)) / median(spans.heap);
    const memory = Math.max(...large.map(({ peakBytes }) => peakBytes)) / large[0].size;
    return [
      {
        work: `\`heap\` on a snapshot of ${byteSize(size)}`,
        measured: `${times(ratio)} the time of \`JSON.parse\``,
        target: "at most 2×",
        met: ratio <= 2,
      },
      {
        work: `The same on ${byteSize(large[0].size)}`,
        measured: `${times(growth)} the time for the smaller`,
        target: "at most 12×",
        met: growth <= 12,
      },
      {
        work: "The peak memory of that process",
        measured: `${times(memory)} the snapshot's size`,
        target: "under 1×",
        met: memory < 1,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
