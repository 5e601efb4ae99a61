// Joins the files behind `typeglass check` into one, as plugin-core.js does for builds.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { dist, keepingUrls, leavingOut, OPTIONS } from "../joining.js";

const entry = join(dist, "cli/check/run-check.js");

// The command line tells these errors by their classes, which must therefore exist only once.
const shared = ["cli/command.js", "compiler/diagnostics/diagnostic.js"].map((path) => join(dist, path));

await build({
  ...OPTIONS,
  entryPoints: { check: entry },
  plugins: [leavingOut(new Set(shared)), keepingUrls],
});

writeFileSync(entry, 'export * from "../../plugin/joined/check.js";\n');
