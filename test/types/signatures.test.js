// The files under signatures/ are never run: they pass by compiling, `@ts-expect-error` lines included.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "ts-morph";
import * as api from "typeglass";
import { expect, test } from "vitest";
import { expectToCompile, repositoryRoot } from "../support/project.js";

const here = join(repositoryRoot, "test/types");

test.each(["tsconfig.json", "tsconfig.strictest.json"])("the native compiler accepts %s", (name) => {
  expectToCompile(here, ["-p", name]);
});

test("so does the compiler that the build uses", () => {
  const project = new Project({ tsConfigFilePath: join(here, "tsconfig.json") });
  expect(project.formatDiagnosticsWithColorAndContext(project.getPreEmitDiagnostics())).toBe("");
});

test("every exported value is among them", () => {
  const files = readdirSync(join(here, "signatures")).map((name) =>
    readFileSync(join(here, "signatures", name), "utf8"),
  );
  const words = new Set(files.join().match(/\w+/g));
  expect(Object.keys(api).filter((name) => !words.has(name))).toEqual([]);
});
