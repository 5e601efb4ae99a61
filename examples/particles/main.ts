// Workers move fireworks in a SharedArrayBuffer, and the main thread draws them from the same memory. The only
// thing that the threads agree on is the type Particle.
//
//   typeglass run examples/particles/main.ts [workers] [frames]

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { layoutOf, viewOf } from "typeglass";
import { SKY, SLOTS_PER_FIREWORK, type Particle } from "./particle.js";
import { createSimulation } from "./simulation.js";

interface Assignment {
  memory: SharedArrayBuffer;
  fireworks: number[];
}

const FIREWORKS = 6;
const MARKS = { rocket: "|", smoke: ".", gold: "*", red: "+", blue: "o" };

const layout = layoutOf<Particle>();

function work({ memory, fireworks }: Assignment): void {
  const advance = createSimulation(viewOf(layout, memory));
  parentPort?.on("message", (frame: number) => {
    for (const firework of fireworks) advance(firework, frame);
    parentPort?.postMessage(frame);
  });
}

function draw(particles: Iterable<Particle>): string {
  const rows = Array.from({ length: SKY.height }, () => Array.from({ length: SKY.width }, () => " "));
  const counts = new Map(layout.cases.map((name) => [name, 0]));
  for (const particle of particles) {
    counts.set(particle.kind, (counts.get(particle.kind) ?? 0) + 1);
    if (particle.kind === "free") continue;
    const [row, column] = [rows[SKY.height - 1 - Math.round(particle.at.y)], Math.round(particle.at.x)];
    if (row?.[column]) row[column] = MARKS[particle.kind === "spark" ? particle.colour : particle.kind];
  }
  const census = [...counts].map(([name, count]) => `${name}: ${count}`).join(", ");
  return [...rows.map((row) => row.join("")), census.padEnd(SKY.width)].join("\n");
}

async function show(workerCount: number, frames: number): Promise<void> {
  const memory = new SharedArrayBuffer(FIREWORKS * SLOTS_PER_FIREWORK * layout.stride);
  const particles = viewOf(layout, memory);
  for (let slot = 0; slot < particles.length; slot++) particles.set(slot, { kind: "free" });
  console.log(`A Particle takes ${layout.size} bytes, its case included (${layout.strategy}).`);
  console.log(`${workerCount} workers share ${particles.length} of them in ${memory.byteLength} bytes.`);

  const workers = Array.from({ length: workerCount }, (_, number) => {
    const fireworks = [...Array(FIREWORKS).keys()].filter((firework) => firework % workerCount === number);
    return new Worker(new URL(import.meta.url), { workerData: { memory, fireworks } satisfies Assignment });
  });
  // A value is not written atomically. So each worker keeps to its own slots, and drawing waits for them all.
  for (let frame = 0; frame < frames; frame++) {
    for (const worker of workers) worker.postMessage(frame);
    await Promise.all(workers.map((worker) => once(worker, "message")));
    if (!process.stdout.isTTY) continue;
    process.stdout.write(`${draw(particles)}\r\x1b[${SKY.height}A`);
    await sleep(50);
  }
  console.log(draw(particles));
  await Promise.all(workers.map((worker) => worker.terminate()));
}

if (isMainThread) {
  const [workerCount = 3, frames = 120] = process.argv.slice(2).map(Number);
  if (![workerCount, frames].every((count) => Number.isInteger(count) && count > 0)) {
    console.error("The arguments are [workers] [frames]: whole numbers, 1 or more.");
    process.exit(2);
  }
  await show(Math.min(workerCount, FIREWORKS), frames);
} else {
  work(workerData as Assignment);
}
