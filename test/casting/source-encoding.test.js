import { expect, test } from "vitest";
import { buildErrors, createProject, importProject, runCli } from "../support/project.js";

const windows1252 = (text) => Buffer.from(text, "latin1");

const MAIN = `import { is } from "typeglass";
import type { Subject } from "./types.js";
export const fits = (value: unknown) => is<Subject>(value);`;

test.each([
  ["a literal", `export type Subject = "café" | "tea";`],
  ["a key", `export interface Subject { "café": number }`],
  ["a key with no quotes", `export interface Subject { café: number }`],
  ["a template", "export type Subject = Lowercase<`café ${string}`>;"],
  ["an enum's value", `export enum Subject { Coffee = "café" }`],
  ["a constant", `const DRINKS = ["café"] as const; export type Subject = Uppercase<(typeof DRINKS)[0]>;`],
  ["a key that is left out", `export type Subject = Omit<{ "caf\\u00e9": 1; tea: 2 }, "café">;`],
  ["a pattern", `/** @pattern ^café$ */ export type Subject = string;`],
])("%s in Windows-1252 fails the build", async (_name, types) => {
  const errors = await buildErrors({ "main.ts": MAIN, "types.ts": windows1252(`// Résumé\n${types}`) });
  expect(errors).toMatchObject([
    {
      code: "not-utf-8",
      message: expect.stringContaining("types.ts"),
      fix: expect.stringContaining("save it as UTF-8"),
      notes: [{ location: { line: 2, column: types.indexOf("é") + 1 } }],
    },
  ]);
});

test.each([
  ["drinks.ts", `export default { "café": 1 };`],
  ["drinks.json", `{ "café": 1 }`],
])("the file that is named is the one that holds the string: %s", async (name, text) => {
  const errors = await buildErrors({
    "main.ts": MAIN,
    "types.ts": windows1252(`// café
      import type drinks from "./${name}";
      export type Subject = keyof typeof drinks;`),
    [name]: windows1252(text),
  });
  expect(errors).toMatchObject([{ code: "not-utf-8", message: expect.stringContaining(name) }]);
});

test("so does a type that is written in the call", async () => {
  const main = windows1252(`import { is } from "typeglass"; is<"café">(1);`);
  expect(await buildErrors({ "main.ts": main })).toMatchObject([{ code: "not-utf-8" }]);
});

test("typeglass check says why a name does not parse", () => {
  const folder = createProject({ "main.ts": windows1252("export const café = 1;") });
  const findings = JSON.parse(runCli(folder, ["check", "--format", "json"]).stdout);
  expect(findings).toMatchObject([{ code: "not-utf-8", line: 1, column: 17 }]);
});

test("comments, and strings that no reflected type holds, may be in any encoding", async () => {
  const types = windows1252(`// "café"
    export const greeting = "café";
    /** A café. */
    export interface Subject {
      /** @pattern ^t "Pas de café" */
      drink: string;
      size: /* é */ "small" | "\\uFFFD";
    }`);
  const { fits } = await importProject({ "main.ts": MAIN, "types.ts": types });
  expect([fits({ drink: "tea", size: "\uFFFD" }), fits({ drink: "ale", size: "small" })]).toEqual([
    true,
    false,
  ]);
});

test.each(["utf8", "utf16le"])("a file in %s may hold the replacement character itself", async (encoding) => {
  const types = Buffer.from(`\uFEFFexport type Subject = { "\uFFFD": "\uFFFD" };`, encoding);
  const { fits } = await importProject({ "main.ts": MAIN, "types.ts": types });
  expect(fits({ "\uFFFD": "\uFFFD" })).toBe(true);
});
