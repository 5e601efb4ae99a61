// Costs, counted in steps: every look at an object or an array, through a proxy. bench/suites/refusals.js has the times.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { accepts, FAULTS, SHAPES, textOf } from "../../bench/workloads/refusals/values.js";
import { importProject, repositoryRoot } from "../support/project.js";

const TYPES = { messages: "Message[]", filters: "Filter", overlapping: "Overlapping", distinct: "Distinct" };
const VERBS = ["validate", "parse", "parserOf", "stringify", "encode"];

// A call that is handed its Type is left alone by the build.
const callsOf = (type, argument) => `{
  is: (value: any) => (is<${type}>(value, ${argument}) ? {} : { issues: [] }),
  validate: (value: any) => validate<${type}>(value, ${argument}),
  parse: (text: any) => parse<${type}>(text, ${argument}),
  parserOf: parserOf<${type}>(${argument})["~standard"].validate,
  stringify: (value: any) => stringify<${type}>(value, ${argument}),
  encode: (value: any) => encode<${type}>(value, ${argument}),
}`;
const engineOf = (argumentFor) =>
  `{ ${Object.entries(TYPES).map(([name, type]) => `${name}: ${callsOf(type, argumentFor(type))}`)} }`;

const { engines } = await importProject({
  "types.ts": readFileSync(join(repositoryRoot, "bench/workloads/refusals/types.ts")),
  "main.ts": `import { encode, is, parse, parserOf, stringify, typeOf, validate } from "typeglass";
    import type { Filter, Message } from "./types.js";
    type Overlapping =
      | { next?: Overlapping; a?: number }
      | { next?: Overlapping; b?: number }
      | { next: Overlapping; a: number; b: number };
    interface Distinct {
      id: number;
      /** @uniqueItems */
      children: Distinct[];
    }
    export const engines = {
      specialised: ${engineOf(() => "")},
      closures: ${engineOf((type) => `typeOf<${type}>()`)},
    };`,
});

/** Far above any bound here. It ends a run that would take exponential time. */
const MOST_STEPS_PER_OBJECT = 500;

/** Makes a call on the value of a JSON text. */
function count(calls, verb, text) {
  let [steps, objects] = [0, 0];
  const counting = (trap) => [
    trap,
    (...parameters) => {
      if (++steps > objects * MOST_STEPS_PER_OBJECT) throw new Error(`${verb} took too many steps.`);
      return Reflect[trap](...parameters);
    },
  ];
  const handler = Object.fromEntries(["get", "has", "ownKeys", "getOwnPropertyDescriptor"].map(counting));
  const root = [JSON.parse(text)];
  const owners = [root];
  for (const owner of owners) {
    for (const [key, part] of Object.entries(owner)) {
      if (typeof part !== "object") continue;
      owners.push(part);
      owner[key] = new Proxy(part, handler);
      objects++;
    }
  }
  // `parse` gets its value from JSON.parse, and so do the records that are decoded on first use.
  const { parse } = JSON;
  JSON.parse = (given, ...rest) => (given === text ? root[0] : parse(given, ...rest));
  try {
    const isAccepted = accepts(calls[verb], verb === "parse" ? text : root[0]);
    expect(steps).toBeGreaterThan(0);
    return { isAccepted, steps, perObject: steps / objects };
  } finally {
    JSON.parse = parse;
  }
}

const nested = (depth, opening, inner, closing) => opening.repeat(depth) + inner + closing.repeat(depth);
const listOf = (length, itemAt) => `[${Array.from({ length }, (_, i) => itemAt(i))}]`;

/**
 * The steps for each object do not grow with depth. Past 256 levels a check starts again from a work list, which is
 * allowed a constant factor, so two depths on each side of that are compared.
 */
function expectLinear(calls, verb, textAt, isSound, leastDepth = 2) {
  const runs = [leastDepth, 40, 300, 900].map((depth) => count(calls, verb, textAt(depth)));
  const [shallowest, shallow, deep, deepest] = runs.map(({ perObject }) => perObject);
  const figures = `${isSound ? "sound" : "faulty"}: ${runs.map(({ perObject }) => perObject.toFixed(1)).join(", ")}`;
  expect(runs.map(({ isAccepted }) => isAccepted)).toEqual(runs.map(() => isSound));
  expect(shallow / shallowest, figures).toBeLessThanOrEqual(1.5);
  expect(deepest / deep, figures).toBeLessThanOrEqual(1.5);
  expect(deepest / shallowest, figures).toBeLessThanOrEqual(3);
}

describe.each(Object.keys(engines))("%s", (name) => {
  const engine = engines[name];

  describe.each(Object.keys(SHAPES))("a %s union", (shapeName) => {
    const shape = SHAPES[shapeName];
    const run = (verb, bytes, faults) => count(engine[shape.calls], verb, textOf(shape, bytes, faults));

    test.each(VERBS)("%s refuses in at most three times the steps of accepting", (verb) => {
      // An explanation follows up to 3,200 steps of paths whatever the size, which must not be most of the value.
      const bytes = shapeName === "deep" ? 500_000 : 60_000;
      const [sound, ...faulty] = Object.values(FAULTS).map((faults) => run(verb, bytes, faults));
      expect([sound, ...faulty].map(({ isAccepted }) => isAccepted)).toEqual([true, false, false]);
      const ratios = faulty.map(({ steps }) => steps / sound.steps);
      expect(
        Math.max(...ratios),
        `faults everywhere, and at the end: ${ratios.map((each) => each.toFixed(1))}`,
      ).toBeLessThanOrEqual(3);
    });
  });

  // Each has many times the 100 issues that are reported, so the rest need never be looked at.
  test.each(VERBS)("%s stops explaining once it has its issues", (verb) => {
    const bodies = [
      [engine.messages, (length) => listOf(length, () => "{}")],
      [engine.messages, (length) => listOf(length, (i) => SHAPES.wide.part(i, true))],
      [engine.filters, (length) => `{"and":${listOf(length, () => '{"or":[{"not":{"field":1}}]}')}}`],
    ];
    for (const [calls, textFor] of bodies) {
      const [short, long] = [500, 5000].map((length) => count(calls, verb, textFor(length)));
      expect([short.isAccepted, long.isAccepted]).toEqual([false, false]);
      expect(long.steps, textFor(1)).toBeLessThanOrEqual(short.steps);
    }
  });

  test.each(VERBS)("%s is linear in a wide value at any depth", (verb) => {
    const wide = (last) => `{"or":${listOf(1000, (i) => SHAPES.recursive.part(i, last && i === 999))}}`;
    for (const isFaulty of [false, true]) {
      const textAt = (depth) => nested(depth, '{"and":[', wide(isFaulty), "]}");
      expectLinear(engine.filters, verb, textAt, !isFaulty);
    }
  });

  test.each(VERBS)("%s is linear where the members of a recursive union overlap", (verb) => {
    // The last few links of a chain are cheaper than the others, so the shortest must have more than those.
    for (const level of ['{"a":1,"next":', '{"b":1,"next":', '{"a":1,"b":1,"next":']) {
      expectLinear(engine.overlapping, verb, (depth) => nested(depth, level, "{}", "}"), true, 12);
      const faulty = (depth) => nested(depth, level, '{"a":"","b":""}', "}");
      expectLinear(engine.overlapping, verb, faulty, false, 12);
    }
  });

  test.each(["is", ...VERBS])("%s is linear under @uniqueItems on a recursive type", (verb) => {
    const leaf = (id) => `{"id":${id},"children":[]}`;
    for (const isRepeated of [false, true]) {
      const leaves = listOf(500, (i) => leaf(isRepeated ? i % 499 : i));
      const textAt = (depth) =>
        nested(depth, `{"id":0,"children":[${leaf(1)},`, `{"id":0,"children":${leaves}}`, "]}");
      expectLinear(engine.distinct, verb, textAt, !isRepeated);
    }
  });
});
