// Cyclic, deep and huge values, and text that tries to become code.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, createProject, importProject, runNode } from "../support/project.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";

const { list, json, choice, numbers, builtInKeys, cast, CastError } = await importProject({
  "main.ts": `${IMPORTS}
    export { cast, CastError } from "typeglass";
    interface List { label: string; next: List | null }
    type Json = null | number | Json[] | { [key: string]: Json };
    type Choice = { next?: Choice; a: number[] } | { next?: Choice; b: number[] };
    export const list = ${enginesOf("List")};
    export const json = ${enginesOf("Json")};
    export const choice = ${enginesOf("Choice")};
    export const numbers = ${enginesOf("number[]")};
    export const builtInKeys = ${enginesOf("{ valueOf: number; constructor: string }")};`,
});

const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
const listOf = (depth, core = null) => nest(depth, (next) => ({ label: "", next }), core);

test("a cycle fits unless something on it does not", () => {
  const last = { label: "", next: null };
  const ring = (last.next = listOf(700, last));
  expect(verdictOf(list, ring)).toBe(true);
  last.label = 1;
  expect(verdictOf(list, ring)).toBe(false);
  expect(list.validate(ring).issues.map(({ path }) => path.length)).toEqual([701]);
});

test("a member that fails does not leave its assumptions about a cycle behind", () => {
  const outer = { a: ["wrong"], b: ["wrong"] };
  outer.next = { a: [], next: outer };
  expect(verdictOf(choice, outer.next)).toBe(false);
  outer.b = [];
  expect(verdictOf(choice, outer.next)).toBe(true);
});

test.each([2000, 9000])("a value nested %i deep gets the right answer", (depth) => {
  expect(verdictOf(list, listOf(depth))).toBe(true);
  expect(verdictOf(list, listOf(depth, 1))).toBe(false);
  expect(
    verdictOf(
      json,
      nest(depth / 2, (item) => [{ item }], 1),
    ),
  ).toBe(true);
  expect(list.validate(listOf(depth, 1)).issues[0].path).toHaveLength(depth);
});

test("past 10,000 levels a value is refused with an issue that says so", () => {
  const value = listOf(200_000);
  expect(verdictOf(list, value)).toBe(false);
  expect(list.validate(value).issues.map(({ message }) => message)).toEqual([
    "Nested more than 10000 levels deep",
  ]);
});

test("a union that must backtrack at every level does not take exponential time", () => {
  expect(
    verdictOf(
      choice,
      nest(200, (next) => ({ next, a: [], b: [] }), 1),
    ),
  ).toBe(false);
  expect(
    verdictOf(
      choice,
      nest(200, (next) => ({ next, a: [""], b: [] })),
    ),
  ).toBe(true);
});

test("at most 100 issues are returned, and a CastError shows five", () => {
  const value = Array.from({ length: 5000 }, String);
  expect(numbers.validate(value).issues).toHaveLength(100);
  expect(() => cast(value, numbers.type)).toThrow(CastError);
  expect(() => cast(value, numbers.type)).toThrow(
    /\[4\]: Expected number, but found a string\n {2}and 95 more$/,
  );
});

test("keys that every object inherits get issues like any other", () => {
  const before = Object.getOwnPropertyNames(Object.prototype);
  expect(builtInKeys.validate({}).issues.map(({ path }) => path)).toEqual([["valueOf"], ["constructor"]]);
  expect(() => cast({}, builtInKeys.type)).toThrow(/valueOf: Expected number/);
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
});

const TEXTS = [
  '"',
  "'",
  "`",
  "${process.exit(3)}",
  "</script>",
  "<!--",
  "\u2028",
  "\\",
  "*/",
  "\n",
  "\0",
  "\ud800",
  "~^",
  "$&",
  "__proto__",
  "é😀",
];

test.each([false, true])("keys, literals and comments stay data (minified: %s)", async (minify) => {
  const quoted = TEXTS.map((text) => JSON.stringify(text).replace("<", "\\u003c"));
  const folder = createProject({
    "types.ts": `/** </script> \`\${a}\` "~^\\ */
      export interface Keys { ${quoted.map((text) => `${text}: ${text};`).join(" ")} }
      export type Tagged = ${quoted.map((text) => `{ "\\"tag\`": ${text}; ${text}: 1 }`).join(" | ")};
      export type Pattern = \`</script>"\\\`\\\${\${number}\`;`,
    "main.ts": `${IMPORTS}
      import type { Keys, Pattern, Tagged } from "./types.js";
      const texts: string[] = JSON.parse(process.argv[2]);
      const all = [${["Keys", "Exact<Keys>", "Tagged", "Pattern"].map(enginesOf).join()}];
      const [keys, exact, tagged, pattern] = all.map((each) => (value: unknown) =>
        [each.specialised(value), each.closures(value), !each.validate(value).issues].join());
      const without = (left?: string) => Object.fromEntries(texts.filter((text) => text !== left).map((text) => [text, text]));
      console.log(JSON.stringify({
        fit: [keys(without()), exact(without()), pattern(process.argv[3]), ...texts.map((text) => tagged({ '"tag\`': text, [text]: 1 }))],
        misfit: [pattern("1"), ...texts.flatMap((text) => [keys(without(text)), tagged({ '"tag\`': text })])],
        names: typeOf<Keys>().fields.map(({ name, type }) => [name, type.value]),
        doc: typeOf<Keys>().doc,
      }));`,
  });
  await bundle(folder, { minify, platform: "browser" });
  const { stdout, stderr } = runNode(folder, ["out/main.js", JSON.stringify(TEXTS), '</script>"`${1']);
  expect(stderr).toBe("");
  const { fit, misfit, names, doc } = JSON.parse(stdout);
  expect(new Set(fit)).toEqual(new Set(["true,true,true"]));
  expect(new Set(misfit)).toEqual(new Set(["false,false,false"]));
  expect(names).toEqual(TEXTS.map((text) => [text, text]));
  expect(doc).toBe('</script> `${a}` "~^\\');
  expect(readFileSync(join(folder, "out/main.js"), "utf8")).not.toMatch(/<\/script|\u2028/);
});
