// A name that is exported stays exported. Adding one to fixtures/exports.json is a promise to keep it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { repositoryRoot } from "../support/project.js";

const readJson = (path) => JSON.parse(readFileSync(join(repositoryRoot, path), "utf8"));

test("each entry point exports the listed values and types", async () => {
  const project = new Project({ skipLoadingLibFiles: true, compilerOptions: { types: [] } });
  const found = {};
  for (const [path, { types }] of Object.entries(readJson("package.json").exports)) {
    if (!types) continue;
    const names = project
      .addSourceFileAtPath(join(repositoryRoot, types))
      .getExportSymbols()
      .map((each) => each.getName());
    // Loading the register entry would hook this process's imports.
    const values = path === "./register" ? [] : Object.keys(await import(`typeglass${path.slice(1)}`));
    found[path] = {
      values: values.toSorted(),
      types: names.filter((name) => !values.includes(name)).toSorted(),
    };
  }
  await expect(`${JSON.stringify(found, null, 2)}\n`).toMatchFileSnapshot("../../fixtures/exports.json");
});
