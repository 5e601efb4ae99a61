import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { passesFilter, settingsAt } from "./support.js";

const PLAIN = `
  import { readFile } from "node:fs/promises";
  export interface Item { name: string; status: string; size: number; available: boolean }
  export const total = (items: Item[]) => items.filter((item) => item.size > 0).map(({ size }) => size).reduce((a, b) => a + b, 0) / 2;
  export const load = async (path: string) => JSON.parse(await readFile(path, "utf8"));`;

function passes(files, targets) {
  const folder = createProject(typeof files === "string" ? { "main.ts": files } : files);
  return passesFilter(join(folder, "main.ts"), settingsAt(folder, { targets }));
}

test.each([undefined, "node 20", "safari 16, chrome 110, firefox 115"])(
  "plain code never reaches the checker, for %s",
  (targets) => {
    expect(passes(PLAIN, targets)).toBe(false);
  },
);

test("a common name counts once an import offers a way to its owner", () => {
  const main = `import { ids } from "./ids.js"; ids().map(String);`;
  expect(passes({ "main.ts": main, "ids.ts": "export const ids = () => [1];" }, "node 20")).toBe(false);
  expect(
    passes({ "main.ts": main, "ids.ts": "export const ids = () => new Set([1]).values();" }, "node 20"),
  ).toBe(true);
  expect(passes({ "main.ts": main, "ids.ts": "export function* ids() { yield 1; }" }, "node 20")).toBe(true);
});

test.each([
  ["a function", "/** @deprecated */ export async function old() {}", "old();"],
  ["a decorated member", "export class A { /** @deprecated */ @log() static get type() {} }", "a.type;"],
  ["a constructor", "export class A { /** @deprecated */ constructor() {} }", "new A();"],
  ["a second name", "/** @deprecated */ const old = 1; export { old as other };", "other;"],
  ["a default export", "/** @deprecated */ export default function () {}", "anything();"],
  ["a guard under another name", `export { available as has } from "typeglass";`, `has("node 22");`],
])("%s is followed into the files that import it", (_, library, use) => {
  expect(passes({ "lib.ts": library, "main.ts": `import "./lib.js"; ${use}` })).toBe(true);
});

test("a deprecation that a file does not name leaves it alone", () => {
  const files = { "lib.ts": "/** @deprecated */ export function old() {}\nexport function current() {}" };
  expect(passes({ ...files, "main.ts": `import { current } from "./lib.js"; current();` })).toBe(false);
});
