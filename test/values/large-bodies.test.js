// Any body of 10 MB gets its issues or its value within a heap of 256 MB, plus what JSON.parse needs for it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, createProject, repositoryRoot, runNode, writeFiles } from "../support/project.js";

const BYTES = 10e6;

const nested = (depth, opening, inner, closing) => opening.repeat(depth) + inner + closing.repeat(depth);
const filled = (item, last = item) => `[${`${item},`.repeat(BYTES / (item.length + 1) - 1)}${last}]`;
const negated = (inner) => nested(5000, '{"not":', inner, "}");
const dictionary = (item) => {
  const entries = Array.from(
    { length: BYTES / (item.length + 8) },
    (_, i) => `"${(i + 36 ** 3 * 10).toString(36)}":${item}`,
  );
  return `{${entries}}`;
};
const CONDITION = '{"field":"","in":[]}';

// Each is: the type, what it must give, and the text.
const BODIES = {
  "empty objects for literals": ["Code[]", "issues", () => filled("{}")],
  "empty objects for a wide union": ["Message[]", "issues", () => filled("{}")],
  "empty objects that fit several members": ["Overlapping[]", "value", () => filled("{}")],
  "one very deep list": ["Json", "issues", () => nested(BYTES / 2, "[", "", "]")],
  "one very deep object": ["Filter", "issues", () => nested(BYTES / 8, '{"not":', CONDITION, "}")],
  "many deep lists": ["Json", "value", () => filled(nested(5000, "[", "", "]"))],
  "many deep chains, the last faulty": ["Filter[]", "issues", () => filled(negated(CONDITION), negated("1"))],
  "many deep chains that fit several members": [
    "Overlapping[]",
    "value",
    () => filled(nested(5000, '{"next":', "{}", "}")),
  ],
  "wide at depth 300": ["Json", "value", () => nested(300, "[", filled("{}"), "]")],
  "wide and faulty at depth 300": [
    "Filter",
    "issues",
    () => nested(300, '{"and":[', `{"or":${filled("{}")}}`, "]}"),
  ],
  "a dictionary": ["Json", "value", () => dictionary("{}")],
  "a faulty dictionary": ["Record<string, Filter>", "issues", () => dictionary("{}")],
};

const types = [...new Set(Object.values(BODIES).map(([type]) => type))];
const folder = createProject({
  "types.ts": readFileSync(join(repositoryRoot, "bench/workloads/refusals/types.ts")),
  "main.ts": `import { parse, validate } from "typeglass";
    import type { Code, Filter, Message } from "./types.js";
    type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
    type Overlapping = { next?: Overlapping; a?: number } | { next?: Overlapping; b?: Date };
    export const readers = { ${types.map(
      (type) => `"${type}": [
        (text: string) => validate<${type}>(JSON.parse(text)),
        (text: string) => ({ value: parse<${type}>(text) }),
      ]`,
    )} };`,
  "need.js": `import { readFileSync } from "node:fs";
    const before = process.memoryUsage().heapUsed;
    globalThis.value = JSON.parse(readFileSync("body.json", "utf8"));
    console.log(Math.ceil((process.memoryUsage().heapUsed - before) / 2 ** 20));`,
  "read.js": `import { readFileSync } from "node:fs";
    import { readers } from "./out/main.js";
    const text = readFileSync("body.json", "utf8");
    function outcomeOf(read) {
      // A collection that began during the last read would still count its garbage.
      gc();
      try {
        return read(text).issues?.length > 0 ? "issues" : "value";
      } catch (error) {
        if (error.issues?.length > 0) return "issues";
        throw error;
      }
    }
    console.log(JSON.stringify(readers[process.argv[2]].map(outcomeOf)));`,
});
await bundle(folder);

function run(parameters) {
  const { status, stdout, stderr } = runNode(folder, parameters);
  expect(status, stderr.slice(0, 2000)).toBe(0);
  return JSON.parse(stdout);
}

test.each(Object.entries(BODIES))("%s", (_title, [type, outcome, makeText]) => {
  const text = makeText();
  expect(text.length / BYTES).toBeCloseTo(1, 1);
  writeFiles(folder, { "body.json": text });
  const heap = 256 + run(["need.js"]);
  // Until a function has been optimised in the background, that job holds the first read's value.
  expect(
    run(["--expose-gc", "--no-concurrent-recompilation", `--max-old-space-size=${heap}`, "read.js", type]),
  ).toEqual([outcome, outcome]);
});
