// Refusing a value beside accepting one of the same size and shape. Memory is the heap that the input takes, plus all
// that the call allocates there, collected or not. The input counts because accepting may allocate nothing.

import { strictEqual } from "node:assert";
import { allocatedBy, measureSlow } from "../support/measure.js";
import { markdownTable, times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";
import { accepts, FAULTS, SHAPES, textOf } from "../workloads/refusals/values.js";

const MEGABYTES = [1, 10];
const LIMITS = { time: 3, memory: 2 };
const REFUSED = ["everywhere", "last"];

const mapValues = (object, convert) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, convert(value, name)]));

function inputsOf(shape, megabytes) {
  return mapValues(FAULTS, (isFaulty) => {
    const text = textOf(shape, megabytes * 1e6, isFaulty);
    const value = JSON.parse(text);
    // The texts are ASCII, which takes a byte for each character.
    return {
      text: { input: text, bytes: text.length },
      value: { input: value, bytes: allocatedBy(() => JSON.parse(text)) },
    };
  });
}

async function compare(call, inputs, megabytes) {
  const jobs = mapValues(
    inputs,
    ({ input }) =>
      () =>
        accepts(call, input),
  );
  for (const [faults, job] of Object.entries(jobs)) strictEqual(job(), faults === "none");
  // The small inputs come first, and warm the code up for the large ones.
  const time = await measureSlow(jobs, { rounds: megabytes > 1 ? 3 : 11 });
  const memory = mapValues(jobs, (job, faults) => inputs[faults].bytes + allocatedBy(job));
  return { time, memory };
}

const ratioOf = (figures, faults) => figures[faults] / figures.none;

export default async function () {
  const workload = await loadWorkload("refusals/main.ts");
  const results = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    for (const megabytes of MEGABYTES) {
      const all = inputsOf(shape, megabytes);
      for (const [verb, call] of Object.entries(workload[shape.calls])) {
        const inputs = mapValues(all, ({ text, value }) => (verb === "parse" ? text : value));
        results.push({
          verb,
          title: `${name}, ${megabytes} MB`,
          ...(await compare(call, inputs, megabytes)),
        });
      }
    }
  }
  const verbs = [...new Set(results.map(({ verb }) => verb))];
  return {
    rows: verbs.flatMap((verb) =>
      Object.entries(LIMITS).map(([cost, limit]) => {
        const [worst] = results
          .filter((result) => result.verb === verb)
          .map(({ title, [cost]: figures }) => ({
            title,
            ratio: Math.max(...REFUSED.map((faults) => ratioOf(figures, faults))),
          }))
          .sort((a, b) => b.ratio - a.ratio);
        return {
          work: `\`${verb}\`: ${cost} to refuse, at worst`,
          measured: `${times(worst.ratio)} that of accepting (${worst.title})`,
          target: `at most ${limit}×`,
          met: worst.ratio <= limit,
        };
      }),
    ),
    appendix: markdownTable(
      ["Union", "Call", "Accepting", "Faults everywhere: time, memory", "One at the end: time, memory"],
      results.map(({ title, verb, time, memory }) => [
        title,
        `\`${verb}\``,
        `${time.none.toFixed(1)} ms, ${(memory.none / 1e6).toFixed(1)} MB`,
        ...REFUSED.map(
          (faults) => `${ratioOf(time, faults).toFixed(2)}×, ${ratioOf(memory, faults).toFixed(2)}×`,
        ),
      ]),
    ),
  };
}
