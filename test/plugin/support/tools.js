// Each real tool, configured as its users would: main.ts goes to out/main.js, with a source map.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { rspack } from "@rspack/core";
import { transform } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import forRolldown from "typeglass/rolldown";
import forRollup from "typeglass/rollup";
import forRspack from "typeglass/rspack";
import { createTransformer } from "typeglass/transform";
import forVite from "typeglass/vite";
import forWebpack from "typeglass/webpack";
import { build as viteBuild } from "vite";
import webpack from "webpack";
import { bundle, repositoryRoot } from "../../support/project.js";

/** Rollup knows no TypeScript, and takes the current folder for the project's root. */
export function rollupOptions(folder, { alias = {}, plugin } = {}) {
  const typescript = {
    name: "strip",
    resolveId(id, importer) {
      const [name] = Object.keys(alias).filter((each) => id.startsWith(`${each}/`));
      const path = name
        ? alias[name] + id.slice(name.length)
        : id.startsWith(".") && join(importer, "..", id);
      return path ? path.replace(/(\.js)?$/, ".ts") : null;
    },
    transform: (code, id) =>
      id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true, sourcefile: id }) : null,
  };
  const previous = process.cwd();
  process.chdir(folder);
  const plugins = [typescript, forRollup(plugin)];
  process.chdir(previous);
  return { input: join(folder, "main.ts"), external: ["typeglass"], plugins, output: outputIn(folder) };
}

const outputIn = (folder) => ({ dir: join(folder, "out"), sourcemap: true });

export const rolldownOptions = (folder, { alias, plugin } = {}) => ({
  cwd: folder,
  input: "main.ts",
  platform: "node",
  resolve: { alias },
  plugins: [forRolldown(plugin)],
  output: outputIn(folder),
});

export const viteOptions = (folder, { alias, plugin, build } = {}) => ({
  root: folder,
  configFile: false,
  logLevel: "silent",
  resolve: { alias },
  plugins: [forVite(plugin)],
  build: {
    outDir: "out",
    rolldownOptions: { cwd: folder },
    sourcemap: true,
    lib: { entry: "main.ts", formats: ["es"], fileName: "main" },
    ...build,
  },
});

function packOptions(folder, options, plugin, use) {
  const { alias, mode = "production", entry = "./main.ts", rules = [], plugins = [] } = options;
  return {
    context: folder,
    mode,
    devtool: "source-map",
    target: "node20",
    entry,
    experiments: { outputModule: true },
    output: {
      path: join(folder, "out"),
      filename: "[name].js",
      module: true,
      devtoolModuleFilenameTemplate: "[absolute-resource-path]",
      ...options.output,
    },
    resolve: { alias, extensions: [".ts", ".js"], extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [{ test: /\.ts$/, use: [use] }, ...rules] },
    plugins: [plugin, ...plugins],
  };
}

export const webpackCompiler = (folder, { plugin, ...options } = {}) =>
  webpack(
    packOptions(
      folder,
      options,
      forWebpack(plugin),
      join(repositoryRoot, "test/plugin/support/strip-loader.js"),
    ),
  );

// It goes by a file's extension otherwise, which a component's script does not have.
const SWC = { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } };

export const rspackCompiler = (folder, { plugin, ...options } = {}) =>
  rspack(packOptions(folder, options, forRspack(plugin), SWC));

export const problemsIn = (stats) =>
  stats
    .toJson({ all: false, errors: true })
    .errors.map(({ message }) => message)
    .join("\n");

async function pack(compiler) {
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  if (stats.hasErrors()) throw new Error(problemsIn(stats));
}

async function roll(tool, options) {
  const built = await tool(options);
  await built.write(options.output);
  await built.close();
}

async function compose(folder, { plugin } = {}) {
  const transformer = createTransformer({ root: folder, ...plugin });
  const onLoad = ({ path }) => ({
    contents: transformer.transform(readFileSync(path, "utf8"), path).code,
    loader: "ts",
  });
  await bundle(folder, {
    sourcemap: true,
    plugins: [{ name: "own", setup: (build) => build.onLoad({ filter: /\.ts$/ }, onLoad) }],
  });
  transformer.finish();
  transformer.writeSidecar("out/main.js");
}

/** Each takes a folder and `{ alias, plugin }`, and rejects if the build fails. */
export const BUILDERS = {
  esbuild: (folder, options) => bundle(folder, { sourcemap: true, ...options }),
  vite: (folder, options) => viteBuild(viteOptions(folder, options)),
  rollup: (folder, options) => roll(rollup, rollupOptions(folder, options)),
  rolldown: (folder, options) => roll(rolldown, rolldownOptions(folder, options)),
  webpack: (folder, options) => pack(webpackCompiler(folder, options)),
  rspack: (folder, options) => pack(rspackCompiler(folder, options)),
  transform: compose,
};
