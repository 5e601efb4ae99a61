import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";

export const workloadPath = (name) => fileURLToPath(new URL(`../workloads/${name}`, import.meta.url));

/** Bundles a file under workloads/ and imports the result. */
export async function loadWorkload(name, plugin = typeglass()) {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  const outfile = join(folder, "workload.mjs");
  try {
    await build({
      entryPoints: [workloadPath(name)],
      outfile,
      bundle: true,
      format: "esm",
      plugins: [plugin],
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
