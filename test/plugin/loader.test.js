// The loader as a worker sees it: with no compiler to say that a build has begun. toolchains/ runs it in real tools.

import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import loader from "typeglass/loader";
import withTypeglass from "typeglass/next";
import { expect, test } from "vitest";
import { createProject, runNode, writeFiles } from "../support/project.js";

function load(folder, file, options = {}) {
  const seen = { files: [], folders: [], errors: [], warnings: [] };
  const context = {
    resourcePath: join(folder, file),
    rootContext: folder,
    loaders: [],
    getOptions: () => options,
    cacheable() {},
    addDependency: (path) => seen.files.push(relative(folder, path)),
    addContextDependency: (path) => seen.folders.push(relative(folder, path)),
    emitError: ({ message }) => seen.errors.push(message),
    emitWarning: ({ message }) => seen.warnings.push(message),
    callback: (_, code) => (seen.code = code),
  };
  loader.call(context, readFileSync(context.resourcePath, "utf8"));
  return seen;
}

test("it names what each file depends on, and takes in an edit or a new file at the next call", () => {
  const folder = createProject({
    "src/id.ts": "export type Id = Slug;",
    "src/plain.ts": 'import type { Id } from "./id"; export const same = (id: Id) => id;',
    "src/check.ts": 'import { is } from "typeglass"; import type { Id } from "./id"; is<Id>(1);',
  });
  expect(load(folder, "src/plain.ts")).toMatchObject({
    files: ["src/plain.ts", "src/id.ts", "package.json"],
    folders: [],
  });
  expect(load(folder, "src/check.ts")).toMatchObject({
    files: expect.arrayContaining(["tsconfig.json"]),
    folders: ["src"],
    errors: [expect.stringMatching(/^src\/check.ts:1:\d+ error unresolved-type/)],
  });
  writeFiles(folder, { "src/globals.d.ts": "type Slug = string;" });
  const first = load(folder, "src/check.ts");
  expect(first.errors).toEqual([]);
  writeFiles(folder, { "src/globals.d.ts": "type Slug = number;" });
  expect(load(folder, "src/check.ts").code).not.toBe(first.code);
});

test("an unknown option is an error, and a sidecar is not dropped in silence", () => {
  const folder = createProject({ "main.ts": "export {};" });
  expect(load(folder, "main.ts", { target: "node 20" }).errors.join()).toContain('did you mean "targets"?');
  expect(load(folder, "main.ts", { sidecar: true }).warnings.join()).toContain("writes no sidecar");
});

test("withTypeglass keeps a configuration's own rules and hook, also from a function", async () => {
  const own = (phase) => ({
    phase,
    turbopack: { rules: { "*.svg": ["svg"] } },
    webpack: () => ({ module: { rules: ["own"] } }),
  });
  const config = await withTypeglass(own, { cache: false, targets: undefined })("dev");
  const use = [{ loader: expect.stringMatching(/loader\.js$/), options: { cache: false } }];
  expect(config.phase).toBe("dev");
  expect(Object.values(config.turbopack.rules)).toStrictEqual([{ loaders: use }, ["svg"]]);
  expect(config.webpack({}).module.rules).toMatchObject(["own", { enforce: "pre", use }]);
});

test.each([
  [{}, "node --import typeglass/register"],
  [{ VITEST: "true" }, "In vitest.config"],
  [{ NEXT_RUNTIME: "nodejs" }, "withTypeglass(config)"],
])("with %j, a call that was not rewritten says what to add", (env, line) => {
  const folder = createProject({ "main.js": 'import { is } from "typeglass"; is(1);' });
  expect(runNode(folder, ["main.js"], { env }).stderr.split("was given no type").at(-1)).toContain(line);
});
