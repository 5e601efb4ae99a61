// A record lists the other names of its type, so an alias is the one edit that changes a type which it only mentions.

import { expect, onTestFinished, test } from "vitest";
import { createProject, writeFiles } from "../support/project.js";
import { builderFor, buildOnce, outputOf } from "./builder.js";

const TYPES = "export interface User { name: string }\nexport interface Team { lead: User }\n";
const STEPS = [
  ["export type Member = User;", ["Member"]],
  ["export type Member = User;\nexport type Admin = Member;", ["Member", "Admin"]],
  ["export type Member = string;\nexport type Admin = Member;", []],
];

const aliasesIn = ({ files }) => files.at(-1).match(/(?<=\{~name~:~)\w+(?=~\})/g) ?? [];

test.each(["a kept program", "the cache"])("aliases come and go through %s", async (kind) => {
  const folder = createProject({
    "types.ts": TYPES,
    "main.ts":
      'import { typeOf } from "typeglass"; import type { Team } from "./types.js"; console.log(typeOf<Team>());',
  });
  const builder = kind === "the cache" ? undefined : await builderFor(folder);
  onTestFinished(() => builder?.dispose());
  const build = () => (builder ? outputOf(builder) : buildOnce(folder));
  expect(aliasesIn(await build())).toEqual([]);
  for (const [text, names] of STEPS) {
    writeFiles(folder, { "types.ts": TYPES + text });
    expect(aliasesIn(await build())).toEqual(names);
  }
});
