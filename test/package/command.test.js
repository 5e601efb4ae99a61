import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliPath, createProject, repositoryRoot, runCli, runNode } from "../support/project.js";

const verbs = readdirSync(join(repositoryRoot, "cli/commands")).map((file) => file.replace(/\.ts$/, ""));
const manual = readFileSync(join(repositoryRoot, "docs/cli.md"), "utf8");

const folder = createProject({
  "main.ts": `import { is } from "typeglass"; is<Gone>(1);`,
  "notes.txt": "",
  // Node asks the stream alone whether it is a terminal.
  "terminal.cjs": "process.stderr.isTTY = true;",
});

test.each(verbs)("%s has help, and a line in the manual", (verb) => {
  const { status, stdout } = runCli(folder, [verb, "--help"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Usage: typeglass ${verb}`)]);
  expect(manual).toContain(`\`typeglass ${verb}`);
});

test.each([
  [[], "Usage: typeglass"],
  [["rnu"], "Did you mean run?"],
  [["run"], "missing required argument 'file'"],
  [["run", "--fast", "main.ts"], "unknown option '--fast'"],
  [["run", "gone.ts"], "there is no file gone.ts"],
  [["run", "."], "is a folder"],
  [["run", "notes.txt"], "is not a program"],
])("misuse exits with 2: %j", (parameters, message) => {
  const { status, stdout, stderr } = runCli(folder, parameters);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
});

test("findings exit with 1, and colour and progress show only on a terminal", () => {
  const piped = runCli(folder, ["run", "main.ts"]);
  expect([piped.status, piped.stderr]).toEqual([
    1,
    expect.stringMatching(/^main.ts:1:36 error unresolved-type/),
  ]);
  expect(piped.stderr).not.toContain("\x1b");

  const onTerminal = (env) =>
    runNode(folder, ["--require", "./terminal.cjs", cliPath, "run", "main.ts"], {
      env: { TERM: "xterm", ...env },
    }).stderr;
  expect(onTerminal({})).toContain("Reading types…");
  expect(onTerminal({})).toContain("\x1b[31merror");
  expect(onTerminal({ NO_COLOR: "1" })).not.toContain("\x1b[31m");
});
