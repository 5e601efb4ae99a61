// `typeglass build` with no TypeScript installed. toolchains/build.test.js holds it to tsc's own output.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, LEAN_OPTIONS, runCli, runNode } from "../support/project.js";

const OPTIONS = { module: "nodenext", outDir: "dist", lib: ["esnext"], skipLibCheck: true };
const MAIN = `import { is } from "typeglass"; interface User { name: string }
declare const console: { log(value: unknown): void }; console.log(is<User>({ name: "Ada" }));
throw new Error();`;

test("a script has its calls filled in, its inline map and its sidecar", () => {
  const folder = createProject(
    { "package.json": { name: "app", typeglass: { sidecar: true } }, "main.ts": MAIN },
    { compilerOptions: { ...OPTIONS, inlineSourceMap: true } },
  );
  expect(runCli(folder, ["build"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const { stdout, stderr } = runNode(folder, ["--enable-source-maps", "dist/main.js"]);
  expect(stdout).toBe("true\n");
  expect(stderr).toContain("main.ts:3:7");
  expect(runCli(folder, ["dump", "dist"]).stdout).toContain("User");
});

test("with noEmitOnError, a call that cannot be filled in keeps everything from being written", () => {
  const folder = createProject(
    {
      "main.ts": `import { is } from "typeglass"; export const fits = <T>(value: unknown) => is<T>(value);`,
      "other.ts": "export {};",
    },
    { compilerOptions: { ...OPTIONS, noEmitOnError: true } },
  );
  expect(runCli(folder, ["build"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^main.ts:1:79 error unbound-type-parameter/),
  });
  expect(existsSync(join(folder, "dist"))).toBe(false);
});

const referring = (path) => ({
  compilerOptions: { ...LEAN_OPTIONS, composite: true },
  references: [{ path }],
});

test.each([
  ["a missing tsconfig", {}, ["-p", "gone.json"], 2, "there is no file gone.json"],
  [
    "a broken tsconfig",
    { "tsconfig.json": '{ "compilerOptions": { "strct": true }' },
    [],
    1,
    "Did you mean 'strict'",
  ],
  ["a missing reference", { "tsconfig.json": referring("gone") }, [], 1, "TS6053"],
  [
    "a circle",
    { "tsconfig.json": referring("a"), "a/tsconfig.json": referring("..") },
    [],
    1,
    "tsconfig.json → a/tsconfig.json → tsconfig.json",
  ],
  ["outFile", { "tsconfig.json": { compilerOptions: { outFile: "all.js" } } }, [], 2, "Use outDir"],
  [
    "noEmit",
    { "tsconfig.json": { compilerOptions: { ...LEAN_OPTIONS, noEmit: true } } },
    [],
    0,
    "nothing was written",
  ],
  [
    "a file in the place of outDir",
    { "tsconfig.json": { compilerOptions: { ...LEAN_OPTIONS, outDir: "dist" } }, dist: "" },
    [],
    2,
    "cannot write the output",
  ],
])("%s is explained", (_, files, flags, status, words) => {
  const result = runCli(createProject({ "main.ts": "export {};", ...files }), ["build", ...flags]);
  expect(result.stdout + result.stderr).toContain(words);
  expect(result.status).toBe(status);
});
