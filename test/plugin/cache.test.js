import { spawnSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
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
  "another program's": (path) => writeFileSync(path, '{ "version": 3, "entries": [] }\n'),
  noise: (path) => writeFileSync(path, Buffer.alloc(4096, "\0\xff\n", "latin1")),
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

test("so is a folder in the place of either, and a file in the place of a module's folder", async () => {
  const project = createProject(FILES);
  await bundle(project);
  const own = (path) => join(project, "node_modules", path);
  const inside = (path) => readdirSync(own(path)).map((name) => own(`${path}/${name}`));
  const modules = inside(".typeglass/esm").filter((path) => existsSync(join(path, "index.js")));
  expect(modules.length).toBeGreaterThan(1);
  for (const path of [...inside(".cache/typeglass"), join(modules[0], "index.js"), modules[1]])
    rmSync(path, { recursive: true });
  writeFileSync(modules[1], "");
  mkdirSync(join(modules[0], "index.js/inner"), { recursive: true });
  await bundle(project);
  for (const path of inside(".cache/typeglass")) {
    rmSync(path);
    mkdirSync(path);
  }
  await bundle(project);
  expect(runNode(project, ["out/main.js"]).stdout).toBe("true\n");
});

test("a cache that was copied from another project is not believed", async () => {
  const [first, second] = ["number", "string"].map((type) =>
    createProject({ ...FILES, "types.ts": FILES["types.ts"].replace("number", type) }),
  );
  await Promise.all([bundle(first), bundle(second)]);
  const [from, to] = [first, second]
    .map((project) => join(project, "node_modules/.cache/typeglass"))
    .map((each) => join(each, readdirSync(each)[0]));
  copyFileSync(from, to);
  await bundle(second);
  expect(runNode(second, ["out/main.js"]).stdout).toBe("false\n");
});

/** Root may write anywhere, unless it gives that right up. */
const WITHOUT_PRIVILEGE =
  process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] : [];

function setFolderModes(top, mode) {
  chmodSync(top, mode);
  for (const entry of readdirSync(top, { withFileTypes: true }))
    if (entry.isDirectory()) setFolderModes(join(top, entry.name), mode);
}

test.each([".cache/typeglass", ".typeglass", ".typeglass/esm", ""])(
  "after an edit, a node_modules/%s that is read-only costs only time",
  async (path) => {
    const project = createProject(FILES, { packages: ["esbuild"] });
    expect(loadsCompiler(project)).toBe(true);
    writeFiles(project, { "types.ts": FILES["types.ts"].replace("number", "string") });
    const locked = join(project, "node_modules", path);
    setFolderModes(locked, 0o555);
    const [program, ...parameters] = [...WITHOUT_PRIVILEGE, process.execPath, "build.js"];
    const { stderr } = spawnSync(program, parameters, { cwd: project, encoding: "utf8" });
    setFolderModes(locked, 0o755);
    expect(stderr).toBe("");
    expect(runNode(project, ["out/main.js"]).stdout).toBe("false\n");
  },
);

test("caches of settings long out of use, and what a killed build was writing, are deleted", async () => {
  const project = createProject(FILES);
  const folder = join(project, "node_modules/.cache/typeglass");
  const hoursOld = { "old.json": 24 * 8, "recent.json": 24 * 2, ".killed.tmp": 2, ".writing.tmp": 0 };
  for (const [name, hours] of Object.entries(hoursOld)) {
    writeFiles(folder, { [name]: "{" });
    const time = Date.now() / 1000 - hours * 3600;
    utimesSync(join(folder, name), time, time);
  }
  await bundle(project);
  expect(
    readdirSync(folder)
      .filter((name) => name in hoursOld)
      .sort(),
  ).toEqual([".writing.tmp", "recent.json"]);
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
