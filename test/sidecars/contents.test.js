import { join } from "node:path";
import { diff, openFiles } from "typeglass/inspector";
import { expect, test } from "vitest";
import { allOf, dumpOf } from "../inspector/support/builds.js";
import { buildErrors, bundle, createProject, runNode } from "../support/project.js";
import { model, namesIn, textAt } from "./support.js";

async function built(source, plugin) {
  const folder = createProject({ "main.ts": source });
  await bundle(folder, { minify: true, plugin });
  const { stdout, stderr } = runNode(folder, ["out/main.js"]);
  expect(stderr).toBe("");
  const out = join(folder, "out");
  return { out, printed: stdout, code: textAt(folder, "out/main.js"), report: await dumpOf(out) };
}

test("every kind of call leaves its type, whatever it leaves in the bundle", async () => {
  const calls = [
    "is",
    "validate",
    "cast",
    "parse",
    "stringify",
    "schemaOf",
    "parserOf",
    "coercerOf",
    "encode",
  ];
  const { report } = await built(
    `import * as glass from "typeglass";
    ${calls.map((name) => `interface For_${name} { ${name}: number }`).join("\n")}
    interface Passed { a: 1 }
    interface Page<T> { items: T[] }
    interface Uncalled { b: 2 }
    const isPage = <T>(value: unknown, type?: glass.TypeArgument<T>) => glass.is<Page<T>>(value);
    export const all = (value: any) => [
      ${calls.map((name) => `glass.${name}<For_${name}>(${name.endsWith("Of") ? "" : "value"})`)},
      isPage<Passed>(value),
      glass.is<Uncalled>,
      glass.is<string>(value),
    ];`,
    { sidecar: true },
  );
  expect(report.problems).toEqual([]);
  expect(namesIn(report)).toEqual(
    [...calls.map((name) => `For_${name}`), "Page<T>", "Passed", "Uncalled"].sort(),
  );
});

test("a type that can be checked but has no whole record does not fail the build", async () => {
  const source = (call) => `
    import { is, typeOf } from "typeglass";
    type Endless<T> = { next: Endless<[T]> };
    class Vault { private keys!: Endless<string> }
    interface Bank { name: string; vault: Vault }
    console.log(${call});`;
  expect(await buildErrors({ "main.ts": source("typeOf<Bank>()") })).toHaveLength(1);
  const { printed, report } = await built(source('is<Bank>({ name: "", vault: new Vault() })'), {
    sidecar: true,
  });
  expect([printed, report.problems]).toEqual(["true\n", []]);
  const bank = allOf(report, "types").find(({ name }) => name === "Bank");
  expect(bank.fields.map(({ name, type }) => [name, type])).toEqual([
    ["name", "string"],
    ["vault", "Vault"],
  ]);
});

const COMMENTED = `
  import { conform, decode, encode, typeByName, typeOf, witness, type TypeArgument } from "typeglass";
  /** SECRET order */
  interface Order {
    /** SECRET id */ id: number; to: {
    /** SECRET city */ city: string }; state: State }
  enum State {
    /** SECRET open */ Open, Shut }
  /**
   * SECRET class
   * @reflect
   */
  class Till {
    /** SECRET static */ static count = 0;
    /** SECRET constructor */ constructor() {}
    /** SECRET method */ ring(): void {}
  }
  /** @protocol */ interface Show<Self> {
    /** SECRET show */ show(value: Self): string }
  conform<Show<{
    /** SECRET x */ x: number }>>({ show: () => "shown" });
  const boxed = <T>(type?: TypeArgument<T>) => typeOf<{
    /** SECRET item */ item: T }>();
  const types = [typeOf<Order>(), ...typeOf<Order>().fields.map(({ type }) => type), typeOf<Till>(), boxed<Order>()];
  console.log(JSON.stringify({
    names: types.map(({ mangledName }) => mangledName),
    found: types.map((type) => typeByName(type.mangledName) === type),
    shown: witness<Show<{ x: number }>>()?.show({ x: 1 }),
    bytes: [...encode<Order>({ id: 1, to: { city: "Oslo" }, state: State.Shut })],
  }));
  console.log(typeOf<Order>().doc, typeOf<Order>().fields[0].doc);`;

test("comments can be kept out of the bundle, and no name, byte or answer changes", async () => {
  const [plain, lean] = [await built(COMMENTED), await built(COMMENTED, { docComments: "sidecar" })];
  expect(new Set(plain.code.match(/SECRET \w+/g)).size).toBe(11);
  expect(lean.code).not.toContain("SECRET");
  const [answers, comments] = lean.printed.split("\n");
  expect(plain.printed).toBe(`${answers}\nSECRET order SECRET id\n`);
  expect(comments).toBe("undefined undefined");

  const described = ({ report }) =>
    Object.fromEntries(
      allOf(report, "types").map(({ owner: _owner, bytes: _bytes, ...type }) => [type.mangledName, type]),
    );
  expect(lean.report.problems).toEqual([]);
  expect(described(lean)).toEqual(described(plain));
  expect(allOf(lean.report, "types")).toHaveLength(allOf(plain.report, "types").length);
  expect((await diff(openFiles(plain.out), openFiles(lean.out))).types).toEqual([]);
});

test("no kind of call brings a comment into the bundle, but a tool keeps those that describe it", async () => {
  const { code, printed, report } = await built(
    `import * as glass from "typeglass";
    /** SECRET form */
    interface Form {
      /**
       * SECRET page
       * @title SECRET title
       * @default 1
       * @minimum 1
       */
      page: number;
      inner?: {
        /** SECRET inner */
        text: string;
      };
    }
    /** Books a table. */
    function book(guests: number) {}
    const late = <T>(type?: glass.TypeArgument<T>) => glass.parserOf<T>();
    export const all = (value: any) => [
      ${["validate", "cast", "parse", "stringify", "coerce", "encode", "decode", "sample"].map((name) => `glass.${name}<Form>(value)`)},
      glass.schemaOf<Form>(),
      glass.coercerOf<Form>(),
    ];
    for (const schema of [glass.parserOf<Form>(), late<Form>()])
      console.log(JSON.stringify(schema["~standard"].jsonSchema.input({ target: "draft-2020-12" })));
    console.log(glass.toolOf(book).description);`,
    { docComments: "sidecar" },
  );
  expect(code).not.toContain("SECRET");
  const [finished, fromRecords, description] = printed.split("\n");
  expect(finished).toMatch(/"minimum":1.*"default":1|"default":1.*"minimum":1/);
  expect([fromRecords, description]).toEqual([finished, "Books a table."]);
  expect(allOf(report, "types").find(({ name }) => name === "Form").doc).toBe("SECRET form");
});

test("a bad value of either setting names the good ones", async () => {
  const [first] = await buildErrors({ "main.ts": "" }, { plugin: { sidecar: "yes" } });
  const [second] = await buildErrors({ "main.ts": "" }, { plugin: { docComments: false } });
  expect([first.fix, second.fix]).toEqual(["Write true or false.", 'Write "bundle" or "sidecar".']);
});

test("a chunk that holds only shared records shows the comments from the sidecars of its users", async () => {
  const entry = `import { typeOf } from "typeglass"; import type { User } from "./model.js"; console.log(typeOf<User>());`;
  const folder = createProject({ "model.ts": model(), "x.ts": entry, "y.ts": entry });
  await bundle(folder, {
    entryPoints: ["x.ts", "y.ts"],
    splitting: true,
    plugin: { docComments: "sidecar" },
  });
  const users = allOf(await dumpOf(join(folder, "out")), "types").filter(({ name }) => name === "User");
  expect(users.map(({ doc, owner, bytes }) => [doc, /chunk-/.test(owner), bytes > 0])).toEqual([
    ["Someone who can sign in.", true, true],
    ["Someone who can sign in.", true, false],
    ["Someone who can sign in.", true, false],
  ]);
});
