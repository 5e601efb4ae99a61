// Bundles the script and the styles that `typeglass view` puts into its page.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = new URL("../../", import.meta.url);

await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: [
    { in: "inspector/page/browser/main.ts", out: "viewer" },
    { in: "inspector/page/styles/viewer.css", out: "viewer" },
  ],
  outdir: "dist/inspector/page",
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
});
// tsc has checked these, but only the bundle is used.
rmSync(new URL("dist/inspector/page/browser", root), { recursive: true });
