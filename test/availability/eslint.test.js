import { readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import typeglass from "typeglass/eslint";
import { describe, expect, test } from "vitest";
import { createProject, runCli, writeFiles } from "../support/project.js";

const manifest = (settings) => ({
  name: "app",
  type: "module",
  typeglass: { targets: "node 18", ...settings },
});
const linterIn = (cwd, options) =>
  new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [typeglass.configs.recommended], ...options });

/** Lints unsaved text, and gives `line rule` for each message. */
function editorIn(folder, options) {
  const eslint = linterIn(folder, options);
  return async (file, text) => {
    const [{ messages }] = await eslint.lintText(text, { filePath: join(folder, file) });
    return messages.map(({ line, ruleId }) => `${line} ${ruleId?.replace("typeglass/", "")}`);
  };
}

const API = `/** @available node 22 */
export function fresh() {}
/** @available *, deprecated, renamed: readAll */
export function read() {}
export function readAll() {}`;

describe("a project on disk", () => {
  const folder = createProject({
    "package.json": manifest(),
    "src/api.ts": API,
    "src/main.ts": `\uFEFFimport { fresh, read } from "./api.js";\r\nfresh(); read();\r\n"😀" + [1].toSorted();\r\n`,
    "src/fill.ts":
      "Array.prototype.toReversed ??= function () { return this; };\n[1].toReversed(), [1].with(0, 1);",
    "src/mistake.ts": "/** @available nod 22 */\nexport const a = 1;",
    "src/tags.ts": `import { is } from "typeglass";\nis<{\n/** @minLenght 1 */\na: string }>(1);`,
  });
  const linted = async () =>
    (await linterIn(folder).lintFiles(["src"])).flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, severity, message }) => {
        const file = relative(folder, filePath);
        return { file, line, column, severity: severity === 2 ? "error" : "warning", message };
      }),
    );

  test("has the findings of `check`", async () => {
    const expected = JSON.parse(runCli(folder, ["check", "--format", "json"]).stdout);
    expect(new Set(expected.map(({ code }) => code)).size).toBe(5);
    expect(expected).toMatchObject(await linted());
  });

  test("has only what its baseline does not hold", async () => {
    runCli(folder, ["check", "--update-baseline"]);
    expect((await linted()).map(({ file }) => file)).toEqual(["src/mistake.ts", "src/tags.ts"]);
  });
});

describe("in an editor", () => {
  const SAVED = `import { fresh } from "./api.js";\nexport const list = [1];\n`;
  const folder = createProject({
    "package.json": manifest(),
    "api.ts": API,
    "ids.ts": "export const ids = () => [1];",
    "main.ts": SAVED,
    "tree.ts": `import { use } from "./leaf.js";\nexport class Tree { private size = 0; grow() { use(this); } }`,
    "leaf.ts": `import type { Tree } from "./tree.js";
      export function use(tree: Tree): void;
      /** @deprecated */
      export function use(other: object): void;
      export function use(_: object) {}`,
  });
  const lint = editorIn(folder);

  test.each([
    ["a use", "fresh();", ["3 not-yet-available"]],
    ["nothing", "", []],
    ["a new deprecation", "/** @deprecated */\nconst old = 1;\nold;", ["5 deprecated"]],
    [
      "a second name",
      "const other = fresh;\nconst { toSorted: sort } = list;",
      ["3 not-yet-available", "4 platform-api"],
    ],
    ["a way to a new type", "list.values().take(1);", ["3 platform-api"]],
    ["a new import", `import { ids } from "./ids.js";\nids().toSorted();`, ["4 platform-api"]],
    ["a polyfill", `export const sort = () => list.toSorted();\nimport "core-js/stable";`, []],
    ["a comment for ESLint", "// eslint-disable-next-line typeglass/platform-api\nlist.toSorted();", []],
  ])("unsaved text with %s", async (_, added, expected) => {
    expect(await lint("main.ts", SAVED + added)).toEqual(expected);
  });

  test("a class that comes back through another file is still itself", async () => {
    const saved = readFileSync(join(folder, "tree.ts"), "utf8");
    expect(await lint("tree.ts", saved.replace("use(this);", "use(this); use(this);"))).toEqual([]);
  });

  test("other files see the saved text, and a new file needs none", async () => {
    await lint("ids.ts", `import "./api.js";\n/** @deprecated */\nexport const ids = () => [1];`);
    expect(await lint("new/file.ts", `import { ids } from "../ids.js";\nids().toSorted();`)).toEqual([
      "2 platform-api",
    ]);
  });

  test("changes to other files, to polyfills and to settings are seen", async () => {
    const text = `import { ids } from "./ids.js";\nids().toSorted();`;
    const after = (files) => (writeFiles(folder, files), lint("main.ts", text));
    expect(await after({ "fill.ts": `import "core-js/es/array/to-sorted";` })).toEqual([]);
    rmSync(join(folder, "fill.ts"));
    expect(await after({})).toEqual(["2 platform-api"]);
    expect(await after({ "package.json": manifest({ targets: "nod 20" }) })).toEqual(["1 unchecked"]);
    expect(await after({ "package.json": manifest({ targets: "node 20" }) })).toEqual([]);
    expect(await after({ "ids.ts": "/** @deprecated */\nexport const ids = () => [1];" })).toEqual([
      "2 deprecated",
    ]);
  });

  test("half-typed code gives at most its syntax error", async () => {
    const whole =
      "class A extends B<{ a }> { #b = `${fresh?.(/(?<a>)/v)}`; }\nnew Error('', { ...a, cause }).";
    const rules = new Set();
    for (let end = 0; end < whole.length; end++) {
      const [{ messages }] = await linterIn(folder).lintText(SAVED + whole.slice(0, end), {
        filePath: "main.ts",
      });
      for (const { message } of messages) rules.add(message.split(":")[0]);
    }
    expect([...rules].filter((each) => /compiler failed/.test(each))).toEqual([]);
    expect(rules).toContain("this file has a syntax error");
  });
});

test("`renamed:` is a fix, however many uses there are, and spares a use that is switched off", async () => {
  const folder = createProject({ "package.json": manifest(), "api.ts": API });
  const fixed = async (text) =>
    (await linterIn(folder, { fix: true }).lintText(text, { filePath: "main.ts" }))[0].output;
  const uses = (name) => `import { ${name} } from "./api.js";\n${`${name}();\n`.repeat(15)}`;
  expect(await fixed(uses("read"))).toBe(uses("readAll"));
  const kept = "read(); // eslint-disable-line";
  expect(await fixed(`import { read } from "./api.js";\nread();\n${kept}`)).toBe(
    `import { read, readAll } from "./api.js";\nreadAll();\n${kept}`,
  );
});

test("a package with its own settings is judged by them, and ESLint's settings override them", async () => {
  const folder = createProject({
    "package.json": manifest(),
    "new/package.json": manifest({ targets: "node 22" }),
  });
  expect(await editorIn(folder)("new/a.ts", "[1].toSorted();")).toEqual([]);
  const overrideConfig = [typeglass.configs.recommended, { settings: { typeglass: { targets: "node 16" } } }];
  expect(await editorIn(folder, { overrideConfig })("new/a.ts", "[1].toSorted();")).toEqual([
    "1 platform-api",
  ]);
});
