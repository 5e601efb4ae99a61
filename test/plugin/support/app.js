import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "../../support/project.js";

const folder = join(repositoryRoot, "fixtures/tools/app");

/** The one app that every tool is given. */
export const APP = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
);

export const APP_OUTPUT = `true false
friends.0.role
$TD3app5model4User_
4 Ada
8 0.5
true false
`;
