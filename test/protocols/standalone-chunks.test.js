import { expect, test } from "vitest";
import { REGISTERED } from "../../dist/emitters/conformances/registration.js";
import { StandaloneChunks } from "../../dist/plugin/protocols/standalone-chunks.js";
import { seededRandom, shuffled } from "../support/random.js";

const parsed = (id, code, importedIds = [], dynamicallyImportedIds = []) => ({
  id,
  code,
  importedIds,
  dynamicallyImportedIds,
});

const modules = [
  parsed("page", "", ["threads", "eager"], ["plugin", "route", "chart"]),
  parsed("threads", `import { shareCache } from "typeglass";`),
  parsed("eager", REGISTERED),
  parsed("plugin", REGISTERED),
  parsed("route", "", ["between"]),
  parsed("between", "", ["route", "deep"]),
  parsed("deep", REGISTERED),
  parsed("chart", null),
];

function emittedFor(list) {
  const chunks = new StandaloneChunks();
  return list.flatMap((module) => chunks.add(module)).sort();
}

test("each lazy module that leads to a conformance is emitted once, in any order of parsing", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 100; round++) {
    expect(emittedFor(shuffled(modules, random))).toEqual(["plugin", "route"]);
  }
});

test("an app that never shares keeps its chunks", () => {
  expect(emittedFor(modules.filter(({ id }) => id !== "threads"))).toEqual([]);
});
