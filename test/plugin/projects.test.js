// Projects as people have them. Each program exports what it found, and each must have found [true, false].

import { readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createTransformer } from "typeglass/transform";
import { build as viteBuild } from "vite";
import { describe, expect, test } from "vitest";
import {
  buildErrors,
  bundle,
  createProject,
  importProject,
  LEAN_OPTIONS,
  runNode,
  writeFiles,
} from "../support/project.js";
import { BUILDERS, viteOptions } from "./support/tools.js";

const TYPES = "export interface T { slug: string }";
const CHECKS = `export const verdicts = [is<T>({ slug: "a" }), is<T>({})];`;
const mainWith = (specifier) =>
  `import { is } from "typeglass"; import type { T } from "${specifier}";\n${CHECKS}`;
const BASIC = { "types.ts": TYPES, "main.ts": mainWith("./types") };

/** The caller never names typeglass, so only the imports can show that it needs a type. */
const throughWrapper = (specifier) => ({
  wrapper: `import { is, type TypeArgument } from "typeglass"; ${TYPES}
    export const fits = <V>(value: unknown, type?: TypeArgument<V>) => is<V>(value);`,
  main: `import { fits, type T } from "${specifier}"; ${CHECKS.replaceAll("is<", "fits<")}`,
});

const withOptions = (compilerOptions) => ({
  "tsconfig.json": { compilerOptions: { ...LEAN_OPTIONS, ...compilerOptions } },
});
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

const PROJECTS = {
  "an extends chain with comments and trailing commas": {
    "tsconfig.json": `\uFEFF{ // ours\r\n "extends": ["./config/base", "preset/tsconfig.json"], }`,
    "config/base.json": `{ /* shared */ "compilerOptions": { "paths": { "@/*": ["../src/*"], }, }, }`,
    "node_modules/preset/tsconfig.json": { compilerOptions: LEAN_OPTIONS },
    "src/fits.ts": throughWrapper().wrapper,
    "main.ts": throughWrapper("@/fits").main,
  },
  "no tsconfig and no package.json": {
    ...BASIC,
    "tsconfig.json": undefined,
    "package.json": undefined,
    "out/package.json": { type: "module" },
  },
  "a file outside include, which still sees the globals": {
    "tsconfig.json": { compilerOptions: LEAN_OPTIONS, include: ["src"] },
    "src/globals.d.ts": "interface T { slug: string }",
    "main.ts": `import { is } from "typeglass"; ${CHECKS}`,
  },
  "a file outside include, which still has the paths": {
    "tsconfig.json": {
      compilerOptions: { ...LEAN_OPTIONS, paths: { "@/*": ["./src/*"] } },
      include: ["src"],
    },
    "src/fits.ts": throughWrapper().wrapper,
    "main.ts": throughWrapper("@/fits").main,
  },
  "a package.json in a legacy code page": {
    "package.json": Buffer.from('{ "name": "app", "type": "module", "author": "é" }', "latin1"),
    "out/package.json": { type: "module" },
    "fits.ts": throughWrapper().wrapper,
    "main.ts": throughWrapper("./fits").main,
  },
  "strict off": {
    ...withOptions({ strict: false }),
    "main.ts": `import { is } from "typeglass"; export const verdicts = [is<string | null>(null), is<string>(null)];`,
  },
  "options for TypeScript 5": {
    ...withOptions({
      target: "es5",
      module: "commonjs",
      moduleResolution: "node",
      baseUrl: "src",
      importsNotUsedAsValues: "remove",
      out: "x.js",
      keyofStringsOnly: false,
    }),
    "src/model/types.ts": `export type { T } from "closed/lib/types";`,
    "node_modules/closed/package.json": { name: "closed", exports: "./index.js" },
    "node_modules/closed/lib/types.d.ts": TYPES,
    "main.ts": mainWith("model/types"),
  },
  "options for TypeScript 6, with subpath imports": {
    ...withOptions({
      module: "nodenext",
      erasableSyntaxOnly: true,
      verbatimModuleSyntax: true,
      rewriteRelativeImportExtensions: true,
    }),
    "package.json": { name: "app", type: "module", imports: { "#fits": "./src/fits.ts" } },
    "src/fits.ts": throughWrapper().wrapper,
    "main.ts": throughWrapper("#fits").main,
  },
  "options that only a later TypeScript knows": {
    ...withOptions({ lib: ["es2031"], module: "node30", checkers: 4 }),
    "main.ts": `import { is } from "typeglass"; export const verdicts = [is<Set<1>[]>([new Set([1])]), is<Set<1>[]>([1])];`,
  },
  "Windows separators in the tsconfig": {
    "tsconfig.json": { extends: ".\\config\\base.json", include: ["src\\**\\*", "main.ts"] },
    "config/base.json": { compilerOptions: LEAN_OPTIONS },
    "src/deep/globals.d.ts": "interface T { slug: string }",
    "main.ts": `import { is } from "typeglass"; ${CHECKS}`,
  },
  "standard decorators": {
    ...BASIC,
    "main.ts": `${BASIC["main.ts"]} const keep = (value: any, _: unknown) => value;
      export @keep class Box { @keep accessor size = 1 }`,
  },
  "legacy decorators": {
    ...BASIC,
    ...withOptions({ experimentalDecorators: true }),
    "main.ts": `${BASIC["main.ts"]} const note = (..._: unknown[]) => {};
      @note export class Box { constructor(@note readonly size: number) {} }`,
  },
  ".tsx, .mts and .cts": {
    ...withOptions({ jsx: "react", jsxFactory: "h" }),
    "types.ts": TYPES,
    "view.tsx": `import { is } from "typeglass"; import type { T } from "./types";
      const h = (_: string, props: any) => props.hidden; export const yes = <p hidden={is<T>({ slug: "" })}>it's</p>;`,
    "old.cts": `import glass = require("typeglass"); import type { T } from "./types"; export = glass.is<T>({});`,
    "new.mts": `import { is } from "typeglass"; import no from "./old.cjs"; export const again = <boolean>is<true>(no);`,
    "main.ts": `import { yes } from "./view"; import { again } from "./new.mjs"; export const verdicts = [yes, again];`,
  },
  "a byte-order mark, a shebang, CRLF and non-ASCII text": {
    "tÿpes 型.ts": `\uFEFF// 🌍\r\n${TYPES}\r\n`,
    "main.ts": `\uFEFF#!/usr/bin/env node\r\n"use strict";\r\n/* é🌍 */ ${mainWith("./tÿpes 型").replaceAll("\n", "\r\n")}`,
  },
  "declarations in UTF-16": { "types.d.ts": utf16(TYPES), "main.ts": mainWith("./types") },
  "the type of imported JSON": {
    "sample.json": { slug: "x" },
    "main.ts": `import { is } from "typeglass"; import sample from "./sample.json"; type T = typeof sample; ${CHECKS}`,
  },
  "type errors and a broken file that have nothing to do with it": {
    ...BASIC,
    "scratch.ts": "const = ;",
    "main.ts": `${BASIC["main.ts"]} import type { Gone } from "gone"; export const wrong: number = "1" as Gone as string;`,
  },
  "a workspace package that is used as source through a custom condition": {
    ...withOptions({ customConditions: ["source"] }),
    "node_modules/shared/package.json": {
      name: "shared",
      exports: { source: "./src/index.ts", default: "./dist/index.js" },
    },
    "node_modules/shared/src/index.ts": throughWrapper().wrapper,
    "main.ts": throughWrapper("shared").main,
  },
};

const SOLUTION = {
  "tsconfig.json": {
    files: [],
    references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
  },
  "tsconfig.node.json": { compilerOptions: LEAN_OPTIONS, include: ["vite.config.ts"] },
  "tsconfig.app.json": {
    compilerOptions: { ...LEAN_OPTIONS, paths: { "@/*": ["./src/*"] }, jsx: "react", jsxFactory: "h" },
    include: ["src"],
  },
  "vite.config.ts": "export default {};",
};

test.each([
  ["a tsconfig that only lists others", "", SOLUTION],
  [
    "a tsconfig below one that includes everything",
    "app/",
    { "app/tsconfig.json": SOLUTION["tsconfig.app.json"] },
  ],
])("a script outside include has the paths and options of %s", (_, base, files) => {
  const folder = createProject({
    ...files,
    [`${base}src/fits.ts`]: throughWrapper().wrapper,
    [`${base}scripts/seed.tsx`]: `${throughWrapper("@/fits").main}
      const h = (tag: string) => tag; console.log(verdicts, <b />);`,
  });
  const { stdout, stderr } = runNode(folder, ["--import", "typeglass/register", `${base}scripts/seed.tsx`]);
  expect(stdout + stderr).toBe("[ true, false ] b\n");
});

describe("with project references", () => {
  function workspaceWith(files) {
    const folder = createProject({
      "tsconfig.json": { compilerOptions: LEAN_OPTIONS, include: ["main.ts"], references: [{ path: "lib" }] },
      "lib/package.json": {
        name: "lib",
        type: "module",
        exports: { types: "./dist/index.d.ts", default: "./dist/index.js" },
      },
      "lib/tsconfig.json": {
        compilerOptions: {
          ...LEAN_OPTIONS,
          composite: true,
          rootDir: "src",
          outDir: "dist",
          paths: { "~/*": ["./src/*"] },
        },
        include: ["src"],
      },
      "lib/src/index.ts": `export type { T } from "~/types"; export class Key { #id = 1 }
        /** @protocol */ export interface Named { name: string }`,
      "lib/src/types.ts": TYPES,
      ...files,
    });
    symlinkSync(join(folder, "lib"), join(folder, "node_modules/lib"), "junction");
    return folder;
  }
  const STALE = {
    "lib/dist/index.d.ts":
      "export interface T { old: 1 } export declare class Key { #private } export interface Named {}",
    "lib/dist/index.js": "export class Key { #id = 1 }",
  };

  test.each([
    ["lib", "stale", STALE],
    ["lib", "missing", {}],
    ["./lib/dist/index.js", "stale", STALE],
    ["./lib/dist", "missing", {}],
  ])("types from %s are read from the source while the output is %s", async (specifier, _, output) => {
    const folder = workspaceWith({
      ...output,
      "cat.ts": `import type { Named } from "${specifier}"; export class Cat implements Named { name = "" }`,
      "main.ts": `${mainWith(specifier)} import { conforms } from "typeglass"; import { Cat } from "./cat";
        import type { Named } from "${specifier}"; console.log(verdicts, conforms<Named>(new Cat()));`,
    });
    const run = async () => (await bundle(folder), runNode(folder, ["out/main.js"]).stdout);
    expect(await run()).toBe("[ true, false ] true\n");
    writeFiles(folder, { "lib/src/types.ts": "export interface T { slug?: number }" });
    expect(await run()).toBe("[ false, true ] true\n");
  });

  test("a class is the one that the program loads, not a second one from its source", async () => {
    const folder = workspaceWith({
      ...STALE,
      "main.ts": `import { is } from "typeglass"; import * as lib from "lib";
        export const verdicts = [is<lib.Key>(new lib.Key()), is<lib.Key>({})];`,
    });
    await bundle(folder);
    expect(await verdictsIn(folder)).toEqual([true, false]);
  });
});

const verdictsIn = async (folder) => (await import(pathToFileURL(join(folder, "out/main.js")).href)).verdicts;

test.each(Object.keys(PROJECTS))("%s", async (name) => {
  expect((await importProject(PROJECTS[name], { conditions: ["source"] })).verdicts).toEqual([true, false]);
});

test("Vite's template, whose root tsconfig has only references", async () => {
  const folder = createProject({
    "tsconfig.json": {
      files: [],
      references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
    },
    "tsconfig.node.json": { compilerOptions: LEAN_OPTIONS, include: ["vite.config.ts"] },
    "tsconfig.app.json": {
      compilerOptions: { ...LEAN_OPTIONS, paths: { "@/*": ["./src/*"] } },
      include: ["src", "main.ts"],
    },
    "vite.config.ts": "export default {};",
    "src/globals.d.ts": "type Slug = string;",
    "src/fits.ts": throughWrapper().wrapper.replace("slug: string", "slug: Slug"),
    "main.ts": throughWrapper("@/fits").main,
  });
  await viteBuild({ ...viteOptions(folder), resolve: { tsconfigPaths: true } });
  expect(await verdictsIn(folder)).toEqual([true, false]);
});

test("an alias in both paths and Vite resolves, and one that leads nowhere fails the build", async () => {
  const files = { ...withOptions({ paths: { "@/*": ["./src/*"] } }), "src/types.ts": TYPES };
  const [good, bad] = ["@/types", "@/typos"].map((specifier) =>
    createProject({ ...files, "main.ts": mainWith(specifier) }),
  );
  await BUILDERS.vite(good, { alias: { "@": join(good, "src") } });
  expect(await verdictsIn(good)).toEqual([true, false]);
  await expect(BUILDERS.vite(bad, { alias: { "@": join(bad, "src") } })).rejects.toThrow(
    '"@/typos", which cannot be resolved',
  );
});

describe.each(["esbuild", "vite", "webpack"])("%s", (tool) => {
  test("in a folder with spaces, with a package that is linked as pnpm does and cannot see typeglass", async () => {
    const outer = createProject({
      "my repo/app/package.json": { name: "app", type: "module" },
      "my repo/app/fits.ts": throughWrapper().wrapper,
      "my repo/app/main.ts": `export { verdicts } from "shared"; import { verdicts } from "shared"; console.log(verdicts);`,
      "my repo/shared (é)/package.json": { name: "shared", type: "module", exports: "./index.ts" },
      "my repo/shared (é)/index.ts": throughWrapper("../app/fits.js").main,
    });
    const app = join(outer, "my repo/app");
    renameSync(join(outer, "node_modules"), join(app, "node_modules"));
    symlinkSync(join(outer, "my repo/shared (é)"), join(app, "node_modules/shared"), "junction");
    await BUILDERS[tool](app);
    expect(runNode(app, ["out/main.js"]).stdout).toBe("[ true, false ]\n");
  });
});

test("calls are rewritten even where typeglass is not installed", async () => {
  const folder = createProject(BASIC);
  rmSync(join(folder, "node_modules"), { recursive: true });
  await bundle(folder);
  expect(await verdictsIn(folder)).toEqual([true, false]);
});

test("two clean builds in different folders are identical", async () => {
  const main = `import { validate } from "typeglass"; import type { T } from "./types.js"; console.log(validate<T>(1));`;
  for (const tool of ["esbuild", "rollup", "vite"]) {
    const folders = [
      createProject({ "types.ts": TYPES, "main.ts": main }),
      createProject({ "types.ts": TYPES, "main.ts": main }),
    ];
    for (const folder of folders) await BUILDERS[tool](folder);
    const [first, second] = folders.map((folder) => readFileSync(join(folder, "out/main.js"), "utf8"));
    expect(first).toBe(second);
  }
});

describe("a fault of the project is reported once", () => {
  const FILES = {
    ...BASIC,
    "other.ts": mainWith("./types"),
    "main.ts": `import "./other"; ${BASIC["main.ts"]}`,
  };

  test("an unknown setting, with the nearest valid one", async () => {
    const errors = await buildErrors({
      ...FILES,
      "package.json": `{\n  "typeglass": { "targts": "node 20" }\n}`,
    });
    expect(errors).toMatchObject([
      { message: '"targts" is not a setting; did you mean "targets"?', location: { line: 2, column: 18 } },
    ]);
  });

  test.each(["esbuild", "vite", "rspack"])("an unknown option of the %s plugin", async (tool) => {
    const { message } = await BUILDERS[tool](createProject(FILES), { plugin: { cahce: false } }).catch(
      (error) => error,
    );
    expect(message.match(/"cahce" is not a setting; did you mean "cache"/g)).toHaveLength(1);
  });

  test("a tsconfig that extends a missing file", async () => {
    const errors = await buildErrors({ ...FILES, "tsconfig.json": { extends: "./gone.json" } });
    expect(errors).toMatchObject([{ code: "bad-tsconfig", message: expect.stringContaining("gone.json") }]);
  });
});

test("a path with Windows separators names the same file", () => {
  const root = createProject({ "src/types.ts": TYPES, "src/main.ts": BASIC["main.ts"] });
  const codeOf = (path) => createTransformer({ root, cache: false }).transform(BASIC["main.ts"], path).code;
  expect(codeOf("src\\main.ts")).toBe(codeOf("src/main.ts"));
  expect(codeOf("src\\main.ts")).not.toContain("is<T>");
});
