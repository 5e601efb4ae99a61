// Resilient types beside the rest: classes, Codable, generic functions, generated modules, checks and JSON.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { generateIn, importPlain } from "../generate/support.js";
import { thrownBy, toHex } from "../layout/engines.js";
import { buildErrors, bundle, createProject, expectToCompile } from "../support/project.js";
import { codecSource, ENGINES, IMPORTS } from "./support.js";

const TYPES = {
  Pets: "(Cat | Dog | Id | Money)[]",
  ReorderedPets: "(Money | Id | Dog | Cat | null)[]",
  FewerPets: "(Cat | Id)[]",
  WithTexts: "{ id: string; price: Money }",
  WithIds: '{ id: Id; price: string; /** @default "first" */ other: Id }',
  Shift: "{ gone: u8; from: u8; to: u8 }",
  Ruled: "Span",
};

const models = `import { conform, type Codable, type Resilient, type u8 } from "typeglass";
  export class Cat { name = "" }
  export class Dog { name = "" }
  export class Id {
    #text: string;
    constructor(text: string) { if (!text) throw new Error("It is empty"); this.#text = text; }
    get text() { return this.#text; }
  }
  export class Money { #text: string; constructor(text: string) { this.#text = text; } get text() { return this.#text; } }
  conform<Codable<Id, string>>({ encode: (id) => id.text, decode: (text) => new Id(text) });
  conform<Codable<Money, string>>({ encode: (money) => money.text, decode: (text) => new Money(text) });
  /** @refine isForward */
  export interface Span { from: u8; to: u8 }
  export const isForward = ({ from, to }: Span) => from <= to;
  export interface Older { title: string; status: "new" | "lost" }`;

const shared = `import type { Resilient, u8 } from "typeglass";
  /** @fallback "other" */
  export type Status = "new" | "other";
  export interface Newer { /** @formerly title */ name: string; status: Status; /** @default [1] */ marks: u8[] }
  export type Saved = Resilient<Newer>;`;

const folder = createProject(
  {
    "models.ts": models,
    "shared.ts": shared,
    "main.ts": `${IMPORTS}
    import { parse, schemaOf, stringify, validate, type TypeArgument } from "typeglass";
    import { Cat, Dog, Id, Money, type Older, type Span } from "./models.js";
    import type { Newer, Saved, Status } from "./shared.js";
    export { Cat, Dog, Id, Money };
    export const codecs = { ${Object.entries(TYPES).map(([name, type]) => `${name}: ${codecSource(type)}`)} };

    const save = <T>(value: Resilient<T>, type?: TypeArgument<T>) => encode<Resilient<T>>(value);
    const load = <T>(bytes: Uint8Array, type?: TypeArgument<T>): T => decode<Resilient<T>>(bytes);
    const loadAsGiven = <T>(bytes: Uint8Array, type?: TypeArgument<T>) => decode<T>(bytes);
    const loadOptional = <T>(bytes: Uint8Array, type?: TypeArgument<T>) => decode<T | null>(bytes);
    const older: Older = { title: "t", status: "lost" };
    export const bytes = encode<Resilient<Older>>(older);
    export const plainBytes = encode<Older>(older);
    export const generic = {
      saved: save<Older>(older),
      loaded: [load<Newer>(bytes), loadAsGiven<Saved>(bytes), loadOptional<Resilient<Newer | string>>(bytes)],
      status: load<Status>(save<"lost" | "new">("lost")),
    };
    export const inferred = encode(older as Resilient<Older>);
    export const nested = decode<Saved[]>(encode<Resilient<Older>[]>([older]));
    export const orders = [
      typeOf<Resilient<Exact<Defaulted<Newer>>>>(), typeOf<Exact<Defaulted<Resilient<Newer>>>>(), typeOf<Defaulted<Resilient<Exact<Newer>>>>(),
    ];
    export const encodeExact = (value: Older) => encode<Resilient<Exact<Older>>>(value);
    export const decodePlain = (input: Uint8Array) => decode<Older>(input);
    export const decodeNewer = (input: Uint8Array) => decode<Saved>(input);
    export const others = {
      is: [is<Saved>(older), is<Resilient<Older>>(older), is<Resilient<Status>>("new"), is<Resilient<Status>>("lost")],
      issues: [validate<Resilient<Status | Older>>(1).issues, validate<Status | Older>(1).issues],
      json: parse<Resilient<Older>>(stringify<Resilient<Older>>(older)),
      defaulted: parse<Resilient<Defaulted<Newer>>>('{ "name": "t", "status": "new" }'),
      schemas: [schemaOf<Resilient<Older | null>>(), schemaOf<Older | null>()].map((each) =>
        each["~standard"].jsonSchema.input({ target: "draft-2020-12" })),
    };

    const WORDS = ["z", "y"] as const;
    namespace Bare {
      export enum E { A, B }
      export type U = "a" | "b" | { x: E } | { y: u8 };
      export type T = Defaulted<{ d?: (typeof WORDS)[number]; e?: E; a: U; b?: Exclude<U, "a">; c: E }>;
    }
    namespace Tagged {
      /** @fallback A */
      export enum E { A, /** @formerly C */ B }
      /** @fallback "a" */
      export type U = "a" | "b" | { /** @formerly z */ x: E } | { y: u8 };
      /** @fallback "y" */
      type Word = (typeof WORDS)[number];
      /** @fallback B */
      type Other = E;
      export type T = Defaulted<{ d?: Word; e?: Other; /** @formerly z */ a: U; /** @fallback "b" */ b?: Exclude<U, "a">; c: E }>;
    }
    export const withAndWithoutTags = [encode<Bare.T>({ a: { x: 1 }, b: "b", c: 1 }), encode<Tagged.T>({ a: { x: 1 }, b: "b", c: 1 })];`,
    "plain.ts": `import { decode, encode, type TypeArgument } from "typeglass";
    import type { Newer } from "./shared.js";
    const load = <T>(bytes: Uint8Array, type?: TypeArgument<T>) => decode<T>(bytes);
    export const copy = (value: Newer) => load<Newer>(encode<Newer>(value));`,
    "writer.ts": `import { encode } from "typeglass";
    import type { Saved } from "./shared.js";
    export const save = (value: Saved) => encode<Saved>(value);`,
  },
  { compilerOptions: { module: "nodenext" } },
);
await bundle(folder, { entryPoints: ["main.ts", "plain.ts", "writer.ts"] });
const built = await import(pathToFileURL(join(folder, "out/main.js")).href);
const { Cat, Dog, Id, Money, codecs } = built;
const NEWER = { name: "t", status: "other", marks: [1] };

test("the program is sound TypeScript", () => expectToCompile(folder));

describe.each(ENGINES)("%s", (engine) => {
  const readAs = (reader, writer, value) =>
    codecs[reader][engine].decode(codecs[writer][engine].encode(value));

  test("classes and Codable types that look alike are told apart by name", () => {
    const pets = [new Dog(), new Cat(), new Money("5"), new Id("x")];
    deepStrictEqual(readAs("ReorderedPets", "Pets", pets), pets);
    expect(() => readAs("FewerPets", "Pets", [new Cat(), new Dog()])).toThrow(/\[1\]: .* lacks the case Dog/);
    expect(() => readAs("FewerPets", "Pets", [new Money("5")])).toThrow(/lacks the case Money/);
  });

  test("a type may gain or lose its Codable class, and such a class may have a default", () => {
    const { id, price, other } = readAs("WithIds", "WithTexts", { id: "x", price: new Money("5") });
    expect([id instanceof Id, id.text, price, other.text]).toEqual([true, "x", "5", "first"]);
    expect(thrownBy(() => readAs("WithIds", "WithTexts", { id: "", price: new Money("5") }))).toMatchObject({
      name: "DecodeError",
      path: ["id"],
      reason: expect.stringContaining("It is empty"),
    });
  });

  test("a rule is asked about the converted value", () => {
    expect(readAs("Ruled", "Shift", { gone: 0, from: 1, to: 2 })).toEqual({ from: 1, to: 2 });
    expect(() => readAs("Ruled", "Shift", { gone: 0, from: 2, to: 1 })).toThrow(/breaks a constraint/);
  });
});

test("each value gets a default of its own", () => {
  built.decodeNewer(built.bytes).marks.push(2);
  expect(built.decodeNewer(built.bytes)).toEqual(NEWER);
});

test("the wrapper works in generic functions, when it is inferred, and on a part", () => {
  expect(built.generic).toEqual({ saved: built.bytes, loaded: [NEWER, NEWER, NEWER], status: "other" });
  expect([built.inferred, built.nested]).toEqual([built.bytes, [NEWER]]);
});

test("wrappers give one type in any order", () => {
  expect(new Set(built.orders).size).toBe(1);
  expect(toHex(built.encodeExact({ title: "t", status: "lost" }))).toBe(toHex(built.bytes));
  expect(thrownBy(() => built.encodeExact({ title: "t", status: "lost", more: 1 })).name).toBe("EncodeError");
});

test("to checks, JSON and schemas it is the type that it wraps", () => {
  const { is, issues, json, defaulted, schemas } = built.others;
  expect([is, json, defaulted.marks]).toEqual([
    [false, true, true, false],
    { title: "t", status: "lost" },
    [1],
  ]);
  expect(issues[0]).toEqual(issues[1]);
  expect(schemas[0]).toEqual(schemas[1]);
});

test("the tags change neither plain bytes nor their fingerprint", () => {
  expect(toHex(built.withAndWithoutTags[1])).toBe(toHex(built.withAndWithoutTags[0]));
});

test("bytes of the other form are refused with advice", () => {
  expect(() => built.decodePlain(built.bytes)).toThrow(/Decode them as Resilient<T>/);
  expect(() => built.decodeNewer(built.plainBytes)).toThrow(/they hold another shape/);
  expect(() => built.decodeNewer(built.bytes.with(0, 3))).toThrow(
    /version is 3, but this copy reads version 1, and 2/,
  );
});

test("a program pays only for the part that it uses", () => {
  const has = (entry) => {
    const code = readFileSync(join(folder, "out", `${entry}.js`), "utf8");
    return ["function resilientWriting", "function convertingTake"].map((name) => code.includes(name));
  };
  expect(["plain", "writer", "main"].map(has)).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});

test.each([false, true])("a generated module needs no build step (codecs: %s)", async (wantsCodecs) => {
  const own = createProject({
    "types.ts": shared,
    "main.ts": `import { decode } from "typeglass";
      import { Saved } from "./types.glass.js";
      export const load = (bytes: Uint8Array) => decode(bytes, Saved);`,
  });
  expect(generateIn(own, { wantsCodecs }).diagnostics).toEqual([]);
  expect((await importPlain(own)).load(built.bytes)).toEqual(NEWER);
});

test("a tag that cannot apply fails the build, but only where it is needed", async () => {
  const FAULTS = {
    "{ /** @formerly b */ a: string; b: string }": /a is @formerly b, but that name also stands for b/,
    "{ /** @formerly c */ a: string; /** @formerly c */ b: string }":
      /b is @formerly c, but that name also stands for a/,
    "{ /** @formerly */ a: string }": /the @formerly of a gives no name/,
    Twice: /B is @formerly A/,
    "{ a: Mistyped | null }": /@fallback "otehr" is not a case of Mistyped/,
    '{ /** @fallback "x" */ a: ("x" | "y")[] }': /put the tag on their type/,
    '{ /** @fallback {"b": 1} */ a: { b: string } | null }': /@fallback {"b": 1} does not fit/,
    '{ /** @default "x" */ a: number }': /"x" does not fit/,
  };
  const calls = Object.keys(FAULTS).map(
    (type) => `decode<${type}>(bytes); decode<Resilient<${type}>>(bytes);`,
  );
  const errors = await buildErrors({
    "main.ts": `${IMPORTS} declare const bytes: Uint8Array;
      enum Twice { A, /** @formerly A */ B }
      /** @fallback "otehr" */
      type Mistyped = "a" | "other";
      ${calls.join("\n")}`,
  });
  expect(errors.map(({ message, fix }) => `${message} ${fix}`)).toEqual(
    Object.values(FAULTS).map((each) => expect.stringMatching(each)),
  );
});
