// What `check` prints for other programs, and how it ends when the compiler fails.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { createProject, runCli, writeFiles } from "../support/project.js";
import { fixtures } from "./support.js";

const manifest = { name: "app", type: "module", typeglass: { targets: "node 18, safari 26" } };

describe("a hostile name and message", () => {
  const folder = createProject({
    "package.json": manifest,
    "a b,c%#.ts": `/** @available node 22, message: "100% {0} [here](https://example.com)\u2028::error::x" */
export function fresh() {}
fresh();
Error.isError?.(1) && Error.isError(2);`,
  });
  const check = (format, env) =>
    runCli(folder, ["check", "--format", format], { env: { ...process.env, ...env } });

  test("SARIF passes its schema, and holds no placeholder or link", () => {
    const { stdout, status } = check("sarif");
    const log = JSON.parse(stdout);
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(JSON.parse(readFileSync(join(fixtures, "sarif-schema.json"), "utf8")));
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...log, runs: [{ results: [] }] })).toBe(false);
    const [error, note] = log.runs[0].results;
    expect([status, error.level, note.level]).toEqual([1, "error", "note"]);
    expect(error.message.text).toContain("100% {{0}} \\[here\\](https://example.com)");
    expect(error.locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "a%20b%2Cc%25%23.ts" },
      region: { startLine: 4, startColumn: 1, endColumn: 6 },
    });
  });

  test("a workflow command is one line, with the path from the repository's root", () => {
    const lines = check("github", { GITHUB_WORKSPACE: join(folder, "..") })
      .stdout.trim()
      .split(/[\r\n\u2028]/);
    expect(lines).toEqual([
      expect.stringMatching(
        /^::error file=typeglass-test-\w+\/a b%2Cc%25#\.ts,line=4,col=1,endColumn=6,title=typeglass not-yet-available::fresh needs .*100%25 /,
      ),
      expect.stringMatching(
        /^::notice .*::Error.isError works only in part in .*safari >=26: Returns false for DOMException/,
      ),
      "1 error and 0 warnings in 1 file, with 1 note.",
    ]);
  });
});

test("a note fails nothing", () => {
  const folder = createProject({
    "package.json": manifest,
    "main.ts": "if (Error.isError) Error.isError(1);",
  });
  const { stdout, status } = runCli(folder, ["check", "--max-warnings", "0", "--platform-apis", "error"]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^main.ts:1:26 note partial-support: /)]);
});

test("where the compiler fails on a file, the others are checked and its baseline is kept", () => {
  const use = "export const sorted = [1].toSorted();\n";
  const folder = createProject({ "package.json": manifest, "parser.ts": use, "walk.ts": use });
  runCli(folder, ["check", "--update-baseline"]);
  const baseline = () => JSON.parse(readFileSync(join(folder, "typeglass-baseline.json"), "utf8")).files;
  // The first overflows the stack of the parser, and the second that of the checker.
  const chain = Array.from({ length: 20_000 }, (_, i) => `const a${i + 1} = a${i};`).join("\n");
  writeFiles(folder, {
    "parser.ts": `${use}export const deep = ${"[".repeat(20_000)}${"]".repeat(20_000)};`,
    "walk.ts": `export const last = () => a20000.toSorted();\nconst a0 = [1];\n${chain}`,
    "z.ts": `import "./parser.js";\n${use}`,
  });
  const { stdout, stderr, status } = runCli(folder, ["check", "--format", "json"]);
  expect(JSON.parse(stdout).map(({ file, code }) => `${file} ${code}`)).toEqual([
    "parser.ts internal-error",
    "walk.ts internal-error",
    "z.ts platform-api",
  ]);
  expect([status, stderr]).toEqual([3, "The check is incomplete: the compiler failed on 2 files.\n"]);
  runCli(folder, ["check", "--update-baseline"]);
  expect(Object.keys(baseline())).toEqual(["parser.ts", "walk.ts", "z.ts"]);
});
