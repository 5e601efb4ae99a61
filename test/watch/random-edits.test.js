// The oracle is a clean build of the same files, in another folder and with no cache.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { createProject, runNode, writeFiles } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import { builderFor, buildOnce, outputOf } from "./builder.js";
import { PARTS as DECLARATIONS } from "./projects/declarations.js";
import { filesOf as projectFiles } from "./projects/parts.js";
import { PARTS as PLATFORM } from "./projects/platform.js";
import { PARTS as TAGS } from "./projects/tags.js";

const SEED = Number(process.env.SEED ?? 7);
const EDIT_COUNT = Number(process.env.EDITS ?? 80);

/** Writes only what differs, as an editor would. */
function change(folder, before, after) {
  for (const path of Object.keys({ ...before, ...after })) {
    if (after[path] === undefined) rmSync(join(folder, path), { force: true });
    else if (after[path] !== before[path]) writeFiles(folder, { [path]: after[path] });
  }
}

function buildInNewProcess(folder) {
  const builder = new URL("builder.js", import.meta.url).href;
  const script = `import { buildOnce } from "${builder}"; import { writeFileSync } from "node:fs";
    writeFileSync("output.txt", JSON.stringify(await buildOnce(process.cwd())));`;
  expect(runNode(folder, ["--input-type=module", "--eval", script]).stderr).toBe("");
  return JSON.parse(readFileSync(join(folder, "output.txt"), "utf8"));
}

const PROJECTS = { declarations: DECLARATIONS, tags: TAGS, platform: PLATFORM };

test.each([
  ["declarations", SEED],
  ["platform", SEED],
  ["tags", SEED],
  ["tags", SEED + 1],
])(
  "after each random edit, a rebuild and a build from the cache equal a clean build, byte for byte (%s, seed %i)",
  async (project, seed) => {
    const PARTS = PROJECTS[project];
    const random = seededRandom(seed);
    const choices = Object.fromEntries(Object.keys(PARTS).map((part) => [part, 0]));
    let files = projectFiles(PARTS, choices);
    // A folder each, so that none is helped by the generated modules of another.
    const [watched, cached, clean] = [1, 2, 3].map(() => createProject(files));
    const builder = await builderFor(watched, { cache: false });
    onTestFinished(() => builder.dispose());
    const parts = Object.entries(PARTS).flatMap(([part, { length }]) =>
      Array(length > 1 ? Math.min(length, 4) : 0).fill(part),
    );
    const outputs = new Set();
    let [failures, slips] = [0, []];

    for (let step = 0; step < EDIT_COUNT; step++) {
      // What broke the build is undone, so that most edits are seen in an output and not only in an error.
      for (const [part, choice] of slips.reverse()) choices[part] = choice;
      const edited = Array.from({ length: random(5) === 0 ? 3 : 1 }, () => parts[random(parts.length)]);
      slips = edited.map((part) => [part, choices[part]]);
      for (const part of edited)
        choices[part] = (choices[part] + 1 + random(PARTS[part].length - 1)) % PARTS[part].length;
      const next = projectFiles(PARTS, choices);
      for (const folder of [watched, cached, clean]) change(folder, files, next);
      files = next;

      const expected = await buildOnce(clean, { cache: false });
      const after = `step ${step}, after ${edited.map((part) => `${part} became ${choices[part]}`).join(", ")}`;
      expect(await outputOf(builder), `the rebuild at ${after}`).toEqual(expected);
      // A new plugin has only the disk to go on. Starting a process as well takes a second, so it is done for some.
      const fromCache = step % 10 === 9 ? buildInNewProcess(cached) : await buildOnce(cached);
      expect(fromCache, `the build from the cache at ${after}`).toEqual(expected);
      outputs.add(JSON.stringify(expected));
      if (expected.files) slips = [];
      else failures++;
    }
    expect(outputs.size).toBeGreaterThan(EDIT_COUNT / 3);
    expect(failures).toBeLessThan(EDIT_COUNT / 4);
  },
);

/** Each needs two or three parts to meet, which random edits seldom bring about. */
test.each([
  ["the first tag of a program, in a file that nothing imports", {}, { "unrelated.ts": 1 }],
  ["a type that `@throws` imports for itself", { "service.ts#method": 2 }, { "errors.ts#denied": 1 }],
  ["a type that a link names", { "article.ts#whole": 2 }, { "article.ts#draft": 1 }],
  ["the import that lets it resolve", { "service.ts#method": 2 }, { "service.ts#import": 3 }],
  ["a coding declared through another name for `conform`", { "coding.ts#call": 5 }, { "coding.ts#call": 4 }],
  ["the default export by which a rule was reached", { "search.ts#text": 1 }, { "rules.ts#default": 1 }],
])("the same holds after an edit of %s", async (_, start, edit) => {
  const first = Object.fromEntries(Object.keys(TAGS).map((part) => [part, 0]));
  const [before, after] = [start, { ...start, ...edit }].map((each) =>
    projectFiles(TAGS, { ...first, ...each }),
  );
  const folder = createProject(before);
  const builder = await builderFor(folder, { cache: false });
  onTestFinished(() => builder.dispose());
  expect(await outputOf(builder)).toHaveProperty("files");
  change(folder, before, after);
  expect(await outputOf(builder)).toEqual(await buildOnce(createProject(after), { cache: false }));
});

const NAMES = ["A", "B", "C", "D", "E", "F", "G", "H"];

const aName = fc.constantFrom(...NAMES);
const aFieldType = fc.oneof(
  fc.constantFrom("string", '"x" | "y"', "Date", "Tag", 'Tag | "x"', "Far"),
  fc
    .tuple(
      fc.constantFrom(
        "$1",
        "$1[]",
        "$1 | $2",
        "Page<$1>",
        "Either | $1",
        "{ inner: $1 }",
        "Partial<$1>",
        "keyof $1",
        "() => $1",
      ),
      aName,
      aName,
    )
    .map(([form, first, second]) => form.replace("$1", first).replace("$2", second)),
);

/** A new text for one declaration. They may refer to one another in any way, cycles included. */
const aDeclaration = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .tuple(aName, aFieldType, aFieldType, fc.constantFrom("", "/** Noted. */"))
      .map(([name, first, second, doc]) => [
        name,
        `${doc} export interface ${name} { kind: "${name}"; first: ${first}; second?: ${second} }`,
      ]),
  },
  fc
    .tuple(aName, aName)
    .map((pair) => ["Either", `export type Either = ${pair.join(" | ")} | Page<A> | "x";`]),
  fc.constantFrom(
    ["Tag", 'type Tag = "x" | "z";'],
    ["Tag", "type Tag = number;"],
    ["Page", "interface Page<T> { items: T[] }"],
    ["Page", "interface Page<T> { item: T; next?: Page<T> }"],
    ["Date", "interface Date { own: true }"],
    ["Date", ""],
    ["Far", "export interface Far { far: 1 }"],
    ["Far", "export interface Far { far: 2 }"],
  ),
);

test("the same holds when one declaration among many is edited, and the rest are kept", async () => {
  const texts = {
    ...Object.fromEntries(NAMES.map((name) => [name, `export interface ${name} { kind: "${name}" }`])),
    Either: "export type Either = A | B;",
    Tag: "type Tag = string;",
    Page: "interface Page<T> { items: T[] }",
    Date: "",
    Far: "export interface Far {}",
  };
  const filesOf = ({ Far, ...rest }) => ({
    "far.ts": Far,
    "types.ts": `import type { Far } from "./far.js";\n${Object.values(rest).join("\n")}`,
    "main.ts": `import { is, typeOf, validate } from "typeglass"; import type * as t from "./types.js";
      console.log(is<t.A | t.Either>(1), validate<[t.B, t.C]>(1), ${NAMES.slice(3).map((name) => `typeOf<t.${name}>()`)});`,
  });
  const folder = createProject(filesOf(texts));
  const builder = await builderFor(folder, { cache: false });
  onTestFinished(() => builder.dispose());

  for (const [name, text] of fc.sample(aDeclaration, { seed: SEED, numRuns: 60 })) {
    texts[name] = text;
    writeFiles(folder, filesOf(texts));
    const clean = await buildOnce(createProject(filesOf(texts)), { cache: false });
    expect(await outputOf(builder), `after ${text}`).toEqual(clean);
  }
});
