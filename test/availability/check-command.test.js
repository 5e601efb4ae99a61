import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, runCli } from "../support/project.js";
import { copyOfFixture } from "./support.js";

const check = (folder, ...parameters) => runCli(folder, ["check", ...parameters]);
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

describe("output", () => {
  const folder = createProject({
    "src/api.ts": '/** @available node 22, message: "\u001b[2J" */\nexport function fresh() {}',
    "src/main.ts": `import { fresh } from "./api.js";\nfresh();`,
    "src/sort.ts": "export const sorted = [1].toSorted();",
    "src/view.vue": '<template></template>\n<script lang="ts">[1].toReversed();</script>',
  });

  test("JSON has each finding, and an error fails the run", () => {
    const { stdout, status } = check(folder, "--targets", "node 18", "--format", "json");
    const message = expect.stringContaining("may run on node 18");
    expect(JSON.parse(stdout)).toEqual([
      { file: "src/main.ts", line: 2, column: 1, code: "not-yet-available", severity: "error", message },
      { file: "src/sort.ts", line: 1, column: 27, code: "platform-api", severity: "warning", message },
      { file: "src/view.vue", line: 2, column: 23, code: "platform-api", severity: "warning", message },
    ]);
    expect(status).toBe(1);
  });

  test("text has a code frame and a suggestion, and no control character of the user's", () => {
    const { stdout } = check(folder, "--targets", "node 18");
    expect(stdout).toContain('  2 │ fresh();\n    │ ~~~~~\n  Guard it with `if (available("node 22"))`');
    expect(stdout).toContain("1 error and 2 warnings in 4 files.");
    expect(stdout).not.toContain("\u001b");
  });

  test("warnings pass unless they are limited", () => {
    expect(check(folder, "src/sort.ts", "--targets", "node 18").status).toBe(0);
    expect(check(folder, "src/sort.ts", "--targets", "node 18", "--max-warnings", "0").status).toBe(1);
  });

  test.each([
    [["--targets", "safary 16"], 'did you mean "safari"?'],
    [["nowhere"], "nowhere does not exist"],
    [["--format", "xml"], "text, json"],
  ])("%j is refused", (parameters, words) => {
    expect(check(folder, ...parameters)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});

test("--fix renames, follows chains, keeps encodings and leaves what it cannot do safely", () => {
  const latin1 = Buffer.from(`import { load } from "./api.js";\nload(); // caf\xe9`, "latin1");
  const folder = createProject({
    "api.ts": `
      /** @available *, deprecated, renamed: load */ export function fetchAll() {}
      /** @available *, unavailable, renamed: readAll */ export function load() {}
      /** @available *, deprecated, renamed: missing */ export function lost() {}
      export function readAll() {}
      export interface Options { /** @available *, deprecated, renamed: copies */ count?: number; copies?: number }`,
    "main.ts": `\uFEFFimport { fetchAll, lost, type Options } from "./api.js";\r\nfetchAll();\r\nlost();\r\nconst count = 1;\r\nexport const options: Options = { count };\r\nexport const all = { fetchAll, n: options.count };\r\n`,
    "shadowed.ts": `import { load } from "./api.js";\nexport const run = (readAll: number) => [load(), readAll];`,
    "latin1.ts": latin1,
  });
  const shadowed = read(folder, "shadowed.ts");
  const { stdout, stderr } = check(folder, "--fix", "--format", "json");
  expect(read(folder, "main.ts")).toBe(
    `\uFEFFimport { readAll, lost, type Options } from "./api.js";\r\nreadAll();\r\nlost();\r\nconst count = 1;\r\nexport const options: Options = { copies: count };\r\nexport const all = { fetchAll: readAll, n: options.copies };\r\n`,
  );
  expect(read(folder, "shadowed.ts")).toBe(shadowed);
  expect(readFileSync(join(folder, "latin1.ts"))).toEqual(latin1);
  expect(stderr.match(/latin1\.ts was not fixed/g)).toHaveLength(1);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(["latin1.ts", "main.ts", "shadowed.ts"]);
});

test("a file that does not parse is an error, not a pass", () => {
  const { stdout, status } = check(createProject({ "main.ts": "const a = (;" }), "--format", "json");
  expect([status, JSON.parse(stdout)[0].code]).toEqual([1, "unreadable-source"]);
});

describe("a baseline", () => {
  test("of version 1 accepts old findings wherever they move, and shows new ones", () => {
    const folder = copyOfFixture("baseline-v1");
    writeFileSync(join(folder, "main.ts"), `\n\n${read(folder, "main.ts")}`);
    appendFileSync(join(folder, "main.ts"), "if (sorted) fresh();\n");
    const { stdout, status } = check(folder, "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject([{ line: 8, code: "not-yet-available" }]);
    expect(status).toBe(1);
  });

  test("is written in that format", () => {
    const folder = copyOfFixture("baseline-v1");
    expect(check(folder, "--update-baseline", "--baseline", "new.json").status).toBe(0);
    expect(read(folder, "new.json")).toBe(read(folder, "typeglass-baseline.json"));
  });

  test.each([
    ['{ "version": 2 }', "reads baselines of version 1, not 2"],
    ['{ "name": "something else" }', "it is not a baseline file"],
  ])("that holds %s is refused and kept", (text, words) => {
    const folder = createProject({ "main.ts": "", "typeglass-baseline.json": text });
    expect(check(folder, "--update-baseline")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
    expect(read(folder, "typeglass-baseline.json")).toBe(text);
  });
});
