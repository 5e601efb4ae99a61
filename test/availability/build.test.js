import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { BUILDERS } from "../plugin/support/tools.js";
import { buildErrors, bundle, createProject, runNode } from "../support/project.js";
import { copyOfFixture } from "./support.js";

const read = (folder, name) => readFileSync(join(folder, "out", name), "utf8");

const codeOf = ({ text }) => /[\w-]+(?=:)/.exec(text)[0];

// What this Node has is asked of Node itself, so that the tests hold on any version.
const hasGlob = "glob" in (await import("node:fs/promises"));
const hasSqlite = !!process.getBuiltinModule("node:sqlite");

function outputOf(folder, name, flags = []) {
  const { stdout, stderr, status } = runNode(folder, [...flags, `out/${name}`]);
  expect(status, stderr).toBe(0);
  return stdout.trim().split("\n");
}

describe("a bundle for Node 20", () => {
  const folder = copyOfFixture("programs");
  let warnings;
  beforeAll(async () => {
    ({ warnings } = await bundle(folder, { entryPoints: ["weak-linking.ts", "folding.ts", "stubs.ts"] }));
  });

  test("loads without glob and node:sqlite, and takes its fallbacks", () => {
    expect(JSON.parse(outputOf(folder, "weak-linking.js")[0])).toEqual({
      listed: hasGlob ? "glob package.json" : "readdir true",
      store: hasSqlite ? "function" : "map",
      namespace: hasSqlite,
      passedOn: [hasGlob && "function", hasSqlite && "function", hasSqlite && "object"].map(
        (each) => each || "undefined",
      ),
      present: ["function", "function"],
    });
    expect(read(folder, "weak-linking.js")).not.toMatch(/from "node:sqlite"|import \{[^}]*\bglob\b/);
  });

  test("loses the branches that its targets rule out, and no side effect", () => {
    const [effect, seen] = outputOf(folder, "folding.js");
    expect(effect).toBe("legacy.ts ran");
    expect(JSON.parse(seen)).toEqual([
      "if",
      "else if",
      "conditional",
      false,
      true,
      false,
      true,
      "symbol",
      "early",
      null,
      false,
      false,
      false,
      true,
      false,
      true,
    ]);
    expect(read(folder, "folding.js")).not.toMatch(/DEAD|keptImports/);
  });

  test("has stubs for unavailable bodies, finds no unavailable conformance and carries records", () => {
    expect(JSON.parse(outputOf(folder, "stubs.js")[0])).toEqual({
      outcomes: [
        'openSync is unavailable: use "open" </script>',
        "arrow is unavailable in node",
        "kept",
        "kept",
        "Cart is unavailable: this build has Off disabled",
        "undefined",
        "kept",
        "Meter.level is unavailable",
      ],
      symbols: [false, true, false],
      witnesses: [false, true, false],
      blobConforms: [false, true],
      records: [
        [{ domain: "node", introduced: "18" }],
        [{ domain: "node", introduced: "18", deprecated: "22", renamed: "id" }],
      ],
    });
    expect(read(folder, "stubs.js")).not.toMatch(/DEAD/);
  });

  test("is warned only of the guards that its targets make needless", () => {
    expect(new Set(warnings.map(codeOf))).toEqual(new Set(["needless-guard"]));
  });
});

test.each(["vite", "rollup", "rolldown", "webpack", "rspack"])(
  "%s links weakly and folds too",
  async (tool) => {
    const folder = createProject({
      "package.json": { name: "app", type: "module", typeglass: { targets: "node 20" } },
      "main.ts": `
      import { glob, readdir } from "node:fs/promises";
      import { DatabaseSync } from "node:sqlite";
      import { available, hasSymbol } from "typeglass";
      console.log(typeof readdir, hasSymbol(glob), hasSymbol(DatabaseSync), available("deno 2") ? "live" : "DEAD");`,
    });
    await BUILDERS[tool](folder, tool === "vite" ? { build: { ssr: "main.ts" } } : {});
    expect(outputOf(folder, "main.js")).toEqual([`function ${hasGlob} ${hasSqlite} live`]);
    expect(read(folder, "main.js")).not.toContain("DEAD");
  },
);

test("a module that older versions have is loaded without process.getBuiltinModule", async () => {
  const folder = createProject({
    "main.ts": `import { tap } from "node:test/reporters";\nimport sqlite = require("node:sqlite");\nconsole.log(typeof tap, typeof sqlite);`,
  });
  await bundle(folder, { plugin: { targets: "node 18" }, format: "cjs", outExtension: { ".js": ".cjs" } });
  const older = ["--import", "data:text/javascript,delete process.getBuiltinModule"];
  expect(outputOf(folder, "main.cjs", older)[0]).toMatch(/^function (undefined|object)$/);
});

test("a package's attributes link its exports, and a declared module, weakly", async () => {
  const folder = createProject({
    "node_modules/host/package.json": {
      name: "host",
      type: "module",
      typeglass: { macros: { next: "node 900" }, domains: { Own: "always" } },
    },
    "node_modules/host/index.js": "export const old = 1; export default 2;",
    "node_modules/host/index.d.ts":
      "export const old: 1; export default 2;\n/** @available next, Own */ export function added(): 3;",
    "modules.d.ts": `/** @available node 900 */ declare module "absent" { export const thing: 4; }`,
    "main.ts": `
      import two, { added, old } from "host";
      import { thing } from "absent";
      import { hasSymbol } from "typeglass";
      console.log(old, two, hasSymbol(added) ? added() : "no export", hasSymbol(thing) ? thing : "no module");`,
  });
  const { warnings } = await bundle(folder, { plugin: { targets: "node 20" }, external: ["host", "absent"] });
  expect(warnings).toEqual([]);
  expect(outputOf(folder, "main.js")).toEqual(["1 2 no export no module"]);
});

describe("flavors", () => {
  const typeglass = {
    flavors: {
      old: { targets: "node 18" },
      current: { targets: "node 22", domains: { Beta: "enabled" } },
    },
  };
  const folder = createProject({
    "package.json": { name: "app", type: "module", typeglass },
    "main.ts": `
      import { available } from "typeglass";
      console.log(available("node 22") ? "NEW" : "FALLBACK", available("Beta") ? "BETA" : "STABLE");
      console.log([1].toSorted());`,
  });

  test.each([
    ["current", ["NEW", "BETA"], []],
    ["old", ["NEW", "FALLBACK", "STABLE"], ["platform-api"]],
    [undefined, ["NEW", "FALLBACK", "BETA", "STABLE"], ["platform-api"]],
  ])("a build for %s keeps only what it needs", async (flavor, words, codes) => {
    const { warnings } = await bundle(folder, { plugin: { flavor } });
    expect(read(folder, "main.js").match(/\b(NEW|FALLBACK|BETA|STABLE)\b/g)).toEqual(words);
    expect(warnings.map(codeOf)).toEqual(codes);
  });
});

describe("findings in a build", () => {
  const files = {
    "api.ts": "/** @available node 22 */ export function fresh() {}",
    "main.ts": `import { fresh } from "./api.js";\nimport "./sort.js";\nfresh();`,
    "sort.ts": "console.log([1].toSorted());",
  };
  const codesWith = async (plugin) =>
    (await buildErrors(files, { plugin })).map(({ code, location }) => `${code} ${location.line}`).sort();

  test("attributes are errors, and platform APIs are if that is configured", async () => {
    expect(await codesWith({ targets: "node 18" })).toEqual(["not-yet-available 3"]);
    expect(await codesWith({ targets: "node 18", platformApis: "error" })).toEqual([
      "not-yet-available 3",
      "platform-api 1",
    ]);
  });

  test("a baseline holds in a build too", async () => {
    expect((await bundle(copyOfFixture("baseline-v1"))).warnings).toEqual([]);
  });

  test("browsers with no data are named once", async () => {
    const folder = createProject({
      "package.json": { name: "app", browserslist: ["chrome 120", "op_mini all", "kaios 2.5"] },
      "main.ts": `import "./other.js";`,
      "other.ts": "console.log(1);",
    });
    const { warnings } = await bundle(folder);
    expect(warnings.map(({ text }) => text)).toEqual([
      expect.stringContaining("there is no compatibility data for kaios, op_mini, so"),
    ]);
  });
});
