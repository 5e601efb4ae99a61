import { rmSync } from "node:fs";
import { join } from "node:path";
import { context } from "esbuild";
import typeglass from "typeglass/esbuild";
import { describe, expect, test } from "vitest";
import { Inputs } from "../../dist/compiler/project/inputs.js";
import { ProjectPolyfills } from "../../dist/plugin/availability/polyfills/project-polyfills.js";
import { bundle, createProject, runCli, writeFiles } from "../support/project.js";
import { settingsAt } from "./support.js";

function supplies(files, name, file = "src/main.ts") {
  const folder = createProject(typeof files === "string" ? { "src/fill.ts": files } : files);
  const settings = settingsAt(folder, { targets: "safari 12" });
  return new ProjectPolyfills(folder, new Inputs(), settings).testFor(join(folder, file))([name]);
}

test.each([
  [`import "core-js";`, "Set.union"],
  [`import "core-js/stable/index.js";`, "structuredClone"],
  [`require("core-js/modules/es.string.at-alternative.js");`, "String.at"],
  [`import "core-js/actual/promise";`, "Promise.withResolvers"],
  [`import "core-js/es/error";`, "Error.cause"],
  [`import "core-js/actual/typed-array";`, "TypedArray.findLast"],
  [`if (!window.IntersectionObserver) await import("intersection-observer");`, "IntersectionObserver"],
  [`import "@formatjs/intl-segmenter/polyfill.js";`, "Intl.Segmenter"],
  [`import "array.prototype.tosorted/auto";`, "Array.toSorted"],
  [`(window as any).ResizeObserver = Observer;`, "ResizeObserver"],
  [`Object["hasOwn"] ||= hasOwn;`, "Object.hasOwn"],
  [`const proto = Element.prototype as any; proto.replaceChildren = replace;`, "Element.replaceChildren"],
  [`const root = typeof window === "object" ? window : global; root.reportError ??= log;`, "reportError"],
  [`Object.defineProperties(String.prototype, { at: { value } });`, "String.at"],
  [`Object.assign(globalThis, { structuredClone });`, "structuredClone"],
  [`Reflect.defineProperty(crypto, "randomUUID", { value });`, "Crypto.randomUUID"],
  [`(Symbol as any).dispose ??= Symbol("dispose");`, "Symbol.dispose"],
])("%s supplies %s", (code, name) => {
  expect(supplies(code, name)).toBe(true);
});

test.each([
  [`import "core-js/actual/array/at";`, "String.at"],
  [`import "core-js/es";`, "structuredClone"],
  [`import "core-js/modules/es.promise";`, "Promise.withResolvers"],
  [`import at from "core-js-pure/actual/array/at";`, "Array.at"],
  [`import fetch from "cross-fetch";`, "fetch"],
  [`// import "core-js";\nconst text = 'Array.prototype.at = 1';`, "Array.at"],
  [`function fill(window: any) { window.structuredClone = 1; }`, "structuredClone"],
  [`class Array {} Array.prototype.at = 1;`, "Array.at"],
  [`globalThis.structuredClone = undefined;`, "structuredClone"],
  [`window.AbortSignal ??= Signal;`, "AbortSignal.any"],
  [`document.adoptedStyleSheets = sheets;`, "Document.adoptedStyleSheets"],
])("%s does not supply %s", (code, name) => {
  expect(supplies(code, name)).toBe(false);
});

test("an older core-js supplies only what it had", () => {
  const files = {
    "src/fill.ts": `import "core-js";`,
    "node_modules/core-js/package.json": { version: "3.20.1" },
  };
  expect(["Array.at", "Promise.withResolvers"].map((name) => supplies(files, name))).toEqual([true, false]);
});

const FILL = `import "core-js/es/array/at";`;
const APPS = {
  "apps/a/package.json": { name: "a" },
  "apps/b/package.json": { name: "b" },
  "apps/a/fill.ts": FILL,
};

test.each([
  [false, { "src/setupTests.ts": FILL }, "src/main.ts"],
  [true, { "src/setupTests.ts": FILL }, "src/main.test.ts"],
  [false, { "examples/one/main.ts": FILL, "vite.config.ts": FILL }, "examples/two/main.ts"],
  [true, { "src/scripts/fill.js": FILL }, "src/main.ts"],
  [false, { "out/main.js": FILL }, "src/main.ts"],
  [true, { "vendor/fill.js": FILL, "src/entry.ts": `import "../vendor/fill.js";` }, "src/main.ts"],
  [true, { "src/App.vue": `<script setup lang="ts">${FILL}</script>` }, "src/main.ts"],
  [true, APPS, "apps/a/main.ts"],
  [false, APPS, "apps/b/main.ts"],
])("counts: %s, in %j, for %s", (expected, files, file) => {
  expect(supplies(files, "Array.at", file)).toBe(expected);
});

test("`config` lists each with its place", () => {
  const folder = createProject({
    "src/fill.ts": `${FILL}\nwindow.myApp = {};\nObject.hasOwn ??= has;`,
    "test/setup.ts": "globalThis.ResizeObserver = class {};",
  });
  expect(Object.values(JSON.parse(runCli(folder, ["config", "--format", "json"]).stdout)).slice(-3)).toEqual([
    { value: ["Array.at"], origin: "src/fill.ts:1, import of core-js/es/array/at" },
    { value: ["Object.hasOwn"], origin: "src/fill.ts:3" },
    { value: ["ResizeObserver"], origin: "test/setup.ts:1, only for tests" },
  ]);
});

describe("a polyfill in one file leaves no stale finding in another", () => {
  const ASSIGNMENT = "Array.prototype.toSorted ??= function () { return this; };";
  const FILES = {
    "main.ts": `import "./fill.js";\nimport "./sort.js";`,
    "fill.ts": "export {};",
    "sort.ts": "console.log([1].toSorted());",
  };

  async function expectToFollow(folder, build) {
    const counts = [];
    const after = async (files) => (writeFiles(folder, files), counts.push((await build()).warnings.length));
    await after({});
    await after({ "fill.ts": ASSIGNMENT });
    await after({ "fill.ts": "export {};" });
    await after({ "entries/legacy.ts": ASSIGNMENT });
    rmSync(join(folder, "entries"), { recursive: true });
    await after({});
    expect(counts).toEqual([1, 0, 1, 0, 1]);
  }

  test("in the cache on disk", () => {
    const folder = createProject(FILES);
    return expectToFollow(folder, () => bundle(folder, { plugin: { targets: "node 18" } }));
  });

  test("in a rebuild", async () => {
    const folder = createProject(FILES);
    const plugins = [typeglass({ targets: "node 18" })];
    const options = { entryPoints: ["main.ts"], bundle: true, outdir: "out", logLevel: "silent", plugins };
    const builder = await context({ absWorkingDir: folder, ...options });
    await expectToFollow(folder, () => builder.rebuild()).finally(() => builder.dispose());
  });
});
