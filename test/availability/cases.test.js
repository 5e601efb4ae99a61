import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { checkerFor, fixtures, passesFilter, settingsAt } from "./support.js";

const cases = readFileSync(join(fixtures, "cases.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line, i) => ({ ...JSON.parse(line), file: `case${i}.ts` }));

const folder = createProject(Object.fromEntries(cases.map(({ file, source }) => [file, source])), {
  packages: ["@types/node"],
  compilerOptions: { lib: ["esnext", "dom"], types: ["node"] },
});
const check = checkerFor(folder);

test.each(cases)("$kind", ({ file, targets, lines }) => {
  const settings = settingsAt(folder, { targets });
  const found = check(join(folder, file), settings).map(({ location }) => location.line);
  expect([...new Set(found)]).toEqual(lines);
  if (lines.length > 0) expect(passesFilter(join(folder, file), settings)).toBe(true);
});
