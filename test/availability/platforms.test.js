// Whole projects, through `typeglass check` and through a build.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, createProject, runCli } from "../support/project.js";
import { fixtures } from "./support.js";

const cases = readFileSync(join(fixtures, "platforms.jsonl"), "utf8").trim().split("\n").map(JSON.parse);

test.each(cases)("$kind", async ({ files, targets, lines }) => {
  const main = Object.keys(files).find((name) => name.startsWith("main."));
  const folder = createProject(
    { ...files, "package.json": { name: "app", type: "module", typeglass: { targets } } },
    {
      packages: ["@types/react"],
      compilerOptions: { lib: ["esnext", "dom"], jsx: "preserve" },
    },
  );
  const found = JSON.parse(runCli(folder, ["check", "--format", "json"]).stdout);
  expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(lines.map((line) => `${main}:${line}`));
  const { warnings } = await bundle(folder, { entryPoints: [main], external: ["core-js"] });
  expect(warnings.map(({ location }) => location.line)).toEqual(lines);
});
