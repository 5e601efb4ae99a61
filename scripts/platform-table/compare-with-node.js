// Lists where the platform table disagrees with real builds of Node about a module or one of its exports.
// Usage: node scripts/platform-table/compare-with-node.js <path to node>...
import { execFileSync } from "node:child_process";
import { builtinModules } from "node:module";
import { supportOf, table } from "../../dist/compiler/availability/platform/table.js";
import { versionNumber } from "../../dist/runtime/availability/versions.js";

/** Deprecated aliases, and constants that a module repeats from its `constants`. */
const IGNORED = /^node:(?:sys|constants|_)|\.(?:_|prototype$)|^node:(?:zlib|dns\/promises)\.[A-Z]{3}/;

const listed = Object.keys(table().owners).filter((owner) => /^node:[^.]*$/.test(owner));
const modules = [
  ...new Set([...listed, ...builtinModules.map((name) => name.replace(/^(?:node:)?/, "node:"))]),
];

const PROBE = `
const found = { version: process.versions.node };
for (const name of ${JSON.stringify(modules)}) {
  try {
    const exports = require(name);
    found[name] = ["", ...Object.getOwnPropertyNames(exports)];
    for (const key in exports) found[name].push(key);
  } catch {}
}
process.stdout.write(JSON.stringify(found), () => process.exit());`;

const builds = process.argv
  .slice(2)
  .map((path) => JSON.parse(execFileSync(path, ["--no-warnings", "-e", PROBE], { encoding: "utf8" })));

let compared = 0;
for (const module of modules) {
  for (const name of new Set(["", ...builds.flatMap((build) => build[module] ?? [])])) {
    if (IGNORED.test(`${module}.${name}`)) continue;
    compared++;
    const ranges = supportOf(module, name)?.("node");
    const wrong = builds.flatMap(({ version, [module]: names }) => {
      const at = versionNumber(version);
      const isListed = ranges?.some(([from, to]) => from <= at && at < to) ?? true;
      const isThere = !!names?.includes(name);
      return isListed === isThere || (name && !names) ? [] : `${isThere ? "in" : "not in"} ${version}`;
    });
    if (wrong.length > 0) console.log(`${module} ${name}: ${wrong.join(", ")}`);
  }
}
console.log(`Compared ${compared} modules and exports with ${builds.length} builds.`);
