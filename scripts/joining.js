// What the build steps that join modules have in common. Their output goes to dist/plugin/joined/.

import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

export const dist = fileURLToPath(new URL("../dist", import.meta.url));
const outdir = join(dist, "plugin/joined");

export const OPTIONS = {
  absWorkingDir: dist,
  outdir,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  ignoreAnnotations: true,
  logLevel: "warning",
};

const fromOutput = (path) => relative(outdir, path).replaceAll("\\", "/");

export const leavingOut = (files) => ({
  name: "leave-out",
  setup: (builder) =>
    builder.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const file = join(resolveDir, path);
      return files.has(file) ? { path: fromOutput(file), external: true } : undefined;
    }),
});

/** A file finds its data and its package from its own URL, so it keeps the one that it had. */
export const keepingUrls = {
  name: "keep-urls",
  setup: (builder) =>
    builder.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const text = readFileSync(path, "utf8").replace('"./rewrite/rewriter.js"', '"./joined/rewriter.js"');
      if (!text.includes("import.meta.url")) return { contents: text };
      const { code } = await transform(text, { define: { "import.meta.url": "ownUrl" } });
      return {
        contents: `const ownUrl = new URL(${JSON.stringify(fromOutput(path))}, import.meta.url).href;\n${code}`,
      };
    }),
};
