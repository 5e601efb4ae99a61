// Each case is a program that prints JSON on its last line. The expected values are model-labelled.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bundle, createProject, repositoryRoot, runNode } from "../support/project.js";

const cases = ["cases", "input"]
  .flatMap((name) =>
    readFileSync(join(repositoryRoot, `fixtures/values/${name}.jsonl`), "utf8")
      .trim()
      .split("\n"),
  )
  .map((line) => JSON.parse(line));

const files = cases.flatMap(({ kind, files }) =>
  Object.entries(files).map(([path, text]) => [`${kind}/${path}`, text]),
);
const needed = cases.flatMap(({ needs = [] }) => needs.map((each) => each.replace(/@[\d.]+$/, "")));

const folder = createProject(Object.fromEntries(files), {
  packages: ["@types/node", ...new Set(needed)],
  compilerOptions: { lib: ["esnext", "dom"], types: ["node"], module: "preserve", skipLibCheck: true },
});

// One build serves all. If it fails, each case is built by itself, so that only the faulty ones fail.
const build = (some) =>
  bundle(folder, {
    entryPoints: Object.fromEntries(some.map(({ kind }) => [kind, `${kind}/main.ts`])),
    external: needed,
  });
let isBuilt;
beforeAll(async () => {
  isBuilt = await build(cases).then(
    () => true,
    () => false,
  );
});

test.each(cases.map((each) => [each.kind, each]))("%s", async (kind, each) => {
  if (!isBuilt) await build([each]);
  const { status, stdout, stderr } = runNode(folder, ["--max-old-space-size=256", `out/${kind}.js`]);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout.trim().split("\n").at(-1)), each.why).toEqual(each.expected);
});
