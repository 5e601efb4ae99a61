import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { createTransformer } from "typeglass/transform";
import { expect, test } from "vitest";
import { bundle, createProject, runNode, writeFiles } from "../support/project.js";

const mainWith = (field) => `import { validate } from "typeglass"; interface Item { ${field}: string }
  console.log(validate<Item>({}).issues[0].path[0]);`;

const storeOf = (folder, kind = "esm") => join(folder, "node_modules/.typeglass", kind);
const modulesIn = (folder, kind) => readdirSync(storeOf(folder, kind)).filter((name) => /-\w+$/.test(name));

test("edits leave no modules behind, and another entry's stay until its file goes", async () => {
  const folder = createProject({ "main.ts": mainWith("first"), "other.ts": mainWith("other") });
  await bundle(folder, { entryPoints: ["other.ts"] });
  const others = modulesIn(folder);
  for (const field of ["first", "second", "third"]) {
    writeFiles(folder, { "main.ts": mainWith(field) });
    await bundle(folder);
    expect(modulesIn(folder)).toHaveLength(2 * others.length);
    expect(modulesIn(folder)).toEqual(expect.arrayContaining(others));
  }
  runNode(folder, ["--eval", `require("fs").rmSync("other.ts")`]);
  await bundle(folder);
  expect(modulesIn(folder)).toHaveLength(others.length);
  expect(runNode(folder, ["out/main.js"]).stdout).toBe("third\n");
});

test("a module stays for as long as a build that was given it has not moved on", () => {
  const folder = createProject({ "main.ts": mainWith("saved") });
  const [slow, quick] = [1, 2].map(() => createTransformer({ root: folder }));
  const modulesOf = (transformer, field) =>
    Array.from(
      transformer.transform(mainWith(field), "main.ts").code.matchAll(/"\.\/(node_modules[^"]*)"/g),
      ([, path]) => join(folder, path),
    );
  const buildQuickly = (field) => {
    quick.refresh();
    modulesOf(quick, field);
    quick.finish();
  };
  const given = modulesOf(slow, "slow");
  expect(given.length).toBeGreaterThan(0);
  buildQuickly("first");
  expect(given.filter(existsSync)).toEqual(given);
  slow.refresh();
  buildQuickly("second");
  expect(given.filter(existsSync)).toEqual([]);
});

test("what a killed build left, and a damaged list, do not stop the sweep", async () => {
  const folder = createProject({
    "main.ts": mainWith("first"),
    "killed.js": `import { createTransformer } from "typeglass/transform";
      createTransformer().transform(${JSON.stringify(mainWith("killed"))}, "main.ts"); process.kill(process.pid, "SIGKILL");`,
  });
  runNode(folder, ["killed.js"]);
  const left = modulesIn(folder, "script");
  expect(left.length).toBeGreaterThan(0);
  writeFiles(storeOf(folder, "script"), { ".builds/lock": "", ".builds/damaged.json": '{ "main.ts": ' });
  utimesSync(join(storeOf(folder, "script"), ".builds/lock"), 1000, 1000);
  await bundle(folder, { format: "cjs" });
  expect(modulesIn(folder, "script").filter((name) => left.includes(name))).toEqual([]);
});

test("processes that build different versions of one file never take away each other's modules", async () => {
  const folder = createProject({
    "main.ts": mainWith("saved"),
    "loop.js": `import { readFileSync } from "node:fs"; import { createTransformer } from "typeglass/transform";
      const transformer = createTransformer({ cache: false });
      for (let round = 0; round < 60; round++) {
        transformer.refresh();
        const { code } = transformer.transform(${JSON.stringify(mainWith("FIELD"))}.replace("FIELD", "field" + ((round + Number(process.argv[2])) % 4)), "main.ts");
        for (const [, path] of code.matchAll(/"\\.\\/(node_modules[^"]*)"/g)) readFileSync(path);
        transformer.finish();
      }`,
  });
  const exits = ["0", "1", "2"].map((start) =>
    once(spawn(process.execPath, ["loop.js", start], { cwd: folder, stdio: "inherit" }), "exit"),
  );
  expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 0, 0]);
});
