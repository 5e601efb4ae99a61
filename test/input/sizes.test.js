// What input costs a bundle, and that a program which uses none of it pays only for the issues' codes.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle, createProject } from "../support/project.js";

const OTHERS = ["is", "validate", "cast", "parse", "decode"];

const entryFor = (verb, type = "Account") => `import { ${verb} } from "typeglass";
  import type { Account, Ruled } from "./account.js";
  export const call = (input: never) => ${verb}<${type}>(${verb.endsWith("Of") ? "" : "input"});`;

const ENTRIES = {
  ...Object.fromEntries([...OTHERS, "coerce", "coercerOf"].map((verb) => [`${verb}.ts`, entryFor(verb)])),
  "ruled.ts": entryFor("coerce", "Ruled"),
};
const folder = createProject({
  ...ENTRIES,
  "account.ts": `export interface Account {
      id: number; name: string; email: string; active: boolean; role: "admin" | "member"; nickname?: string;
    }
    export const isOdd = (count: number) => count % 2 === 1;
    export interface Ruled { /** @refine isOdd */ count: number; counts: Set<number> }`,
});
await bundle(folder, { entryPoints: Object.keys(ENTRIES), minify: true });

const output = (name) => readFileSync(join(folder, "out", `${name}.js`), "utf8");
const gzipped = (name) => gzipSync(output(name), { level: 9 }).length;

const CONVERTERS = "URLSearchParams";
const RULES = "a @refine or a @normalize";
const CODINGS = "Codable conformance";
const RECORDS = "@typeglass:";

test("a type that needs them brings the converters, the rules and its records", () => {
  for (const part of [CONVERTERS, RULES, CODINGS, RECORDS]) expect(output("ruled")).toContain(part);
});

test.each(OTHERS)("%s of a plain type has no code for text, rules or codings", (verb) => {
  expect([CONVERTERS, RULES, CODINGS].filter((part) => output(verb).includes(part))).toEqual([]);
});

test("validate, which takes 830 B without them, pays at most 300 B for codes, params and choices", () => {
  expect(gzipped("validate")).toBeLessThanOrEqual(1130);
});

test("a plain form needs no records, and costs at most 5 kB with coerce and 7 kB with coercerOf", () => {
  expect(output("coercerOf")).not.toContain(RECORDS);
  expect(gzipped("coerce")).toBeLessThanOrEqual(5000);
  expect(gzipped("coercerOf")).toBeLessThanOrEqual(7000);
});
