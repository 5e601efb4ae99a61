// Joins the 300 files behind plugin/session.js into three. Node takes about a millisecond to load a module, which was
// a quarter of a small project's build. The rewriter stays apart, because most builds never load it.
//
// Whatever an adapter imports for itself is left out, so that a class or a cache in it still exists only once.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const dist = fileURLToPath(new URL("../../dist", import.meta.url));
const [session, outdir] = [join(dist, "plugin/session.js"), join(dist, "plugin/joined")];

const OPTIONS = {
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

const leavingOut = (files) => ({
  name: "leave-out",
  setup: (builder) =>
    builder.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const file = join(resolveDir, path);
      return files.has(file) ? { path: fromOutput(file), external: true } : undefined;
    }),
});

/** A file finds its data and its package from its own URL, so it keeps the one that it had. */
const keepingUrls = {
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

const adapters = ["plugin", "cli"]
  .flatMap((folder) =>
    readdirSync(join(dist, folder), { recursive: true }).map((each) => join(dist, folder, each)),
  )
  .filter((path) => path.endsWith(".js") && readFileSync(path, "utf8").includes('/session.js"'));

const { metafile } = await build({
  ...OPTIONS,
  entryPoints: adapters,
  metafile: true,
  write: false,
  plugins: [leavingOut(new Set([session]))],
});

await build({
  ...OPTIONS,
  entryPoints: { session, rewriter: join(dirname(session), "rewrite/rewriter.js") },
  splitting: true,
  chunkNames: "common",
  plugins: [leavingOut(new Set(Object.keys(metafile.inputs).map((path) => join(dist, path)))), keepingUrls],
});

// Running tsc alone writes this file again, so the joined copy is never used once it is out of date.
writeFileSync(session, 'export * from "./joined/session.js";\n');
