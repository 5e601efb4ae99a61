// The oracle is a clean build of the same files, in another folder and with no cache.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { context } from "esbuild";
import fc from "fast-check";
import typeglass from "typeglass/esbuild";
import { expect, onTestFinished, test } from "vitest";
import { createProject, LEAN_OPTIONS, writeFiles } from "../support/project.js";

const SEED = Number(process.env.SEED ?? 7);

const FIELDS = [
  "string",
  "number[]",
  '"b" | "a"',
  '"a" | "b" | null',
  "Leaf",
  "Leaf | Extra",
  "Shared[]",
  "Money",
  "{ self?: Branch }",
];

const tsconfigWith = (options) => ({
  compilerOptions: { ...LEAN_OPTIONS, lib: ["es2020"], paths: { "@leaf": ["./leaf.ts"] }, ...options },
});

/** The versions of each file. The first is where the project starts, and undefined is no file. */
const VERSIONS = {
  "leaf.ts": ["string", "boolean", '"a" | "b"', "[number, string?]"].map(
    (type) => `export interface Leaf { /** ${type.length} */ value: ${type} }`,
  ),
  "other-leaf.ts": ["export type Leaf = Date;", "export type Leaf = bigint;"],
  "branch/index.ts": FIELDS.map(
    (type) => `import type { Leaf } from "@leaf"; import { Money } from "../money.js";
      export interface Extra { extra: true } export interface Branch { field: ${type} }`,
  ),
  "branch.ts": [undefined, undefined, "export interface Branch { nearer: 1 }"],
  "barrel.ts": [
    `export type * from "./branch";`,
    `export type { Branch } from "./branch/index.js";`,
    `export type { Leaf as Branch } from "@leaf";`,
  ],
  "globals.d.ts": [
    "interface Shared { a: 1 }",
    "interface Shared { b: 2 }",
    `interface Shared { leaf: import("./leaf.js").Leaf }`,
  ],
  "more/globals.d.ts": [undefined, "interface Shared { more?: string }"],
  "augment.ts": [
    undefined,
    "export {};",
    `export {}; declare module "./leaf.js" { interface Leaf { added: number } }`,
  ],
  "money.ts": [
    "export class Money { cents = 0 }",
    "export class Money { #cents = 0 }",
    "/** @protocol */ export interface Priced { cents: number } export class Money implements Priced { cents = 0 }",
  ],
  "load.ts": [
    `import { cast, type TypeArgument } from "typeglass"; export const load = <T>(value: unknown, type?: TypeArgument<T>) => cast<T[]>(value);`,
    "export const load = <T>(value: unknown) => value as T;",
  ],
  "first.ts": ["is", "validate"].map(
    (name) =>
      `import { ${name} } from "typeglass"; import type { Branch } from "./barrel.js"; export const first = ${name}<Branch>(1);`,
  ),
  "second.ts": ["Leaf", "Leaf[]", "Shared"].map(
    (type) =>
      `import { load } from "./load.js"; import type { Leaf } from "@leaf"; export const second = load<${type}>(1);`,
  ),
  "third.ts": [
    `import { typeOf } from "typeglass"; import type { Leaf } from "./leaf.js"; export const third = typeOf<Leaf>();`,
  ],
  "main.ts": [
    `export * from "./first.js"; export * from "./second.js"; export const lazy = () => import("./third.js");`,
    `export * from "./third.js"; export * from "./second.js"; export * from "./first.js"; export * from "./money.js";`,
  ],
  "tsconfig.json": [
    tsconfigWith({}),
    tsconfigWith({ paths: { "@leaf": ["./other-leaf.ts"] } }),
    tsconfigWith({ exactOptionalPropertyTypes: true }),
  ],
  "package.json": ["1.0.0", "2.0.0"].map((version) => ({ name: "app", type: "module", version })),
};

const anEdit = fc.constantFrom(
  ...Object.entries(VERSIONS).flatMap(([path, versions]) => versions.map((text) => [path, text])),
);

const builderFor = (folder, options) =>
  context({
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    outdir: "out",
    bundle: true,
    splitting: true,
    format: "esm",
    external: ["typeglass"],
    sourcemap: true,
    write: false,
    logLevel: "silent",
    plugins: [typeglass(options)],
  });

const outputOf = async (builder) => (await builder.rebuild()).outputFiles.map(({ text }) => text);

async function buildOnce(folder, options) {
  const builder = await builderFor(folder, options);
  return outputOf(builder).finally(() => builder.dispose());
}

test("after each random edit, a rebuild and a cached build equal a clean build, byte for byte", async () => {
  const files = Object.fromEntries(Object.entries(VERSIONS).map(([path, [text]]) => [path, text]));
  const folder = createProject(files);
  const builder = await builderFor(folder, { cache: false });
  onTestFinished(() => builder.dispose());
  const distinct = new Set();

  for (const [path, text] of fc.sample(anEdit, { seed: SEED, numRuns: 50 })) {
    files[path] = text;
    if (text === undefined) rmSync(join(folder, path), { force: true });
    else writeFiles(folder, { [path]: text });

    const clean = await buildOnce(createProject(files), { cache: false });
    expect(await outputOf(builder), `the rebuild after ${path}`).toEqual(clean);
    expect(await buildOnce(folder), `the cached build after ${path}`).toEqual(clean);
    distinct.add(clean.join());
  }
  expect(distinct.size).toBeGreaterThan(15);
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
