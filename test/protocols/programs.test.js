// Each program in fixtures/protocols/programs asserts its own expectations.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bundle, expectToCompile, repositoryRoot, runNode } from "../support/project.js";
import { fixtureProject } from "./support/fixtures.js";
import { seededRandom, shuffled } from "../support/random.js";

const folder = fixtureProject();
const programs = readdirSync(join(folder, "programs"))
  .filter((file) => file.endsWith(".main.ts"))
  .map((file) => file.replace(".main.ts", ""));

beforeAll(async () => {
  // One build each, since two programs may declare the same conformance.
  for (const name of programs)
    await bundle(folder, { entryPoints: [`programs/${name}.main.ts`], sourcemap: true });
});

function expectToPass(name, parameters = [], TYPEGLASS_VERIFY = "") {
  const flags = ["--expose-gc", "--enable-source-maps"];
  const env = { ...process.env, TYPEGLASS_VERIFY };
  const { status, stderr } = runNode(folder, [...flags, `out/${name}.main.js`, ...parameters], { env });
  expect(stderr).toBe("");
  expect(status).toBe(0);
}

test.each(programs)("%s", (name) => expectToPass(name));

test.each(programs)("%s, with every answer compared with a scan", (name) => expectToPass(name, [], "1"));

test("the most specific conformance wins in any order of loading", () => {
  const random = seededRandom(3);
  for (let round = 0; round < 8; round++) {
    expectToPass("specificity", [shuffled("0123456789", random).join("")], "1");
  }
});

test("the fixtures and the example pass strict tsc", () => {
  for (const project of ["fixtures/protocols", "examples/plugins"])
    expectToCompile(repositoryRoot, ["-p", project]);
});
