import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { rspack } from "@rspack/core";
import { transform } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import { build } from "vite";
import { expect, test } from "vitest";
import webpack from "webpack";
import * as tools from "../plugin/support/tools.js";
import { bundle, runCli, writeFiles } from "../support/project.js";
import { allOf, createShop, dumpOf } from "./support/builds.js";

function plainShop() {
  const folder = createShop();
  for (const name of ["main.ts", "money.ts"]) {
    writeFiles(folder, { [name]: readFileSync(join(folder, name), "utf8").replaceAll('.ts"', '.js"') });
  }
  return folder;
}

async function roll(tool, options, output) {
  await (await tool(options)).write({ ...options.output, ...output });
}

/** The development configuration, turned into a production one. */
async function pack(tool, { options }, plugin) {
  const { context, entry, resolve, module, plugins, output } = options;
  const compiler = tool({
    mode: "production",
    target: "node20",
    context,
    entry,
    plugins: plugin ? [plugin] : plugins,
    resolve: { extensions: resolve.extensions, extensionAlias: resolve.extensionAlias },
    module: { rules: module.rules },
    output: { path: output.path },
  });
  expect(tools.problemsIn(await promisify(compiler.run.bind(compiler))())).toBe("");
  await promisify(compiler.close.bind(compiler))();
}

const MINIFYING = {
  esbuild: (folder) => bundle(folder, { minify: true, splitting: true, lineLimit: 500 }),
  vite: (folder) =>
    build(tools.viteOptions(folder, { build: { lib: false, rolldownOptions: { input: "main.ts" } } })),
  rollup: (folder) =>
    roll(rollup, tools.rollupOptions(folder), {
      plugins: [{ renderChunk: async (code) => (await transform(code, { minify: true })).code }],
      sourcemap: false,
    }),
  rolldown: (folder) => roll(rolldown, tools.rolldownOptions(folder), { minify: true }),
  webpack: async (folder) =>
    pack(webpack, tools.webpackCompiler(folder), (await import("typeglass/webpack")).default()),
  rspack: async (folder) =>
    pack(rspack, tools.rspackCompiler(folder), (await import("typeglass/rspack")).default()),
};

/** What does not depend on how a bundler splits its output. */
async function contentsOf(path) {
  const report = await dumpOf(path);
  expect(report.problems).toEqual([]);
  const texts = (kind) =>
    allOf(report, kind).map(({ owner: _owner, bytes: _bytes, ...rest }) => JSON.stringify(rest));
  return Object.fromEntries(
    ["types", "layouts", "encodings", "conformances", "closures"].map((kind) => [
      kind,
      [...new Set(texts(kind))].sort(),
    ]),
  );
}

const reference = plainShop();
await bundle(reference);
const expected = await contentsOf(join(reference, "out"));

test.each(Object.keys(MINIFYING))("minified output of %s reads as the plain build does", async (name) => {
  const folder = plainShop();
  await MINIFYING[name](folder);
  expect(Object.values(expected).every(({ length }) => length > 0)).toBe(true);
  expect(await contentsOf(join(folder, "out"))).toEqual(expected);
});

test("a generated module is read as it is", async () => {
  expect(runCli(reference, ["generate", "model.ts", "--out", "model.glass.ts"]).status).toBe(0);
  const { types } = await contentsOf(join(reference, "model.glass.ts"));
  const isOrder = (text) => text.startsWith('{"name":"Order"');
  expect(types.filter(isOrder)).toEqual([expected.types.find(isOrder)]);
});
