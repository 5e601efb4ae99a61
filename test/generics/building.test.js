import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Inputs } from "../../dist/compiler/project/inputs.js";
import { ImportResolver } from "../../dist/plugin/scan/imports.js";
import { SourceIndex } from "../../dist/plugin/scan/source-index.js";
import { readCastCases } from "../support/corpora.js";
import {
  buildErrors,
  bundle,
  createProject,
  expectToCompile,
  importProject,
  runNode,
} from "../support/project.js";

const IMPORTS = `import { cast, is, mirror, typeOf, type TypeArgument } from "typeglass";`;

/** One line each: what it is, the source, the code and a part of the message and fix. */
const REFUSED = [
  [
    "a parameter that nothing carries",
    "function load<X>(v: unknown) { return is<X>(v); }",
    "unbound-type-parameter",
    "`type?: TypeArgument<X>` to load()",
  ],
  [
    "one that is deep in a type",
    "const a = <A, B>(type?: TypeArgument<A>) => typeOf<Map<A, B[]>>();",
    "unbound-type-parameter",
    "B is not known",
  ],
  [
    "one of a class",
    "class Store<T> { has(v: unknown) { return is<T>(v); } }",
    "unbound-type-parameter",
    "`private type?: TypeArgument<T>` to Store",
  ],
  [
    "one handed to a wrapper",
    "const b = <T>(v: T) => given(v);",
    "unbound-type-parameter",
    "T is not known when b() runs",
  ],
  [
    "a conditional type",
    "const c = <T>(type?: TypeArgument<T>) => typeOf<T extends string ? 1 : 2>();",
    "computed-over-parameter",
    "T extends string ? 1 : 2 must be evaluated by the compiler",
  ],
  [
    "a mapped type",
    "const d = <T>(type?: TypeArgument<T>) => typeOf<Partial<T>[]>();",
    "computed-over-parameter",
    "`type?: TypeArgument<Partial<T>[]>`",
  ],
  [
    "a mapped type in a field",
    "interface Form<T> { errors: { [K in keyof T]: string } } const e = <T>(type?: TypeArgument<T>) => is<Form<T>>(1);",
    "computed-over-parameter",
    "TypeArgument<Form<T>>",
  ],
  [
    "a mapped type over a parameter's constraint",
    "const r = <T extends { a: 1 }>(type?: TypeArgument<T>) => is<Readonly<T>>(1);",
    "computed-over-parameter",
    "Readonly<T>",
  ],
  [
    "keys that are a parameter",
    "const s = <K extends string>(type?: TypeArgument<K>) => is<Record<K, 1>>(1);",
    "computed-over-parameter",
    "Record<K, 1>",
  ],
  ["keyof", "const f = <T>(type?: TypeArgument<T>) => is<keyof T>(1);", "computed-over-parameter", "keyof T"],
  [
    "an indexed type",
    "const g = <T extends { id: 1 }>(type?: TypeArgument<T>) => is<T['id']>(1);",
    "computed-over-parameter",
    'T["id"]',
  ],
  [
    "a template",
    "const h = <T extends string>(type?: TypeArgument<T>) => is<`x${T}`>(1);",
    "computed-over-parameter",
    "`x${T}`",
  ],
  [
    "a spread into a tuple",
    "const i = <T extends unknown[]>(type?: TypeArgument<T>) => is<[1, ...T]>(1);",
    "computed-over-parameter",
    "[1, ...T]",
  ],
  [
    "a hidden carrier",
    "const j = <T>(type?: TypeArgument<T>) => [1].map((type) => is<T>(type));",
    "hidden-type-argument",
    "Rename",
  ],
  [
    "a field that is initialised before its carrier",
    "class Early<T> { list = typeOf<T[]>(); constructor(private type?: TypeArgument<T>) {} }",
    "type-argument-too-early",
    "in the constructor",
  ],
  [
    "a default that runs before its carrier",
    "const t = <T>(list = typeOf<T[]>(), type?: TypeArgument<T>) => list;",
    "type-argument-too-early",
    "function's body",
  ],
  ["nothing to infer from", "bare(1);", "missing-type-argument", "bare<User>(…)"],
  [
    "nothing but a constraint to infer from",
    "declare function row<T extends object>(type?: TypeArgument<T>): T; row();",
    "missing-type-argument",
    "row()",
  ],
  [
    "nothing to infer a part from",
    "declare function patch<T>(type?: TypeArgument<Partial<T>>): void; patch();",
    "missing-type-argument",
    "patch()",
  ],
  [
    "a type that is not last",
    "declare function early<T>(type?: TypeArgument<T>, limit?: 1): T; early<1>();",
    "type-argument-not-last",
    "Make `type` the last",
  ],
  [
    "a constraint tag on a parameter",
    "type Named<T> = { /** @minLength 1 */ name: T | string }; const u = <T>(type?: TypeArgument<T>) => is<Named<T>>(1);",
    "bad-constraint",
    "known only at run time",
  ],
  [
    "a spread",
    "declare function many<T>(a?: 1, b?: 1, type?: TypeArgument<T>): T; many<1>(...([] as 1[]));",
    "spread-arguments",
    "Write the arguments out",
  ],
  ["a mirror of a type that does not exist", "mirror<Missing>(1);", "unresolved-type", "Missing"],
  ["@reflect on a number", "/** @reflect */ const k = 1;", "misplaced-reflect", "directly before a class"],
  ["@reflect on a method", "class L { /** @reflect */ run() {} }", "misplaced-reflect", "Tag the class"],
  [
    "@reflect on a declared class",
    "/** @reflect */ declare class M {}",
    "misplaced-reflect",
    "only declared",
  ],
  [
    "a capture that has no record",
    "const n = <T>(key: keyof T) => /** @reflect */ () => key;",
    "computed-over-parameter",
    "keyof T",
  ],
];

describe("the build refuses, at the line and with the fix,", () => {
  const PRELUDE = `${IMPORTS} declare function given<T>(v: T, type?: TypeArgument<T>): T; declare function bare<T>(v: unknown, type?: TypeArgument<T>): T;`;
  let errors;
  beforeAll(async () => {
    errors = await buildErrors({ "main.ts": [PRELUDE, ...REFUSED.map(([, source]) => source)].join("\n") });
  });

  test.each(REFUSED.map((each, i) => [...each, i + 2]))("%s", (_name, _source, code, text, line) => {
    const found = errors.filter(({ location }) => location.line === line);
    expect(found.map((each) => each.code)).toEqual([code]);
    expect(`${found[0].message} ${found[0].fix}`).toContain(text);
  });
});

test("the generic-wrapper case of the cast corpus never passes everything", async () => {
  const { types } = readCastCases().find(({ kind }) => kind === "generic-wrapper");
  const program = (parameters) => ({
    "main.ts": `${IMPORTS} ${types}
      function load<X>(${parameters}) { return is<X>(v); }
      export const verdicts = [{ port: 80 }, { port: "80" }, {}].map((v) => load<T>(v));`,
  });
  expect(await buildErrors(program("v: unknown"))).toMatchObject([
    { code: "unbound-type-parameter", location: { line: 2 } },
  ]);
  expect((await importProject(program("v: unknown, type?: TypeArgument<X>"))).verdicts).toEqual([
    true,
    false,
    false,
  ]);
});

test("a published package's wrappers work through its declarations, with two copies of the runtime", async () => {
  const library = createProject(
    {
      "package.json": { name: "kit", version: "1.2.0", type: "module" },
      "main.ts": `${IMPORTS}
        export interface Page<T> { items: T[]; next?: Page<T> }
        export function readPage<T>(text: string, type?: TypeArgument<T>): Page<T> { return cast<Page<T>>(JSON.parse(text)); }
        export const pageType = <T>(type?: TypeArgument<T>) => typeOf<Page<T>>();
        export class Queue<T> {
          constructor(private type?: TypeArgument<T>) {}
          accepts(value: unknown): boolean { return is<T[]>(value); }
        }
        export function createNamer() { return <T>(value: T, type?: TypeArgument<T>) => typeOf<T>().name; }`,
    },
    { compilerOptions: { declaration: true, emitDeclarationOnly: true, outDir: "out", module: "nodenext" } },
  );
  await bundle(library);
  expectToCompile(library, []);

  const built = (name) => readFileSync(join(library, "out", name), "utf8");
  const app = createProject({
    "node_modules/kit/package.json": {
      name: "kit",
      version: "1.2.0",
      type: "module",
      main: "out/main.js",
      peerDependencies: { typeglass: "*" },
    },
    "node_modules/kit/out/main.js": built("main.js"),
    "node_modules/kit/out/main.d.ts": built("main.d.ts"),
    "outsider.ts": `import { createNamer, Queue, readPage } from "kit";
      export interface User { id: number }
      const name = createNamer();
      const user: User = { id: 1 };
      const attempt = (text: string) => { try { return readPage<User>(text).items; } catch (error) { return (error as { issues: unknown }).issues; } };
      export const results = [attempt('{"items":[{"id":1}]}'), attempt('{"items":[{}]}'), name(user), [[user], [1]].map((each) => new Queue<User>().accepts(each))];`,
    "main.ts": `import { typeOf } from "typeglass"; import { type Page, pageType } from "kit"; import { results, type User } from "./outsider.js";
      console.log(JSON.stringify([...results, pageType<User>() === typeOf<Page<User>>()]));`,
  });
  await bundle(app, { minify: true });
  const { stdout, stderr } = runNode(app, ["out/main.js"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject([
    [{ id: 1 }],
    [{ path: ["items", 0, "id"] }],
    "User",
    [true, false],
    true,
  ]);
});

test("only calls that could need a type go to the checker", () => {
  const files = {
    "wrappers.ts": `${IMPORTS}
      export const load = <T>(value: unknown, type?: TypeArgument<T>): T => cast<T>(value);
      export function loadUser(value: unknown) { return load<{ id: number }>(value); }
      export const isText = (value: unknown) => is<string>(value);
      export function createLoader() { return load; }`,
    "plain.ts": `import { isText, loadUser } from "./wrappers.js"; console.log(isText(loadUser(1)), [1].map(String));`,
    "mixed.ts": `import { createLoader, load, loadUser } from "./wrappers.js";
      const made = createLoader(); const user: object = load(1); console.log(loadUser(user), made(2), Math.max(3));`,
  };
  const folder = createProject(files);
  const index = new SourceIndex(new Inputs(), new ImportResolver(folder, undefined, []));
  const callsIn = (name) =>
    [...index.candidateCalls(join(folder, name), files[name])].map(
      (end) => /\w+\(\w*\)$/.exec(files[name].slice(0, end))?.[0],
    );
  expect([callsIn("plain.ts"), callsIn("mixed.ts")]).toEqual([[], ["load(1)", "made(2)"]]);
});
