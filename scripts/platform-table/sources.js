import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const PACKAGES = ["@mdn/browser-compat-data", "@types/node", "@ts-morph/common", "core-js-compat"];

/** Every file that the table, the vocabulary and the map of core-js depend on, from the root of the repository. */
export async function platformSources() {
  const { metafile } = await build({
    absWorkingDir: fileURLToPath(new URL("../..", import.meta.url)),
    entryPoints: ["table", "vocabulary", "core-js"].map((name) => `scripts/platform-table/${name}.js`),
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  return [
    ...Object.keys(metafile.inputs).sort(),
    "scripts/platform-table/node-supplement.json",
    ...PACKAGES.map((name) => `node_modules/${name}/package.json`),
  ];
}
