// Joins the 300 files behind plugin/session.js into three. Node takes about a millisecond to load a module, which was
// a quarter of a small project's build. The rewriter stays apart, because most builds never load it.
//
// Whatever an adapter imports for itself is left out, so that a class or a cache in it still exists only once.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { dist, keepingUrls, leavingOut, OPTIONS } from "../joining.js";

const session = join(dist, "plugin/session.js");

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
