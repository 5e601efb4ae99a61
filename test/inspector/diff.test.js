import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { diff, openFiles } from "typeglass/inspector";
import { describe, expect, test } from "vitest";
import { declarationsOf, randomCases } from "../casting/random-types.js";
import { seededRandom } from "../support/random.js";
import { createProject, runCli } from "../support/project.js";
import { buildSource } from "./support/builds.js";

const R = "readers";
const W = "writers";
const S = "stored";

// Each case is: the old type, the new one, what breaks, and the changes. `Self` is the case's own name.
const CASES = {
  OptionalAdded: ["{ a: 1 }", "{ a: 1; b?: string }", [], ["b: optional field added"]],
  RequiredAdded: ["{ a: 1 }", "{ a: 1; b: string }", [W], ["b: required field added"]],
  RequiredRemoved: ["{ a: 1; b: string }", "{ a: 1 }", [R], ["b: required field removed"]],
  OptionalRemoved: ["{ a: 1; b?: string }", "{ a: 1 }", [], ["b: optional field removed"]],
  MadeOptional: ["{ a: 1 }", "{ a?: 1 }", [R], ["a: made optional"]],
  MadeRequired: ["{ a?: 1 }", "{ a: 1 }", [W], ["a: made required"]],
  Retyped: [
    "{ a: { b: string[] } }",
    "{ a: { b: number[] } }",
    [R, W],
    ["a.b[]: type changed from string to number"],
  ],
  Nullable: ["{ a: Fixed }", "{ a: Fixed | null }", [R], ["a: case null added"]],
  CaseAdded: ['"a" | "b"', '"a" | "b" | "c"', [R], ["case c added"]],
  CaseRemoved: ['{ k: "a" } | { k: "b" } | { k: "c" }', '{ k: "a" } | { k: "c" }', [W], ["case b removed"]],
  WithinCase: [
    '{ k: "a"; x: 1 } | { k: "b" }',
    '{ k: "a"; x: 1; y: 2 } | { k: "b" }',
    [W],
    ["(a).y: required field added"],
  ],
  Widened: ["{ a: u8 }", "{ a: u16 }", [R], ["a: type changed from u8 to u16"]],
  Tightened: [
    "{\n/** @minimum 1 */ a: number }",
    "{\n/** @minimum 5 */ a: number }",
    [W],
    ["a: constraints changed from @minimum 1 to @minimum 5"],
  ],
  Nested: ["{ a: CaseAdded | null }", "{ a: CaseAdded | null | 1 }", [R], ["a: case 1 added"]],
  Reordered: ["{ a: u8; b: u16 }", "{ b: u16; a: u8 }", [], ["fields reordered"]],
  Longer: ["[string]", "[string, number?]", [R], ["type changed from [string] to [string, number?]"]],
  Keyed: ["Map<string, u8>", "Map<number, u8>", [R, W], ["[key]: type changed from string to number"]],
  Indexed: [
    "{ [key: string]: 1 }",
    "{ [key: string]: number }",
    [R],
    ["[string]: type changed from 1 to number"],
  ],
  Recursive: ["{ next?: Self; a: 1 }", "{ next?: Self; a: 1 | 2 }", [R], ["a: case 2 added"]],
  Renamed: ["{ a: Fixed }", "{ a: Twin }", [], ["a: type changed from Fixed to Twin"]],
  Deprecated: [
    "{ a: 1 }",
    "{\n/** @available *, deprecated */ a: 1 }",
    [],
    ["a: availability changed from none to *, deprecated"],
  ],
  StoredReordered: ["{ p: u8; q: u16 }", "{ q: u16; p: u8 }", [R, S], ["fields reordered"]],
  StoredOptional: ["{ r: string }", "{ r: string; s?: 1 }", [R, S], ["s: optional field added"]],
  StoredCases: ['"x" | "y"', '"y" | "x"', [R, S], ["cases reordered"]],
};

function sourceOf(side, extra) {
  const names = Object.keys(CASES);
  return `import { decode, layoutOf, typeOf, type Exact, type u8, type u16 } from "typeglass";
    interface Fixed { id: string } interface Twin { id: string }
    ${names.map((name) => `type ${name} = ${CASES[name][side].replace("Self", name)};`).join("\n")}
    interface Holder { inner: RequiredAdded[] }
    export const kept = [${names.map((name) => `typeOf<${name}>()`)}, typeOf<Twin>(), typeOf<Holder>(), typeOf<Exact<OptionalAdded>>(),
      layoutOf<StoredReordered>(), layoutOf<StoredCases>(), (bytes: Uint8Array) => decode<StoredOptional[]>(bytes)];
    ${extra}`;
}

const version = (number) => ({ "package.json": { name: "app", type: "module", version: number } });
const older = await buildSource(
  sourceOf(
    0,
    `enum Colour { Red, Green } interface Moved { m: 1 } interface Save { v: u8 } interface Gone { g: u8 } interface Before { n: u16 }
    export const more = [typeOf<Colour>(), typeOf<Moved>(), layoutOf<Save>(), layoutOf<Gone>(), layoutOf<Before>()];`,
  ),
  version("1.0.0"),
);
const newer = await buildSource(
  sourceOf(
    1,
    `import type { Moved } from "./moved.js";
    enum Colour { Green, Red } interface Save { v: u8; w?: u8 } interface SaveV1 { v: u8 } interface After { n: u16 }
    export const more = [typeOf<Colour>(), typeOf<Moved>(), layoutOf<Save>(), layoutOf<SaveV1>(), layoutOf<After>()];`,
  ),
  { ...version("2.0.0"), "moved.ts": "/** A new comment. */ export interface Moved { m: 1 }" },
);
const difference = await diff(openFiles(older), openFiles(newer));
const found = (name) => difference.types.find((type) => type.name === name);

test.each(Object.keys(CASES))("%s", (name) => {
  const [, , breaks, descriptions] = CASES[name];
  const { status, changes, ...rest } = found(name);
  expect([status, rest.breaks]).toEqual(["changed", breaks]);
  expect(changes.map(({ path, description }) => (path && `${path}: `) + description)).toEqual(descriptions);
  expect(changes[0].breaks).toEqual(breaks);
});

test("a change reaches the types that hold it", () => {
  expect(found("Holder")).toMatchObject({ status: "affected", breaks: [W], through: ["RequiredAdded"] });
  expect(found("StoredOptional[]")).toMatchObject({ status: "affected", breaks: [R, S] });
});

test("an exact reader is broken even by an optional field", () => {
  expect(found("Exact<OptionalAdded>").breaks).toEqual([R]);
});

test("members of an enum that trade values break both sides", () => {
  expect(found("Colour").breaks).toEqual([R, W]);
});

test("a new version, another file or a comment is no change", () => {
  expect(["Fixed", "Moved"].map(found)).toEqual([undefined, undefined]);
});

test("stored bytes are safe while some type of the new build has their shape, but the old build is not", () => {
  expect(["Save", "Before", "After", "Gone"].map(found)).toMatchObject([
    { status: "changed", breaks: [R], bytes: { oldToNew: [], newToOld: [{ path: "" }] } },
    { status: "removed", breaks: [] },
    { status: "added", breaks: [] },
    { status: "removed", breaks: [S] },
  ]);
});

describe("the command", () => {
  test("exits with 1 on a break, and says what breaks", () => {
    const { status, stdout } = runCli(older, ["diff", older, newer]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/RequiredAdded: breaks writers.*\n +b: required field added +breaks writers/);
    expect(JSON.parse(runCli(older, ["diff", older, newer, "--format", "json"]).stdout)).toEqual(difference);
  });

  test("exits with 0 where nothing breaks, unless the type is said to be stored", async () => {
    const build = (fields) =>
      buildSource(
        `import { typeOf } from "typeglass"; interface User { ${fields} } export const type = typeOf<User>();`,
      );
    const [a, b] = [await build("id: number"), await build("id: number; name?: string")];
    expect(runCli(a, ["diff", a, a])).toMatchObject({ status: 0, stdout: "No changes in 1 type.\n" });
    expect(runCli(a, ["diff", a, b])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Nothing breaks."),
    });
    expect(runCli(a, ["diff", a, b, "--stored", "User"]).status).toBe(1);
    expect(runCli(a, ["diff", a, b, "--stored", "Usr"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no type called Usr"),
    });
  });

  test("exits with 2 where a build cannot be read in full, so that CI never passes on half an answer", () => {
    const damaged = createProject({
      "main.js": readFileSync(join(older, "main.js"), "utf8").replace("~Holder~", "~Holdex~"),
    });
    expect(runCli(older, ["diff", older, damaged])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is damaged"),
    });
    expect(runCli(older, ["diff", older, createProject({})]).status).toBe(2);
  });
});

test("on random edits of random types, no value that one build accepts and the other refuses goes unreported", async () => {
  const seed = Number(process.env.SEED ?? 8);
  const random = seededRandom(seed);
  const olds = randomCases({ seed, types: 120, valuesPerType: 25 });
  const EDITS = [
    (type) => ({ kind: "union", members: [type, { kind: "leaf", text: "null" }] }),
    () => ({ kind: "leaf", text: ["string", "number", "unknown", "boolean"][random(4)] }),
    (type) => (type.members ? type.members[0] : type),
    (type) => (type.fields?.length > 1 ? { ...type, fields: type.fields.slice(1) } : type),
    (type) =>
      type.fields
        ? { ...type, fields: type.fields.map((field) => ({ ...field, optional: !random(2) })) }
        : type,
    (type) =>
      type.middle ? { ...type, middle: ["none", "optional", "rest", "restThenOne"][random(4)] } : type,
  ];
  const edit = (type) => {
    if (random(3) === 0 || type.kind === "intersection") return EDITS[random(EDITS.length)](type);
    const editSome = (list, change) => list.map((each) => (random(2) ? change(each) : each));
    if (type.fields)
      return { ...type, fields: editSome(type.fields, (field) => ({ ...field, type: edit(field.type) })) };
    if (type.members) return { ...type, members: editSome(type.members, edit) };
    return type.element ? { ...type, element: edit(type.element) } : EDITS[random(2)](type);
  };
  const builds = [];
  for (const cases of [olds, olds.map((each) => ({ ...each, type: edit(each.type) }))]) {
    const out =
      await buildSource(`import { is, typeOf, type Exact } from "typeglass";\n${declarationsOf(cases)}
      ${cases.map(({ name }) => `interface Of${name} { value: ${name} }`).join("\n")}
      const checkOf = (type: any) => (value: unknown) => is({ value }, type);
      export const accepts = [${cases.map(({ name }) => `typeOf<Of${name}>()`)}].map(checkOf);
      // As in TypeScript, a program is taken to make no keys that its type does not declare.
      export const makes = [${cases.map(({ name }) => `typeOf<Exact<Of${name}>>()`)}].map(checkOf);`);
    builds.push({ out, cases, ...(await import(pathToFileURL(join(out, "main.js")).href)) });
  }
  const { types } = await diff(openFiles(builds[0].out), openFiles(builds[1].out));
  const tally = { shown: 0, claimed: 0, cleared: 0 };
  const missed = [];
  olds.forEach(({ name, values }, i) => {
    const entry = types.find((type) => type.name === `Of${name}`);
    for (const [victim, from, to] of [
      [W, ...builds],
      [R, ...builds.toReversed()],
    ]) {
      const witness = values.findIndex((value) => from.makes[i](value) && !to.accepts[i](value));
      const isClaimed = entry?.breaks.includes(victim);
      if (witness >= 0 && !isClaimed)
        missed.push([declarationsOf([from.cases[i], to.cases[i]]), values[witness]]);
      tally.shown += witness >= 0;
      tally[isClaimed ? "claimed" : "cleared"] += Boolean(entry);
    }
  });
  expect(missed).toEqual([]);
  expect(Math.min(tally.shown, tally.cleared)).toBeGreaterThan(15);
});
