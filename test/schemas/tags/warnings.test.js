import { createTransformer } from "typeglass/transform";
import { describe, expect, test } from "vitest";
import { generateIn } from "../../generate/support.js";
import { bundle, createProject, importProject, runCli, writeFiles } from "../../support/project.js";
import { resultsOf } from "./support.js";

const TYPES = `/** @format email */
export type Email = string;
export interface User {
  shout: Uppercase<Email>;
  /** @minlength 2 */
  name: string;
}
export interface Team { lead: User }`;

const MAIN = `import { is } from "typeglass"; import type { Team } from "./types.js";
export const first = (value: unknown) => is<Team>(value);
export const second = (value: unknown) => is<Team[]>(value);`;

const FILES = { "types.ts": TYPES, "main.ts": MAIN };

/** The code, the line of the call and the line of the tag. */
const placesOf = (diagnostics) =>
  diagnostics.map(({ code, location, notes }) => `${code} ${location.line} ${notes[0].location.line}`).sort();

const EXPECTED = ["misspelled-tag 2 5", "tag-not-applied 2 1", "tag-not-applied 3 1"];

test("a lost tag is reported at each call, and a misspelled one once in a file, also from the cache", async () => {
  const folder = createProject(FILES);
  const warningsOf = async () => (await bundle(folder)).warnings.map(({ detail }) => detail);
  const cold = await warningsOf();
  expect(placesOf(cold)).toEqual(EXPECTED);
  expect(cold[0].notes[0].location.file).toBe(`${folder}/types.ts`);
  expect(await warningsOf()).toEqual(cold);
});

test("in watch mode, warnings stay, move and go with the tags", () => {
  const folder = createProject(FILES);
  const transformer = createTransformer({ root: folder, cache: false });
  const tagLinesAfter = (types, main = MAIN) => {
    writeFiles(folder, { "types.ts": types, "main.ts": main });
    transformer.refresh();
    return transformer
      .transform(main, "main.ts")
      .warnings.map((text) => Number(/types\.ts:(\d+)/.exec(text)[1]))
      .sort();
  };
  expect(tagLinesAfter(TYPES)).toEqual([1, 1, 5]);
  expect(tagLinesAfter(TYPES, `${MAIN}\nexport const more = 1;`)).toEqual([1, 1, 5]);
  expect(tagLinesAfter(`${TYPES}\ninterface Unrelated {}`)).toEqual([1, 1, 5]);
  expect(tagLinesAfter(`interface Unrelated {}\n${TYPES}`)).toEqual([2, 2, 6]);
  expect(tagLinesAfter(TYPES.replace("minlength", "minLength"))).toEqual([1, 1]);
  expect(tagLinesAfter(TYPES.replace("Uppercase<Email>", "Email"))).toEqual([5]);
});

test("generate reports each once, at the export, and still writes the module", () => {
  const { text, diagnostics } = generateIn(createProject(FILES));
  expect(placesOf(diagnostics)).toEqual(["misspelled-tag 8 5", "tag-not-applied 8 1"]);
  expect(text).toContain("Team");
});

test("check reports what a build does", () => {
  const { stdout, status } = runCli(createProject(FILES), ["check", "--format", "json"]);
  expect(
    JSON.parse(stdout)
      .map(({ code, file, line, severity }) => `${severity} ${code} ${file}:${line}`)
      .sort(),
  ).toEqual([
    "warning misspelled-tag main.ts:2",
    "warning tag-not-applied main.ts:2",
    "warning tag-not-applied main.ts:3",
  ]);
  expect(status).toBe(0);
});

test("a value that is built from tagged ones gets neither their tags nor a warning", async () => {
  const main = `import { stringify } from "typeglass";
    /** @format email */ type Email = string;
    const to: Email = "nobody";
    export const text = stringify({ to, copies: [to] });`;
  expect((await bundle(createProject({ "main.ts": main }))).warnings).toEqual([]);
  expect((await importProject({ "main.ts": main })).text).toBe('{"to":"nobody","copies":["nobody"]}');
});

const NEAR_MISSES = [
  ["@minlength 2", "string", "@minLength"],
  ["@minlength 2", "string[]", "@minItems"],
  ["@max_length 2", "string", "@maxLength"],
  ["@maxLenght 2", "string | null", "@maxLength"],
  ["@min 1", "number", "@minimum"],
  ["@min 1", "string", "@minLength"],
  ["@max 1", "1[]", "@maxItems"],
  ["@regex ^a", "string", "@pattern"],
  ["@patern ^a", "string", "@pattern"],
  ["@fromat email", "string", "@format"],
  ["@int", "number", "@integer"],
  ["@email", "string", "@format email"],
  ["@unique", "string[]", "@uniqueItems"],
];

const ORDINARY = `abstract alpha author beta category date default defaultValue deprecated description example experimental
  formerly hidden ignore index inheritDoc inner interface internal link member memberof minor mixin module name note param
  private property public readonly remarks returns see since summary template throws title todo type typedef unique version`;

describe("near misses", async () => {
  const ordinary = ORDINARY.split(/\s+/).map((name) => `/** @${name} x */ ${name}: string | number`);
  const results = await resultsOf(
    `import type { Theirs } from "theirs";
    interface Mine { /** @min 1 */ wrong: number; right: 1 }
    interface Ordinary { ${ordinary.join(";\n")} }
    /** @regexp ^a */ type Word = string;
    /** @minproperties 1 */ interface Options { a?: 1 }`,
    [
      "Ordinary",
      "Theirs",
      'Omit<Mine, "wrong">',
      "keyof Mine",
      "Partial<Mine>",
      "Word[]",
      "Options",
      ...NEAR_MISSES.map(([tag, type]) => `{ /** ${tag} */ a: ${type} }`),
    ].map((type) => `typeOf<${type}>()`),
    { files: { "node_modules/theirs/index.d.ts": "export interface Theirs { /** @min 1 */ a: number }" } },
  );
  const fixes = results.map(({ warnings }) =>
    warnings.map(({ fix }) => /^Did you mean (.*?)\?/.exec(fix)[1]),
  );

  test("ordinary tags, dependencies and fields that are left out are not reported", () => {
    expect(fixes.slice(0, 4)).toEqual([[], [], [], []]);
  });

  test("they are found through mapped types, on aliases and on interfaces", () => {
    expect(fixes.slice(4, 7)).toEqual([["@minimum"], ["@pattern"], ["@minProperties"]]);
  });

  test.each(NEAR_MISSES.map((each, i) => [...each, i]))("%s on %s suggests %s", (_tag, _type, meant, i) => {
    expect(fixes[7 + i]).toEqual([meant]);
  });
});
