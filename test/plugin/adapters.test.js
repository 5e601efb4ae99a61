import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bundle, createProject, repositoryRoot, runCli, runNode } from "../support/project.js";
import { APP, APP_OUTPUT } from "./support/app.js";
import { BUILDERS, viteOptions } from "./support/tools.js";
import { build as viteBuild } from "vite";

const TYPES = "export interface T { token: string; live: boolean }";

const outputOf = ({ stdout, stderr }) => stdout + stderr;

describe("one app gives one output", () => {
  test.each(Object.keys(BUILDERS))("through %s", async (tool) => {
    const folder = createProject(APP);
    await BUILDERS[tool](folder);
    expect(outputOf(runNode(folder, ["out/main.js"]))).toBe(APP_OUTPUT);
  });

  test("through register", () => {
    expect(outputOf(runNode(createProject(APP), ["--import", "typeglass/register", "main.ts"]))).toBe(
      APP_OUTPUT,
    );
  });

  test("through typeglass run", () => {
    expect(outputOf(runCli(createProject(APP), ["run", "main.ts"]))).toBe(APP_OUTPUT);
  });

  test("through generate and tsx", () => {
    const folder = createProject(APP);
    expect(runCli(folder, ["generate", "model.ts", "--out", "model.glass.ts"]).status).toBe(0);
    const tsx = join(repositoryRoot, "node_modules/tsx/dist/cli.mjs");
    expect(outputOf(runNode(folder, [tsx, "main-generated.ts"]))).toBe(APP_OUTPUT);
  });

  test("through Vite's SSR build", async () => {
    const folder = createProject(APP);
    await viteBuild(viteOptions(folder, { build: { lib: false, ssr: "main.ts" } }));
    expect(outputOf(runNode(folder, ["out/main.js"]))).toBe(APP_OUTPUT);
  });

  test("through esbuild with no bundling", async () => {
    const folder = createProject({ ...APP, "main.ts": `${APP["main.ts"]}\nexport class Array {}` });
    await bundle(folder, { bundle: false, entryPoints: ["main.ts", "first.ts", "model.ts", "samples.ts"] });
    expect(outputOf(runNode(folder, ["out/main.js"]))).toBe(APP_OUTPUT);
  });

  const folder = createProject(APP);
  const forms = ["esm", "cjs", "iife"].flatMap((format) => [false, true].map((minify) => [format, minify]));

  test.each(forms)("from esbuild as %s, minified: %s", async (format, minify) => {
    const outfile = format === "esm" ? "out/main.mjs" : "out/main.cjs";
    const { warnings } = await bundle(folder, { format, minify, outfile, outdir: undefined });
    expect(warnings).toEqual([]);
    expect(outputOf(runNode(folder, [outfile]))).toBe(APP_OUTPUT);
  });

  test("from one Vite build as es, cjs and iife", async () => {
    const fileName = (format) => (format === "es" ? "es.mjs" : `${format}.cjs`);
    const lib = { entry: "main.ts", name: "app", formats: ["es", "cjs", "iife"], fileName };
    await viteBuild(viteOptions(folder, { build: { lib, minify: true } }));
    for (const format of lib.formats)
      expect(outputOf(runNode(folder, [`out/${fileName(format)}`]))).toBe(APP_OUTPUT);
  });
});

describe.each(Object.keys(BUILDERS))("%s", (tool) => {
  const build = BUILDERS[tool];
  const IMPORTS = `import { is } from "typeglass"; import type { T } from "./types.js";`;

  test("a thrown error points to its line and column, after non-ASCII text", async () => {
    const line = `const note = "héllo 世界 🌍"; if (!is<T>(note)) throw Error(note);`;
    const folder = createProject({ "types.ts": TYPES, "main.ts": `${IMPORTS}\n\n${line}\n` });
    await build(folder);
    const { stderr } = runNode(folder, ["--enable-source-maps", "out/main.js"]);
    expect(stderr).toContain(`${join(folder, "main.ts")}:3:${line.indexOf("Error") + 1}`);
  });

  test("build errors point to their line and column, and all come in one run", async () => {
    const line = `const note = "héllo 世界 🌍"; is<Gone>(note);`;
    const head = `import { is } from "typeglass"; import type { Gone } from "./gone.js";`;
    const folder = createProject({
      "main.ts": `${head} import "./other.js";\n${line}`,
      "other.ts": `${head}\n\n${line}`,
    });
    const failure = await build(folder).then(
      () => new Error("It built."),
      (error) => error,
    );
    const column = line.indexOf("Gone");
    if (tool === "esbuild") {
      const bytes = Buffer.byteLength(line.slice(0, column));
      expect(failure.errors.map(({ location }) => [location.file, location.line, location.column])).toEqual([
        ["main.ts", 2, bytes],
        ["other.ts", 3, bytes],
      ]);
      return;
    }
    expect(failure.message).toContain(`main.ts:2:${column + 1} error unresolved-type`);
    // The bare transform throws, and what happens next is up to its caller.
    if (tool !== "transform")
      expect(failure.message).toContain(`other.ts:3:${column + 1} error unresolved-type`);
  });
});

test.each(Object.keys(BUILDERS).filter((tool) => tool !== "transform"))(
  "an alias that only %s knows leads to types and to generic functions",
  async (tool) => {
    const folder = createProject({
      "lib/types.ts": TYPES,
      "lib/fits.ts": `import { is, type TypeArgument } from "typeglass";
        export const fits = <T>(value: unknown, type?: TypeArgument<T>) => is<T>(value);`,
      "main.ts": `import { fits } from "~lib/fits"; import type { T } from "~lib/types";
        console.log(fits<T>({}), fits<T>({ token: "", live: true }));`,
    });
    await BUILDERS[tool](folder, { alias: { "~lib": join(folder, "lib") } });
    expect(outputOf(runNode(folder, ["out/main.js"]))).toBe("false true\n");
  },
);

test("webpack's minifier keeps an argument that it inlines into a call that is made once", async () => {
  const calls = {
    is: "is<Pixel>(value())",
    recursive: "!is<User>(value())",
    cast: "cast<Pixel>(value())",
    validate: "validate<Pixel>(value()).value",
    parse: "parse<Pixel>(text(globalThis.text))",
    stringify: "stringify<Pixel>(value())",
    encode: "encode<Pixel>(value())",
    decode: "decode<Pixel>(encode<Pixel>(globalThis.pixel))",
  };
  const program = (
    call,
  ) => `import { cast, decode, encode, is, parse, stringify, validate } from "typeglass"; import type { Pixel, User } from "./model.js";
    Object.assign(globalThis, { pixel: { level: 1, weight: 2 }, text: '{ "level": 1, "weight": 2 }' });
    function copy(given) { return structuredClone(given); } function text(given) { return String(given); }
    console.log(Boolean(${call.replace("value()", "copy(globalThis.pixel)")}));`;
  const names = Object.keys(calls);
  const folder = createProject({
    "model.ts": APP["model.ts"],
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, program(calls[name])])),
  });
  await BUILDERS.webpack(folder, { entry: Object.fromEntries(names.map((name) => [name, `./${name}.ts`])) });
  const outputs = names.map((name) => [name, outputOf(runNode(folder, [`out/${name}.js`])).slice(-300)]);
  expect(outputs).toEqual(names.map((name) => [name, "true\n"]));
});
