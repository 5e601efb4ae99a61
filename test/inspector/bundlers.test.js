import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { rspack } from "@rspack/core";
import { transform } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import forRspack from "typeglass/rspack";
import forWebpack from "typeglass/webpack";
import { build } from "vite";
import { expect, test } from "vitest";
import webpack from "webpack";
import * as tools from "../plugin/support/tools.js";
import { bundle, repositoryRoot, runCli, writeFiles } from "../support/project.js";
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

async function pack(tool, folder, plugin, loader) {
  const compiler = tool({
    mode: "production",
    target: "node20",
    context: folder,
    entry: "./main.ts",
    plugins: [plugin],
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [{ test: /\.ts$/, loader }] },
    output: { path: join(folder, "out") },
  });
  expect(tools.problemsIn(await promisify(compiler.run.bind(compiler))())).toBe("");
  await promisify(compiler.close.bind(compiler))();
}

/** Rollup has no minifier of its own. */
function rollupWithMinifier(folder) {
  const options = tools.rollupOptions(folder);
  options.plugins.unshift({
    name: "minify",
    resolveId: (id) => (/^\.\/\w+\.ts$/.test(id) ? join(folder, id) : null),
    renderChunk: async (code) => (await transform(code, { minify: true })).code,
  });
  return roll(rollup, options, { sourcemap: false });
}

const MINIFYING = {
  esbuild: (folder) => bundle(folder, { minify: true, splitting: true, lineLimit: 500 }),
  vite: (folder) =>
    build(tools.viteOptions(folder, { build: { lib: false, rolldownOptions: { input: "main.ts" } } })),
  rollup: rollupWithMinifier,
  rolldown: (folder) => roll(rolldown, tools.rolldownOptions(folder), { minify: true }),
  webpack: (folder) =>
    pack(webpack, folder, forWebpack(), join(repositoryRoot, "test/plugin/support/strip-loader.js")),
  rspack: (folder) => pack(rspack, folder, forRspack(), "builtin:swc-loader"),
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
