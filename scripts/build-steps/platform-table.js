// Writes the platform table. Making it takes seconds, so it is kept until one of its sources changes.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { platformSources } from "../platform-table/sources.js";

const at = (path) => new URL(`../../${path}`, import.meta.url);

const sources = await platformSources();
const hash = sources.reduce((sum, path) => sum.update(readFileSync(at(path))), createHash("sha256"));
const key = hash.digest("hex").slice(0, 16);

async function install(name) {
  const cached = at(`node_modules/.cache/typeglass/platform-${name}-${key}.json`);
  if (!existsSync(cached)) {
    const { default: make } = await import(`../platform-table/${name}.js`);
    const partial = new URL(`${cached}.${process.pid}`);
    mkdirSync(new URL(".", cached), { recursive: true });
    writeFileSync(partial, JSON.stringify(make()));
    renameSync(partial, cached);
  }
  writeFileSync(at(`dist/compiler/availability/platform/${name}.json`), readFileSync(cached));
}

await install("table");
await install("vocabulary");
await install("core-js");
