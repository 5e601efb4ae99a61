// One job in a process of its own, so that its peak memory is its own and its code starts cold, as the command's does.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { writeHeapSnapshot } from "node:v8";

const [job, snapshot, image, count] = process.argv.slice(2);

async function timed(work) {
  const start = performance.now();
  const orders = await work();
  const milliseconds = performance.now() - start;
  console.log(JSON.stringify({ milliseconds, peakBytes: 1024 * process.resourceUsage().maxRSS, orders }));
}

if (job === "write") {
  (await import(pathToFileURL(image).href)).fill(+count);
  await timed(() => void writeHeapSnapshot(snapshot));
} else if (job === "JSON.parse") {
  const text = readFileSync(snapshot, "utf8");
  await timed(() => void JSON.parse(text));
} else {
  const { heap } = await import("typeglass/inspector");
  await timed(async () => (await heap(snapshot, { image })).types.find(({ name }) => name === "Order").count);
}
