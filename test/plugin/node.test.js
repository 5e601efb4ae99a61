// `typeglass/register`, and `typeglass run`, which stands on it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../support/eventually.js";
import { cliPath, createProject, runCli, runNode, writeFiles } from "../support/project.js";

const register = (folder, file = "main.ts") => runNode(folder, ["--import", "typeglass/register", file]);
const outputOf = ({ stdout, stderr }) => stdout + stderr;

test("it loads what a bundler would: paths, folders, JSON, JSX, decorators, enums, CommonJS and workers", () => {
  const folder = createProject(
    {
      "src/kinds/index.ts": "export enum Kind { On = 1 }",
      "data.json": { kind: 1 },
      "view.tsx": `const h = (tag: string) => tag; export const view = <b />;`,
      "old.cts": `import { is } from "typeglass"; import { Kind } from "./src/kinds"; import legacy = require("./legacy.cjs");
        export const isKind = (value: unknown) => is<Kind>(value) && legacy(value);`,
      "legacy.cts": `import glass = require("typeglass"); export = (value: unknown) => !glass.validate<number>(value).issues;`,
      "worker.ts": `import { parentPort } from "node:worker_threads"; import { is } from "typeglass"; parentPort.postMessage(is<1>(2));`,
      "main.ts": `import { once } from "node:events"; import { Worker } from "node:worker_threads"; import { is } from "typeglass";
        import data from "./data.json"; import { Kind } from "@/kinds"; import { view } from "./view.js"; import { isKind } from "./old.cjs";
        const named = (_: unknown, { name }: ClassDecoratorContext) => void console.log(name);
        @named class Box {}
        const [answer] = await once(new Worker(new URL("./worker.ts", import.meta.url)), "message");
        console.log(is<{ kind: Kind }>(data), view, isKind(1), isKind(2), answer, import.meta.filename === process.argv[1]);`,
    },
    { compilerOptions: { paths: { "@/*": ["./src/*"] }, jsx: "react", jsxFactory: "h" } },
  );
  expect(outputOf(register(folder))).toBe("Box\ntrue b true false false true\n");
});

test("in a CommonJS package, a file may import, and still use require and __dirname", () => {
  const folder = createProject({
    "package.json": { name: "app", type: "commonjs" },
    "plain.ts": "const size: number = 2; module.exports = { size };",
    "main.ts": `import { is } from "typeglass"; console.log(is<2>(require("./plain").size), __dirname === process.cwd());`,
  });
  expect(outputOf(register(folder))).toBe("true true\n");
});

test("a thrown error and a syntax error point to their line and column, after non-ASCII text", () => {
  const line = `const note = "héllo 世界 🌍"; if (!is<number>(note)) throw Error(note);`;
  const folder = createProject({
    "main.ts": `import { is } from "typeglass";\n${line}`,
    "broken.ts": `\nconst note = "é🌍"; }`,
  });
  expect(register(folder).stderr).toContain(`${join(folder, "main.ts")}:2:${line.indexOf("Error") + 1}`);
  const { stderr, status } = runCli(folder, ["run", "broken.ts"]);
  expect(stderr).toMatch(/^broken.ts:2:21 error unreadable-source/);
  expect(status).toBe(1);
});

test("run passes on arguments, input, Node's flags and the exit code, and needs no installed copy", () => {
  const folder = createProject({
    "main.ts": `import { readFileSync } from "node:fs"; import { validate } from "typeglass";
      console.log(process.argv.slice(2).join(), validate<string>(readFileSync(0, "utf8")).value, typeof gc); process.exitCode = 7;`,
  });
  rmSync(join(folder, "node_modules"), { recursive: true });
  const result = runCli(folder, ["run", "--node=--expose-gc", "main.ts", "--help", "a b"], {
    input: "typed",
  });
  expect([outputOf(result), result.status]).toEqual(["--help,a b typed function\n", 7]);
});

test("run passes on a request to stop", async () => {
  const folder = createProject({
    "main.ts": `process.on("SIGTERM", () => process.exit(5)); setInterval(() => {}, 1000); console.log("ready");`,
  });
  const child = spawn(process.execPath, [cliPath, "run", "main.ts"], { cwd: folder });
  onTestFinished(() => void child.kill());
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([5, null]);
});

test("a tsconfig that the resolver cannot read is named", () => {
  const folder = createProject({ "tsconfig.json": "{,", "other.ts": "", "main.ts": 'import "./other";' });
  expect(register(folder).stderr).toMatch(/bad-tsconfig|tsconfig.json is not JSON/);
});

test("a file that is imported again after an edit is built again", () => {
  const module = (type) => `import { is } from "typeglass"; console.log(is<${type}>(1));`;
  const folder = createProject({
    "check.ts": module("string"),
    "main.ts": `import { writeFileSync } from "node:fs"; await import("./check.ts?1");
      writeFileSync("check.ts", ${JSON.stringify(module("number"))}); await import("./check.ts?2");`,
  });
  expect(outputOf(register(folder))).toBe("false\ntrue\n");
});

test("a slip that only shows when types are stripped is reported on the line as it was written", () => {
  const line = `import { is } from "typeglass"; export const f = () => { is<Date>(1); await 1; };`;
  const folder = createProject({ "main.ts": line });
  const place = `main.ts:1:${line.indexOf("await") + 1} error unreadable-source`;
  expect(runCli(folder, ["run", "main.ts"]).stderr.slice(0, place.length)).toBe(place);
  expect(register(folder).stderr).toContain(`1 │ ${line}`);
});

test.each([
  ["CommonJS", `require("./other");`],
  ["imports", `import "./other";`],
])("require.main is the entry, in a file with %s", (_, load) => {
  const folder = createProject({
    "package.json": { name: "app" },
    "other.ts": `${load.startsWith("import") ? "export {};" : ""} console.log(require.main === module);`,
    "main.ts": `${load} console.log(require.main === module, require.main?.filename === __filename);`,
  });
  expect(outputOf(register(folder))).toBe("false\ntrue true\n");
  expect(outputOf(runCli(folder, ["run", "main.ts"]))).toBe("false\ntrue true\n");
});

test("whatever Node resolves by itself is the same file", () => {
  const imports = ["./both.js", "shadowed", "#inner", "./a%20b.js", "./both.js?query"];
  const requires = ["./both", "./both.js", "./folder", "./data", "shadowed", "conditional"];
  const program = `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);
    for (const name of ${JSON.stringify(imports)}) console.log(import.meta.resolve(name));
    for (const name of ${JSON.stringify(requires)}) console.log(require.resolve(name));`;
  const files = [
    "both.js",
    "both.ts",
    "a b.js",
    "folder.ts",
    "folder/index.js",
    "data.json",
    "data.ts",
    "src/shadowed.ts",
    "node_modules/shadowed/index.js",
    "node_modules/conditional/ours.js",
    "node_modules/conditional/plain.js",
  ];
  const folder = createProject(
    {
      ...Object.fromEntries(files.map((name) => [name, ""])),
      "package.json": { type: "module", imports: { "#inner": "./both.js" } },
      "node_modules/conditional/package.json": { exports: { ours: "./ours.js", default: "./plain.js" } },
      "main.js": program,
      "main.ts": program,
    },
    { compilerOptions: { paths: { "*": ["./src/*"] } } },
  );
  const plain = runNode(folder, ["--conditions=ours", "main.js"]);
  expect(plain.status).toBe(0);
  const hooked = runNode(folder, ["--conditions=ours", "--import", "typeglass/register", "main.ts"]);
  expect(outputOf(hooked)).toBe(plain.stdout);
});

test.each([
  ["node --watch", ["--watch", "--import", "typeglass/register", "main.ts"]],
  ["run --watch", [cliPath, "run", "--watch", "main.ts"]],
])("%s follows a type behind a barrel, from an error and back", async (_, parameters) => {
  const folder = createProject({
    "types/index.ts": `export type * from "./id.js";`,
    "types/id.ts": "export type Id = Gone;",
    "main.ts": `import { is } from "typeglass"; import type { Id } from "./types"; console.log("fits:", is<Id>(1));`,
  });
  const child = spawn(process.execPath, parameters, { cwd: folder });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  await eventually(() => output).toMatch(/main.ts:1:\d+ error unresolved-type[^]*Failed running/);
  writeFiles(folder, { "types/id.ts": "export type Id = number;" });
  await eventually(() => output).toMatch(/fits: true[^]*Completed running/);
  writeFiles(folder, { "types/id.ts": "export type Id = string;" });
  await eventually(() => output).toContain("fits: false");
});
