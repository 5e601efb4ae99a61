// Writes the platform table. Making it takes seconds, so it is kept until one of its sources changes.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const at = (path) => new URL(`../../${path}`, import.meta.url);

const sources = [
  ...readdirSync(at("scripts/platform-table")).map((name) => `scripts/platform-table/${name}`),
  "compiler/availability/platform/node-keys.ts",
  "compiler/availability/ranges.ts",
  "runtime/availability/platforms.ts",
  "runtime/availability/versions.ts",
  ...["@mdn/browser-compat-data", "@types/node", "@ts-morph/common"].map(
    (name) => `node_modules/${name}/package.json`,
  ),
];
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
