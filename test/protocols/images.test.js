import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import typeglass from "typeglass/vite";
import { build } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { bundle, runNode, writeFiles } from "../support/project.js";
import { fixtureProject } from "./support/fixtures.js";

const folder = fixtureProject();

function outputOf(parameters) {
  const { stdout, stderr } = runNode(folder, parameters);
  expect(stderr).toBe("");
  return stdout.trim();
}

const codeIn = (outdir) =>
  readdirSync(join(folder, outdir), { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(join(folder, outdir, file), "utf8"))
    .join("\n");

describe("a chunk turns no into yes, and unrelated answers stay hits", () => {
  const bundlers = {
    esbuild: (outdir) =>
      bundle(folder, { entryPoints: ["splitting/main.ts"], outdir, splitting: true, minify: true }),
    vite: (outDir) =>
      build({
        root: folder,
        configFile: false,
        logLevel: "silent",
        plugins: [typeglass()],
        ssr: { noExternal: true },
        build: { ssr: "splitting/main.ts", outDir, minify: true },
      }),
  };

  test.each(Object.keys(bundlers))("%s", async (name) => {
    await bundlers[name](name);
    expect(outputOf([`${name}/main.js`])).toBe("passed");
    const code = codeIn(name);
    expect(code, "a class that meets no protocol").not.toContain("shaken out");
    expect(code, "an app that never shares").not.toMatch(/Atomics|SharedArrayBuffer/);
    expect(code, "an app without availability attributes").not.toContain("domainObservers");
  });
});

describe("a plugin that was built separately, with its own runtime", () => {
  const host = join(folder, "plugin/host");

  async function buildAgainst(name, version, outdir) {
    const root = join(folder, "plugin", name);
    cpSync(join(folder, "plugin/api"), join(root, "node_modules/host-api"), { recursive: true });
    writeFiles(root, {
      "node_modules/host-api/package.json": {
        name: "host-api",
        version,
        type: "module",
        exports: "./index.ts",
      },
      "tsconfig.json": {
        compilerOptions: { strict: true, lib: ["esnext"], module: "preserve", types: ["node"] },
      },
    });
    await bundle(root, { outdir, minify: true });
    return pathToFileURL(join(root, outdir, "main.js")).href;
  }

  const before = { invoices: null, money: null, commands: [], date: "the host's date" };
  const run = (addon) => JSON.parse(outputOf([join(host, "out/main.js"), addon]));

  function expectToBeFound(addon) {
    const { warnings, ...answers } = run(addon);
    expect(answers).toEqual({
      before,
      after: { invoices: "invoice of 3", money: "150c", commands: ["hello"], date: "the addon's date" },
      unrelated: { kept: true, hits: 1, misses: 0 },
      inAddon: "1,2",
    });
    expect(warnings).toEqual([
      expect.stringMatching(/for Date:\n.*addon\/main.ts:11 \(file:.*\n.*host\/main.ts:5 /),
    ]);
  }

  beforeAll(() => buildAgainst("host", "1.2.0", "out"));

  test("is found by a host on a compatible version, and a conflict is reported once", async () => {
    expectToBeFound(await buildAgainst("addon", "1.0.1", "compatible"));
  });

  // The same addon as format version 1 wrote it. Published plugins look like these, so never rebuild them.
  test.each(["with-runtime", "without-runtime"])("is still found in a frozen bundle %s", (name) => {
    expectToBeFound(pathToFileURL(join(folder, `frozen/v1-${name}.js`)).href);
  });

  test("is refused, with both versions named, if its sections are newer than the runtime", () => {
    const frozen = readFileSync(join(folder, "frozen/v1-without-runtime.js"), "utf8");
    writeFiles(folder, { "future.js": frozen.replaceAll("@typeglass:1:", "@typeglass:99:") });
    const { stderr } = runNode(folder, [
      join(host, "out/main.js"),
      pathToFileURL(join(folder, "future.js")).href,
    ]);
    expect(stderr).toMatch(/format version 99, but this copy reads version 1\. Update typeglass/);
  });

  test("is not found by a host on another major version", async () => {
    expect(run(await buildAgainst("addon", "2.0.0", "incompatible"))).toMatchObject({
      after: before,
      inAddon: null,
      warnings: [],
    });
  });
});

test("a worker imports the images that another thread loaded, even when the table is full", async () => {
  const entryPoints = ["threads/main.ts", "threads/worker.ts"];
  await bundle(folder, { entryPoints, outdir: "threaded", splitting: true });
  expect(outputOf(["threaded/main.js"])).toBe("passed");
  expect(outputOf(["threaded/main.js", "1"])).toBe("passed");
});
