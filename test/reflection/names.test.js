import { beforeAll, describe, expect, test } from "vitest";
import { demangle, is, typeByName } from "typeglass";
import { bundle, createProject, runNode } from "../support/project.js";
import { seededRandom } from "../support/random.js";

/** Every type that the public properties lead to. */
function typesUnder(...roots) {
  const found = new Set(roots);
  for (const type of found) {
    const calls = [...type.signatures, ...type.constructors];
    const members = [...type.fields, ...type.methods, ...type.statics, ...type.elements];
    for (const next of [
      ...type.typeArguments,
      ...type.members,
      ...members.map((member) => member.type),
      ...type.indexSignatures.flatMap((each) => [each.key, each.type]),
      ...calls.flatMap((call) => [call.returns, ...call.parameters.map((parameter) => parameter.type)]),
      type.element,
      type.key,
      type.superclass,
    ])
      if (next) found.add(next);
  }
  return [...found];
}

const versionOfKit = (folder, version) => ({
  [`${folder}/kit/package.json`]: { name: "kit", version, types: "index.d.ts" },
  [`${folder}/kit/index.d.ts`]: "export interface Config { port: number }",
});

const FILES = {
  "package.json": { name: "app", version: "1.0.0", type: "module" },
  ...versionOfKit("node_modules", "2.0.0"),
  ...versionOfKit("node_modules/old/node_modules", "1.0.0"),
  "node_modules/old/package.json": { name: "old", version: "1.0.0", types: "index.d.ts" },
  "node_modules/old/index.d.ts": `export { Config } from "kit";`,
  "other.ts": "export interface User { id: number }",
  "main.ts": `
import { typeOf, type Exact, type TypeArgument, type u8, type i64 } from "typeglass";
import type { WebhookEvent } from "@octokit/webhooks-types";
import type { Program } from "estree";
import type { Config } from "kit";
import type { Config as OldConfig } from "old";
import type { User as OtherUser } from "./other.js";

interface User { id: number }
interface Page<T> { items: T[]; next?: Page<T> }
interface Pair<A, B> { a: A; b: B }
interface Tree { children: Tree[] }
type DeepReadonly<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
enum Colour { Red, Green = "green" }
const mark = Symbol();
class Account<T> { static count = 0; constructor(private owner: T) {} map<U>(f: (item: T) => U): Account<U> { return this as never; } }
namespace Outer { export interface User { id: number } }
function first() { interface User { id: number } return typeOf<User>(); }
function second() {
  { interface User { id: number } var one = typeOf<User>(); }
  { interface User { id: number } return [one, typeOf<User>()]; }
}
function generic<T>(type?: TypeArgument<T>) {
  function plain() { interface Local<U> { t: T; u: U } return typeOf<Local<boolean>>(); }
  return plain();
}
function nonGeneric() { interface Local<U> { u: U } return typeOf<Local<boolean>>(); }

export const big = [typeOf<WebhookEvent>(), typeOf<Program>()];
export const namesakes = [
  typeOf<User>(), typeOf<OtherUser>(), typeOf<Outer.User>(), first(), ...second(), typeOf<{ id: number }>(),
  typeOf<{ readonly id: number }>(), typeOf<{ id?: number }>(), typeOf<Config>(), typeOf<OldConfig>(),
  generic<string>(), generic<number>(), nonGeneric(), typeOf<Exact<User>>(),
];
export const repeated = [typeOf<Page<User>>(), typeOf<Pair<Page<User>, Page<User>>>()];
export const constrained = typeOf<{\n/** @minimum 0 */ age: number }>().fields[0].type;
export const recursive = typeOf<DeepReadonly<Tree>>();
export const structural = [
  typeOf<string>(), typeOf<object>(), typeOf<u8>(), typeOf<i64>(), typeOf<"" | "1st" | "é$_😀\\ud800" | 1e21 | -0.5 | 10n | true>(),
  typeOf<readonly (string | null)[]>(), typeOf<[a: string, b?: number, ...rest: Date[]]>(), typeOf<[]>(), typeOf<{}>(),
  typeOf<ReadonlyMap<string, Set<bigint>>>(), typeOf<\`id-\${number}-\${Uppercase<string>}\`>(), typeOf<Promise<Uint8Array>>(),
  typeOf<{ "a b": 1; 0?: string; __proto__: null; readonly [key: \`x\${string}\`]: unknown; [Symbol.iterator](): void }>(),
  typeOf<{ (a: string, ...rest: number[]): void; new (b?: boolean): object }>(), typeOf<Function>(),
  typeOf<{ a: 1 } & { b: 2 }>(), typeOf<string[] & { extra: true }>(), typeOf<Exact<{ a: { b: 1 } }>>(),
];
export const declared = [
  typeOf<Colour>(), typeOf<Account<User>>(), typeOf<{ [mark]: 1 }>(), typeOf<<T>(item: T) => T[]>(),
  typeOf<{\n/** Documented. */ a: string }>(),
];
export const wrap = <T>(type?: TypeArgument<T>) => typeOf<T[]>();
export const pageOf = <T>(type?: TypeArgument<T>) => typeOf<Page<T>>();
export const formOf = <T>(type?: TypeArgument<T>) => typeOf<{\n/** Some. @minItems 1 */ list: T[] }>();
export { typeByName } from "typeglass";
`,
};

let app;
let folder;
beforeAll(async () => {
  folder = createProject(FILES, { packages: ["@octokit/webhooks-types", "@types/estree"] });
  await bundle(folder);
  app = await import(`${folder}/out/main.js`);
});

/** Runs code in a process where no `Type` has been made for these names, and gives what it printed. */
function inAnotherProcess(imports, names, code) {
  const program = `import { typeByName } from "${imports}"; import { readFileSync } from "node:fs";
    const names = JSON.parse(readFileSync(0, "utf8")); console.log(JSON.stringify(${code}));`;
  const { stdout, stderr } = runNode(folder, ["--input-type=module", "-e", program], {
    input: JSON.stringify(names),
    maxBuffer: 1e8,
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}
const LOST = "names.filter((name) => typeByName(name)?.mangledName !== name)";

describe("mangled names", () => {
  test("every type under WebhookEvent and Program round-trips, here and in a fresh process", () => {
    const types = typesUnder(...app.big, ...app.structural, ...app.declared, ...app.namesakes, app.recursive);
    const names = types.map((type) => type.mangledName);
    expect(types.length).toBeGreaterThan(1000);
    expect(new Set(names).size).toBe(types.length);
    expect(names.filter((name) => !/^[\w$]+$/.test(name))).toEqual([]);
    expect(types.filter((type) => typeByName(type.mangledName) !== type)).toEqual([]);
    expect(inAnotherProcess("./out/main.js", names, LOST)).toEqual([]);
  });

  test("the simplified form is the type's name", () => {
    for (const type of typesUnder(...app.big, ...app.structural, ...app.declared, ...app.namesakes))
      expect(demangle(type.mangledName, { simplified: true })).toBe(type.name);
  });

  test("namesakes stay distinct, and the full form tells them apart", () => {
    expect(app.namesakes.map((type) => demangle(type.mangledName))).toEqual([
      "app@1.0.0/main:User",
      "app@1.0.0/other:User",
      "app@1.0.0/main:Outer.User",
      "app@1.0.0/main:first.User",
      "app@1.0.0/main:second.User",
      "app@1.0.0/main:second.User#2",
      "{ id: number; }",
      "{ readonly id: number; }",
      "{ id?: number; }",
      "kit@2.0.0/index:Config",
      "kit@1.0.0/index:Config",
      "app@1.0.0/main:generic<string>.plain.Local<boolean>",
      "app@1.0.0/main:generic<number>.plain.Local<boolean>",
      "app@1.0.0/main:nonGeneric.Local<boolean>",
      "Exact<app@1.0.0/main:User>",
    ]);
    expect(demangle(app.constrained.mangledName)).toBe("number & @minimum(0)");
  });

  test("a repeat is a back-reference, and the spelling is frozen", () => {
    expect(app.repeated.map((type) => type.mangledName)).toEqual([
      "$TD12app$a1$d0$d04main4PageDQ0_Q1_4User__",
      "$TD12app$a1$d0$d04main4PairDQ0_Q1_4PageDQ0_Q1_4User__R1__",
    ]);
  });

  test("structural types need no records at all, and declared ones are then unknown", () => {
    const names = app.structural.map((type) => type.mangledName);
    const unknown = [...app.declared, ...app.repeated].map((type) => type.mangledName);
    expect(inAnotherProcess("typeglass", [...names, ...unknown], LOST)).toEqual(unknown);
  });

  test("an instance that no code has made is built from a loaded pattern", () => {
    const page = app.pageOf(app.pageOf(app.structural[2]));
    const form = app.formOf(page);
    const names = [form, page, form.fields[0].type].map((type) => type.mangledName);
    expect(inAnotherProcess("./out/main.js", names, LOST)).toEqual([]);
    expect(inAnotherProcess("./out/main.js", names, "typeByName(names[1]).fields[0].type.name")).toBe(
      "Page<u8>[]",
    );
  });

  test("a built type can be checked against", () => {
    expect([is([["a"]], typeByName("$TA0S0s__")), is([new Set(["a"])], typeByName("$TA0S0s__"))]).toEqual([
      false,
      true,
    ]);
  });
});

describe("bad names", () => {
  const nested = (levels) => `$T${"A0".repeat(levels)}s${"_".repeat(levels)}`;
  const applied = (count) => `$TD001X${"s".repeat(count)}_`;

  test.each(["", "User", "__proto__", "$TD001X_", "$TA0D001X__", "$TB8Function_", "$TUss_", "$TY4name_"])(
    "%j is unknown",
    (name) => expect(typeByName(name)).toBeUndefined(),
  );

  test.each([
    ["$T", "ends too soon"],
    ["$TA0s", "ends too soon"],
    ["$Tss", "something follows"],
    ["$T_", "a type is missing"],
    ["$TA0R0__", "leads nowhere"],
    ["$TXQ0__", "leads nowhere"],
    ["$TX99999999999999999999a_", "past the end"],
    ["$TX2$z_", "escaped wrongly"],
    ["$TX1 _", "escaped wrongly"],
    ["$TA0_", "do not fit"],
    ["$TA1ks_", "do not fit"],
    ["$TZ_", "do not fit"],
    ["$TL6number3abc_", "do not fit"],
    ["$TP4null_", "do not fit"],
    ["$TM0A0s_A0s__", "repeated type"],
    [nested(1001), "1000 levels"],
    [`$TM0${nested(999).slice(2)}A0R998___`, "1000 levels"],
    [`$T${"A0".repeat(400_000)}`, "1000 levels"],
    [applied(1001), "1000 arguments"],
    [`$TU${"s".repeat(1_000_000)}_`, "1000000 characters"],
    [`$TD100000${"a".repeat(100_000)}${"Q0_".repeat(100_000)}_`, "too much text"],
  ])("malformed name %# is refused", (name, reason) => {
    for (const read of [typeByName, demangle]) {
      expect(() => read(name)).toThrow(SyntaxError);
      expect(() => read(name)).toThrow(reason);
    }
  });

  test("demangle refuses plain text, and both refuse what is not text", () => {
    expect(() => demangle("User")).toThrow("does not start with $T");
    for (const read of [typeByName, demangle]) expect(() => read(undefined)).toThrow(TypeError);
  });

  test("names at the limits work", () => {
    let type = app.structural[0];
    for (let i = 0; i < 1000; i++) type = app.wrap(type);
    expect(type.mangledName).toBe(nested(1000));
    expect(inAnotherProcess("typeglass", [nested(1000)], LOST)).toEqual([]);
    expect(demangle(nested(1000))).toBe(`string${"[]".repeat(1000)}`);
    expect(demangle(applied(1000)).split(",")).toHaveLength(1000);
    const literals = Array.from(
      { length: 3000 },
      (_, i) => `L${i ? "Q0_" : "6string"}${`a${i}`.length}a${i}_`,
    );
    expect(typeByName(`$TU${literals.join("")}_`).members).toHaveLength(3000);
  });

  test.each([
    ["M0", "maps"],
    ["U", "unions"],
    ["I", "intersections"],
  ])("a name that doubles at each level is not expanded: %s", (head) => {
    const tails = Array.from({ length: 900 }, (_, i) => `R${i}__`).join("");
    const name = `$T${head.repeat(900)}A0s_${tails}`;
    expect(demangle(name).length).toBeLessThan(200_000);
    expect(typeByName(name)?.mangledName).toBe(head === "M0" ? name : undefined);
  });

  test("a damaged name is refused, unknown, or the very name of what it gives", () => {
    const random = seededRandom(1);
    const samples = typesUnder(...app.structural, ...app.declared, ...app.repeated, app.constrained).map(
      (type) => type.mangledName,
    );
    const alphabet = "ABCDEFIKLMOPQRSTUVXY_$0123456789sdbrokx\0é";
    const outcomes = { refused: 0, unknown: 0, found: 0 };
    for (let round = 0; round < 20_000; round++) {
      let name = samples[random(samples.length)];
      for (let edits = 1 + random(2); edits > 0; edits--) {
        const at = 2 + random(name.length - 1);
        const other = samples[random(samples.length)];
        const inserted = [
          "",
          alphabet[random(alphabet.length)],
          other.slice(2),
          other.slice(random(other.length)),
        ];
        name = name.slice(0, at) + inserted[random(4)] + name.slice(at + random(3));
      }
      let type;
      try {
        type = typeByName(name);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw new Error(name, { cause: error });
        outcomes.refused++;
        continue;
      }
      outcomes[type ? "found" : "unknown"]++;
      expect(demangle(name)).toBeTypeOf("string");
      if (type) expect(type.mangledName).toBe(name);
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(100);
  });
});
