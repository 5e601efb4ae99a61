// Timings on a shared machine mean little alone, so contenders are always timed together and compared as ratios.

import { GCProfiler, getHeapStatistics } from "node:v8";

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

let sink;

function timeCalls(job, calls) {
  const start = process.hrtime.bigint();
  for (let i = 0; i < calls; i++) sink = job();
  return Number(process.hrtime.bigint() - start) / calls;
}

/** Warms a job up, and finds how many calls fill one slice. */
function callsPerSlice(job, sliceNanoseconds, warmMilliseconds) {
  for (const end = performance.now() + warmMilliseconds; performance.now() < end;) timeCalls(job, 1);
  let calls = 1;
  while (timeCalls(job, calls) * calls < sliceNanoseconds * 4) calls *= 2;
  return Math.ceil(sliceNanoseconds / timeCalls(job, calls));
}

/** Starts each round with a different contender, so that none always runs first or after the same rival. */
export function inRotation(items, round) {
  const rotated = items.map((_, i) => items[(i + round) % items.length]);
  // By whole turns: reversing every other round would undo the rotation of two.
  return Math.floor(round / items.length) % 2 ? rotated.reverse() : rotated;
}

/** Median nanoseconds for one call of each job. A job should loop over many values and return a result. */
export function measure(jobs, { rounds = 15, sliceMilliseconds = 30, warmMilliseconds = 0 } = {}) {
  const names = Object.keys(jobs);
  const calls = new Map(
    names.map((name) => [name, callsPerSlice(jobs[name], sliceMilliseconds * 1e6, warmMilliseconds)]),
  );
  const times = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of inRotation(names, round)) times.get(name).push(timeCalls(jobs[name], calls.get(name)));
  }
  if (sink === undefined) throw new Error("A job must return its result, or the engine may skip the work.");
  return Object.fromEntries(names.map((name) => [name, median(times.get(name))]));
}

/** Median milliseconds for jobs that are too slow to repeat in a loop, such as builds. Jobs may be async. */
export async function measureSlow(jobs, { rounds = 3 } = {}) {
  const names = Object.keys(jobs);
  const times = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of inRotation(names, round)) {
      const start = performance.now();
      await jobs[name]();
      times.get(name).push(performance.now() - start);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times.get(name))]));
}

/** The bytes that a job allocates on the heap, whether or not they are collected while it runs. */
export function allocatedBy(job) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  sink = job();
  const grown = getHeapStatistics().used_heap_size - before;
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  return profiler.stop().statistics.reduce((sum, run) => sum + used(run.beforeGC) - used(run.afterGC), grown);
}
