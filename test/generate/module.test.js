import { join } from "node:path";
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declarationsOf, randomCases } from "../casting/random-types.js";
import { seededRandom } from "../support/random.js";
import { randomType } from "../layout/random-types.js";
import { readCastCases } from "../support/corpora.js";
import {
  bundle,
  createProject,
  expectToCompile,
  importProject,
  repositoryRoot,
  runNode,
} from "../support/project.js";
import { createShop, FIXTURES, generateIn, importPlain, read, STRICTEST } from "./support.js";

const seed = Number(process.env.SEED ?? 1);
const expected = JSON.parse(read(FIXTURES, "expected.json"));
const SHOP = { source: "src/types.ts", module: "src/types.glass.ts" };
const MAIN = 'export * as types from "./types.glass.js"; export * from "typeglass";';
const strictest = { ...STRICTEST, lib: ["es2020"], module: "preserve", skipLibCheck: true };

function outputOf({ stdout, stderr }) {
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe("a project with no plugin", () => {
  const folder = createShop();
  const { text } = generateIn(folder, SHOP);

  test("compiles with tsc, with nothing switched off, and runs", () => {
    expect(text).not.toMatch(/@ts-/);
    expectToCompile(folder, ["--declaration"]);
    expect(outputOf(runNode(folder, ["out/main.js"]))).toEqual(expected);
  });

  test("runs under tsx", () => {
    const tsx = join(repositoryRoot, "node_modules/tsx/dist/cli.mjs");
    expect(outputOf(runNode(folder, [tsx, "src/main.ts"]))).toEqual(expected);
  });

  test("gives the same bytes in another folder, beside other files and over its last output", () => {
    const other = createShop({ "src/a.ts": 'export type Z = "stop" | "paint" | null;', [SHOP.module]: text });
    expect(generateIn(other, SHOP).text).toBe(text);
    expect(text).not.toContain(folder);
  });

  test("has the very types that the plugin gives, and its conformances do not clash with the plugin's", async () => {
    const both = createShop({
      [SHOP.module]: text,
      "src/both.ts": `import { conformers, conforms, typeOf, witnessFor } from "typeglass";
        import * as glass from "./types.glass.js";
        import * as source from "./types.js";
        console.log(JSON.stringify([
          typeOf<source.User>() === glass.User, typeOf<source.Email>() === glass.Email,
          typeOf<source.Circle>() === glass.Circle, typeOf<source.Page<source.User>>() === glass.Page(glass.User),
          conforms<source.Shape>(new source.Ring(1)), conformers<source.Shape>().length,
        ]));`,
    });
    await bundle(both, { entryPoints: ["src/both.ts"], outdir: "bundled" });
    expect(outputOf(runNode(both, ["bundled/both.js"]))).toEqual([true, true, true, true, true, 2]);
  });

  test("a bundle holds only the constants that it uses", async () => {
    const bundleOf = async (name) => {
      const contents = `import { ${name} } from "./src/types.glass.js"; console.log(${name});`;
      const options = { entryPoints: [], stdin: { contents, resolveDir: folder }, write: false, plugins: [] };
      return (await bundle(folder, options)).outputFiles[0].text;
    };
    const telltales = { Category: "~children~", Command: "colour", Order: "~placed~", Page: "~items~" };
    for (const name of Object.keys(telltales)) {
      const code = await bundleOf(name);
      expect(Object.keys(telltales).filter((each) => code.includes(telltales[each]))).toEqual([name]);
    }
  });
});

test("a module from the first release still compiles and runs", () => {
  const folder = createShop({ [SHOP.module]: read(FIXTURES, "format-1/types.glass.ts") });
  expectToCompile(folder, []);
  expect(outputOf(runNode(folder, ["out/main.js"]))).toEqual(expected);
});

test("random types pass the strictest tsc, and give the plugin's verdicts and bytes", async () => {
  const checked = randomCases({ seed, types: 60, valuesPerType: 8 });
  const random = seededRandom(seed);
  // The values hold `undefined` in optional fields.
  const compilerOptions = { ...strictest, exactOptionalPropertyTypes: false };
  const declarations = [];
  const packed = Array.from({ length: 60 }, (_, i) =>
    randomType(random, { fixed: i % 2 === 0, declarations }),
  );
  const source = [
    'import type { f32, f64, i16, i32, i64, i8, u16, u32, u64, u8 } from "typeglass";',
    "export type Sized = [f32, f64, i16, i32, i64, i8, u16, u32, u64, u8];",
    declarationsOf(checked),
    ...declarations.map((each) => `export ${each}`),
    ...packed.map((each, i) => `export type P${i} = ${each.source};`),
  ].join("\n");
  const folder = createProject({ "types.ts": source, "main.ts": MAIN }, { compilerOptions });
  expect(generateIn(folder, { wantsCodecs: true }).diagnostics).toEqual([]);
  expectToCompile(folder);

  const { types, is, encode, decode } = await importPlain(folder);
  const plugin = await importProject(
    {
      "types.ts": source,
      "main.ts": `import { encode, is } from "typeglass"; import type * as t from "./types.js";
        export const checks = [${checked.map(({ name }) => `(value: unknown) => is<t.${name}>(value)`)}];
        export const encoders = [${packed.map((_, i) => `(value: never) => encode<t.P${i}>(value)`)}];`,
    },
    { compilerOptions },
  );
  checked.forEach(({ name, values }, i) =>
    expect(values.map((value) => is(value, types[name]))).toEqual(values.map(plugin.checks[i])),
  );
  packed.forEach(({ values }, i) => {
    for (const value of fc.sample(values, { seed, numRuns: 4 })) {
      const bytes = encode(value, types[`P${i}`]);
      expect(bytes).toEqual(plugin.encoders[i](value));
      expect(decode(bytes, types[`P${i}`])).toEqual(value);
    }
  });
});

test("the reported cast cases hold for generated constants", async () => {
  const cases = readCastCases().filter((each) => each.accept);
  const files = {
    ...Object.fromEntries(cases.map(({ types }, i) => [`case${i}.ts`, types])),
    "types.ts": cases.map((_, i) => `export type { T as T${i} } from "./case${i}.js";`).join("\n"),
    "main.ts": MAIN,
  };
  const folder = createProject(files, { compilerOptions: { module: "preserve", skipLibCheck: true } });
  expect(generateIn(folder).diagnostics).toEqual([]);
  expectToCompile(folder);
  const { types, is } = await importPlain(folder);
  cases.forEach(({ kind, accept, reject }, i) => {
    const passing = [...accept, ...reject].filter((text) => is(runInThisContext(text), types[`T${i}`]));
    expect(passing, kind).toEqual(accept);
  });
});

test("any name and any comment is safe, and every kind of export is found", async () => {
  const names = ["Array", "Object", "Number", "BigInt", "Math", "Type", "source", "$abi", "exports", "Größe"];
  const folder = createProject(
    {
      "names.ts": names
        .map((name) => `export interface ${name} { list: 1n[]; keys: { [key: string]: 1 } }`)
        .join("\n"),
      "more.ts": `export default class Hidden { #secret = 1; get secret(): number { return this.#secret; } }
        export const enum Level { Low = "low" }
        export const tag: unique symbol = Symbol();`,
      "types.ts": `import type { u8 } from "typeglass";
        import type Hidden from "./more.js";
        import type { tag } from "./more.js";
        export type * from "./names.js";
        export { Level as Renamed } from "./more.js";
        /** Ends *\\/ early, \${x} \`a\` </script>
         * second line */
        export default interface Main { hidden: Hidden; tag: typeof tag; "a\\"b\\n": u8 }
        interface Keyed { id: string }
        export interface Table<Row extends Keyed, Extra = null> { rows: Row[]; extra: Extra }
        export interface Defaulted<Item = string> { item: Item }
        export interface Row { id: string }
        export const notAType = 1;`,
      "main.ts": `${MAIN} export { default as Hidden, tag } from "./more.js";
        import { cast } from "typeglass"; import { Row, Table } from "./types.glass.js";
        export const firstId = (value: unknown): string | undefined => cast(value, Table(Row)).rows[0]?.id;`,
    },
    { compilerOptions: { ...strictest, isolatedDeclarations: true, declaration: true } },
  );
  expect(generateIn(folder).diagnostics).toEqual([]);
  expectToCompile(folder);
  const { types, is, Hidden, tag, firstId } = await importPlain(folder);
  expect(Object.keys(types).sort()).toEqual(
    [...names, "Defaulted", "Main", "Renamed", "Row", "Table"].sort(),
  );
  for (const name of names) {
    expect([[1n], [1]].map((list) => is({ list, keys: { a: 1 } }, types[name]))).toEqual([true, false]);
  }
  const main = { hidden: new Hidden(), tag, 'a"b\n': 1 };
  const candidates = [main, { ...main, hidden: { secret: 1 } }, { ...main, tag: Symbol() }];
  expect(candidates.map((each) => is(each, types.Main))).toEqual([true, false, false]);
  expect([types.Defaulted.name, types.Renamed.name]).toEqual(["Defaulted<string>", "Level"]);
  expect(firstId({ rows: [{ id: "a" }], extra: null })).toBe("a");
  expect(() => firstId({ rows: [{ id: "a" }], extra: 1 })).toThrow(/extra: Expected null/);
});

test("a declaration file's classes come from the JavaScript beside it", async () => {
  const folder = createProject({
    "lib.d.ts": "export declare class Key { private id; }",
    "lib.js": "export class Key {}",
    "main.ts": `${MAIN} export { Key } from "./lib.js";`,
  });
  generateIn(folder, { source: "lib.d.ts" });
  const { types, is, Key } = await importPlain(folder);
  expect([is(new Key(), types.Key), is({ id: 1 }, types.Key)]).toEqual([true, false]);
});

test("a class may use the module that is generated from it, whichever loads first", async () => {
  const folder = createProject({
    "types.ts": `import { cast, conforms } from "typeglass"; import * as glass from "./types.glass.js";
      /** @protocol */ export interface Named { name: string }
      export class Pet implements Named {
        name = "Rex";
        static from(value: unknown): Pet { return cast(value, glass.Pet); }
        isNamed(): boolean { return conforms(this, glass.Named); }
      }`,
    "first.ts": 'import { Pet } from "./types.js"; console.log(Pet.from(new Pet()).isNamed());',
    "second.ts": 'import "./types.glass.js"; import "./first.js";',
  });
  generateIn(folder);
  expectToCompile(folder, ["--outDir", "out", "--module", "nodenext", "--lib", "es2022,dom"]);
  expect(["first", "second"].map((name) => outputOf(runNode(folder, [`out/${name}.js`])))).toEqual([
    true,
    true,
  ]);
});

test.each([
  ["Node", { module: "nodenext" }, {}, "./model.js"],
  ["Vite", { module: "preserve", allowImportingTsExtensions: true, noEmit: true }, {}, "./model.ts"],
  [
    "Next.js",
    { module: "esnext", moduleResolution: "bundler", noEmit: true, target: "es2017" },
    {},
    "./model",
  ],
  ["CommonJS", { module: "commonjs" }, { "package.json": { name: "app" } }, "./model"],
  ["Deno", undefined, { "tsconfig.json": undefined, "deno.json": {} }, "./model.ts"],
])("imports are spelled for %s", (_, compilerOptions, files, specifier) => {
  const model =
    'import type { u64 } from "typeglass"; export class Account { private id?: u64; read(): unknown { return this.id; } } export type Id = u64;';
  const folder = createProject(
    { "model.ts": model, ...files },
    { compilerOptions: { skipLibCheck: true, ...compilerOptions } },
  );
  const { text } = generateIn(folder, { source: "model.ts" });
  expect(text.match(/(?<=from ")\..*(?=";)/g)).toEqual([specifier, specifier]);
  if (compilerOptions) expectToCompile(folder);
});

test.each([
  ["export interface A { b: Missing }", "error unresolved-type 1"],
  ['export interface A {}\nexport * from "./gone.js";', "error unresolved-type 2"],
  ['export interface A {}\nexport type { B } from "./gone.js";', "error unresolved-type 2"],
  ["export interface A {}\nexport interface B { a: ", "error syntax-error 2"],
  ["class Secret { #a = 1 }\nexport interface A { secret: Secret }", "error unreachable-value 2"],
  ["export interface A { /** @minLength 1 */ a: number }", "error bad-constraint 1"],
  ["export const a = 1;", "error nothing-to-generate 1"],
  ["", "error nothing-to-generate 1"],
  ["export type Loose<T> = Partial<T>;", "warning not-generated 1,error nothing-to-generate 1"],
  ["export interface A {}\nexport type Loose<T> = Partial<T>;", "warning not-generated 2"],
  ["export interface A {}\nexport namespace Api { export type B = 1 }", "warning not-generated 2"],
  ['export interface A {}\nconst unrelated: number = "a";', ""],
])("%j gives %j", (source, summary) => {
  const { text, diagnostics } = generateIn(createProject({ "types.ts": source }));
  expect(
    diagnostics.map(({ severity, code, location }) => `${severity} ${code} ${location.line}`).join(),
  ).toBe(summary);
  expect(text === undefined).toBe(summary.includes("error "));
});
