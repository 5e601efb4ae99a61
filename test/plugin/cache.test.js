import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bundle, createProject, runNode, writeFiles } from "../support/project.js";

const FILES = {
  "types.ts": "export interface T { retries: number }",
  "main.ts": `import { validate } from "typeglass"; import type { T } from "./types.js"; console.log(!validate<T>({ retries: 1 }).issues);`,
  "build.js": `import { createRequire } from "node:module"; import { build } from "esbuild"; import typeglass from "typeglass/esbuild";
    await build({ entryPoints: ["main.ts"], outdir: "out", bundle: true, format: "esm", plugins: [typeglass()] });
    console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("ts-morph")));`,
};

const folder = createProject(FILES, { packages: ["esbuild"] });
const cache = join(folder, "node_modules/.cache/typeglass");
const cacheFiles = () => readdirSync(cache).map((name) => join(cache, name));
const output = () => readFileSync(join(folder, "out/main.js"), "utf8");
const loadsCompiler = (project) => JSON.parse(runNode(project, ["build.js"]).stdout);
let clean;

beforeAll(() => {
  expect(loadsCompiler(folder)).toBe(true);
  clean = output();
});

test("an unchanged project builds without the compiler, though its output has appeared beside it", () => {
  rmSync(join(folder, "node_modules/.typeglass"), { recursive: true });
  expect(loadsCompiler(folder)).toBe(false);
  expect(output()).toBe(clean);
});

test("a project that never uses typeglass never loads the compiler", () => {
  expect(
    loadsCompiler(
      createProject({ ...FILES, "main.ts": "console.log(new Map<string, 1>());" }, { packages: ["esbuild"] }),
    ),
  ).toBe(false);
});

const DAMAGE = {
  "cut short": (path) => truncateSync(path, statSync(path).size >> 1),
  empty: (path) => writeFileSync(path, ""),
  "changed, yet valid JSON": (path) =>
    writeFileSync(path, readFileSync(path, "utf8").replaceAll("retries", "retried")),
};

test.each(Object.keys(DAMAGE))("a cache or a generated module that is %s is ignored", async (name) => {
  await bundle(folder, { platform: "browser", target: "esnext" });
  const modules = join(folder, "node_modules/.typeglass/esm");
  const generated = readdirSync(modules, { recursive: true }).filter((each) => each.endsWith("index.js"));
  expect(generated.length).toBeGreaterThan(0);
  for (const paths of [cacheFiles(), generated.map((each) => join(modules, each))]) {
    const texts = () => paths.map((path) => readFileSync(path, "utf8"));
    const before = texts();
    for (const path of paths) DAMAGE[name](path);
    expect(texts()).not.toEqual(before);
  }
  await bundle(folder, { platform: "browser", target: "esnext" });
  expect(output()).toBe(clean);
});

test("an edit is seen even if it keeps the file's size and time", async () => {
  const project = createProject(FILES);
  const types = join(project, "types.ts");
  utimesSync(types, 1000, 1000);
  await bundle(project);
  writeFiles(project, { "types.ts": FILES["types.ts"].replace("number", "string") });
  utimesSync(types, 1000, 1000);
  await bundle(project);
  expect(runNode(project, ["out/main.js"]).stdout).toBe("false\n");
});

test("a cache that cannot be written costs nothing but time, and `cache: false` writes none", async () => {
  const blocked = createProject({ ...FILES, "node_modules/.cache": "a file, where a folder is wanted" });
  await bundle(blocked);
  expect(runNode(blocked, ["out/main.js"]).stdout).toBe("true\n");
  const without = createProject(FILES);
  await bundle(without, { plugin: { cache: false } });
  expect(existsSync(join(without, "node_modules/.cache"))).toBe(false);
});

test("builds that run side by side keep each other's results", () => {
  const script = FILES["build.js"].replace(
    /await build\((.*)\);/,
    (_, options) =>
      `await Promise.all(["main.ts", "other.ts"].map((entry) => build({ ...${options}, entryPoints: [entry] })));`,
  );
  const project = createProject(
    { ...FILES, "other.ts": FILES["main.ts"], "build.js": script },
    { packages: ["esbuild"] },
  );
  expect([loadsCompiler(project), loadsCompiler(project)]).toEqual([true, false]);
});
