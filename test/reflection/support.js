import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, createProject } from "../support/project.js";

/**
 * Builds a folder of TypeScript and imports each `*.spec.ts` in it, which declares its tests as usual. They are in
 * TypeScript because the calls under test are the ones that the build rewrites.
 */
export async function declareTestsIn(url) {
  const names = readdirSync(url).filter((name) => name.endsWith(".ts"));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, url), "utf8")]));
  const folder = createProject(files, { packages: ["vitest"] });
  const entryPoints = names.filter((name) => name.endsWith(".spec.ts"));
  await bundle(folder, { entryPoints, external: ["vitest", "typeglass"] });
  for (const name of entryPoints)
    await import(pathToFileURL(join(folder, "out", name.replace(/ts$/, "js"))).href);
}
