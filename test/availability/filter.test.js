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

/** Much as @types/react is written. */
const JSX_PACKAGE = {
  "node_modules/react/package.json": { name: "react", types: "index.d.ts" },
  "node_modules/react/index.d.ts": `export declare function useState<T>(value: T): [T];
    /** @deprecated */
    export declare function createFactory(): SVGElement;
    interface Attributes<T> {
      className?: string;
      /** @deprecated */
      onKeyPress?(): void;
      onClick?(event: { currentTarget: T }): void;
    }
    export declare namespace JSX {
      interface IntrinsicElements {
        a: Attributes<HTMLAnchorElement>;
        li: Attributes<HTMLLIElement>;
        p: Attributes<HTMLParagraphElement>;
      }
    }`,
  "other.ts": `export const ids = () => new Set([1]).values();
    export const link = () => document.createElement("a");
    export function count(_: number): number { return [...ids()].length; }`,
};

test.each([
  [
    false,
    "common names",
    "const View = ({ name, className, list }) => <li className={className}>{name}{list.map(String)}</li>;",
  ],
  [false, "a variable of its own", "const View = (event, status) => <p>{event}{status}</p>;"],
  [false, "a static member's name on an instance", "const load = async () => (await fetch('/')).json();"],
  [false, "an iterator inside another function", `import { count } from "./other"; [count(1)].map(String);`],
  [false, "an element that no callback gets", "const View = (user) => <a onClick={() => user.name} />;"],
  [
    true,
    "an element that a callback gets",
    "const View = () => <a onClick={(event) => event.currentTarget.name} />;",
  ],
  [true, "an element from another file", `import { link } from "./other"; link().name;`],
  [true, "an iterator from another file", `import { ids } from "./other"; ids().map(String);`],
  [
    true,
    "a global that another function hides",
    "const first = (event) => event, second = () => event; window;",
  ],
  [true, "a static member", "Response.json({});"],
  [true, "a deprecated attribute", "const View = () => <p onKeyPress={View} />;"],
  [
    true,
    "a package's deprecated export under another name",
    `import { createFactory as make } from "react"; make();`,
  ],
])("a component reaches the checker: %s, for %s", (expected, _, code) => {
  const main = `import { useState } from "react"; import { count as other } from "./other"; ${code}`;
  const folder = createProject({ ...JSX_PACKAGE, "main.tsx": main });
  expect(passesFilter(join(folder, "main.tsx"), settingsAt(folder, { targets: "safari 16" }))).toBe(expected);
});

test("a deprecation that a file does not name leaves it alone", () => {
  const files = { "lib.ts": "/** @deprecated */ export function old() {}\nexport function current() {}" };
  expect(passes({ ...files, "main.ts": `import { current } from "./lib.js"; current();` })).toBe(false);
});
