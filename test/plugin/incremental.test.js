// What is computed again after an edit, as the profile tells it. test/watch/random-edits.test.js shows that it is enough.

import { expect, test } from "vitest";
import { createProject, runNode, writeFiles } from "../support/project.js";

const BUILD = `import { createRequire } from "node:module"; import { build } from "esbuild"; import typeglass from "typeglass/esbuild";
  await build({ entryPoints: ["main.ts"], outdir: "out", bundle: true, format: "esm", external: ["typeglass"], plugins: [typeglass()] });
  console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("ts-morph")));`;

const caller = (name, from) =>
  `import { is } from "typeglass"; import { format } from "./shared"; import { View } from "./view"; import type { ${name} } from "${from}";
  console.log(is<${name}>(format(1)), View);`;

const FILES = {
  "build.js": BUILD,
  "main.ts": `import "./users"; import "./orders";`,
  "users.ts": caller("User", "./model"),
  "orders.ts": caller("Order", "./barrel"),
  "barrel.ts": `export type * from "./model";`,
  "model.ts":
    "export interface User { name: string }\ninterface Line { cents: number }\nexport interface Order { lines: Line[] }",
  "shared.ts": "export function format(value: number): string { const text = `${value}`; return text; }",
  "view.tsx":
    "export function View(props: { title: string }) { const { title } = props; return <h1>{title}</h1>; }",
};

const folder = createProject(FILES, { packages: ["esbuild"] });

function build() {
  const { stdout, stderr } = runNode(folder, ["build.js"], {
    env: { ...process.env, TYPEGLASS_PROFILE: "1" },
  });
  const reasons = Object.fromEntries(
    Array.from(stderr.matchAll(/^ {2}(\S+): (.*)/gm), (match) => match.slice(1)),
  );
  return { loadsCompiler: JSON.parse(stdout), reasons, profile: stderr };
}

function buildAfter(path, old, replacement) {
  expect(FILES[path]).toMatch(old);
  FILES[path] = FILES[path].replace(old, replacement);
  writeFiles(folder, { [path]: FILES[path] });
  return build();
}

test("the profile of a cold build says where the time went, and that there was no cache", () => {
  const { reasons, profile } = build();
  expect(profile).toMatch(/^typeglass: \d+ ms, 2 files computed\n/);
  for (const step of ["loading the compiler", "making the program", "scanning"])
    expect(profile).toMatch(new RegExp(`\\d ms  ${step}`));
  expect(reasons["users.ts"]).toBe("there was no cache for these settings");
  expect(runNode(folder, ["build.js"]).stderr).toBe("");
});

test.each([
  ["the body of a function with a return type", "shared.ts", "return text", "return text + text"],
  ["the body of a component", "view.tsx", "<h1>{title}</h1>", "<h2>{title}!</h2>"],
  ["a new statement", "shared.ts", /$/, "\nconsole.log(format(2));"],
  ["a new export", "shared.ts", /$/, "\nexport const limit = 1;"],
  ["a type that no call reads", "model.ts", /^/, "export interface Unused {}\n"],
])("%s costs no compiler", (_, ...edit) => {
  expect(buildAfter(...edit)).toMatchObject({ loadsCompiler: false, reasons: {} });
});

test("an edit of a type costs only the files that read it", () => {
  expect(buildAfter("model.ts", "cents: number", "cents: bigint").reasons).toEqual({
    "orders.ts": "Order of barrel.ts may have changed",
  });
  expect(buildAfter("users.ts", "format(1)", "format(2)").reasons).toEqual({ "users.ts": "it was edited" });
});

test("a new file and a new import cost a program, but no result", () => {
  writeFiles(folder, { "icon.ts": "export const icon = 1;" });
  const { reasons, loadsCompiler } = buildAfter("view.tsx", /^/, `import { icon } from "./icon";\n`);
  expect([reasons, loadsCompiler]).toEqual([{}, true]);
  expect(build().loadsCompiler).toBe(false);
});

test("a new global and a setting cost every result", () => {
  writeFiles(folder, { "globals.d.ts": "interface Extra {}" });
  const reason = "the files that declare globals have changed";
  expect(build().reasons).toEqual({ "users.ts": reason, "orders.ts": reason });
  writeFiles(folder, { "tsconfig.json": { compilerOptions: { lib: ["es2022"], types: [] } } });
  expect(Object.values(build().reasons)).toEqual(["tsconfig.json changed", "tsconfig.json changed"]);
});

test("the profile gives one line to a reason that many files share, and follows each rebuild of a session", () => {
  const names = Array.from({ length: 21 }, (_, i) => `caller${i}.ts`);
  const project = createProject({
    ...Object.fromEntries(names.map((name, i) => [name, `import { is } from "typeglass"; is<${i}>(1);`])),
    "build.js": `import { appendFileSync, readFileSync } from "node:fs"; import { createTransformer } from "typeglass/transform";
      const transformer = createTransformer({ cache: false });
      for (const edited of [undefined, "caller3.ts"]) {
        if (edited) appendFileSync(edited, " is<string>(1);");
        transformer.refresh();
        for (const name of ${JSON.stringify(names)}) transformer.transform(readFileSync(name, "utf8"), name);
        transformer.finish();
      }`,
  });
  const profileWith = (value) =>
    runNode(project, ["build.js"], { env: { ...process.env, TYPEGLASS_PROFILE: value } }).stderr;
  const lines = profileWith("1").trimEnd().split("\n");
  expect(
    lines.filter((line) => !/^ +\d+ ms /.test(line)).map((line) => line.replace(/\d+ ms/, "N ms")),
  ).toEqual([
    "typeglass: N ms, 21 files computed",
    "  21 files: the cache is off",
    "typeglass: N ms, 1 file computed",
    "  caller3.ts: it was edited",
  ]);
  expect(profileWith("0")).toBe("");
});
