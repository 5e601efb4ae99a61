import { cpSync } from "node:fs";
import { join } from "node:path";
import { createProject, repositoryRoot } from "../../support/project.js";

/** A project that holds a copy of fixtures/protocols. */
export function fixtureProject() {
  const manifest = { name: "app", type: "module", typeglass: { domains: { Beta: "dynamic" } } };
  const folder = createProject({ "package.json": manifest }, { packages: ["@types/node"] });
  cpSync(join(repositoryRoot, "fixtures/protocols"), folder, { recursive: true });
  return folder;
}
