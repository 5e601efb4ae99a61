import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildErrors, importProject } from "../support/project.js";

const MODEL = `
  export class Point { constructor(public x: number, public y: number) {} get length() { return Math.hypot(this.x, this.y); } }
  export class Account { private opened = new Date(0); constructor(readonly id: bigint) { Account.made++; } static made = 0; year() { return this.opened.getUTCFullYear(); } }
  export class Savings extends Account { rate = 1; }
  export class Temperature {
    #degrees: number;
    constructor(degrees: number) { if (degrees < -273) throw new RangeError("Too cold"); this.#degrees = degrees; }
    get degrees() { return this.#degrees; }
  }
  export class Box<T> { constructor(public item: T) {} }
  export class Bag { [key: string]: unknown; size() { return 1; } }
  export enum Level { Low, High = "high" }
  export interface User { name: string; age?: number; tags: string[] }
  export interface Link { next: Link | null; at?: Date }
  export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  export type Nest = { kind: "a"; inner?: Nest; a?: 1 } | { kind: "a"; inner?: Nest; b?: 1 };
  export interface Stock {
    /** @minimum 1 */ count: bigint;
    /** @minItems 2 */ sizes: Set<number>;
  }`;

const TYPES =
  `m.User; m.Point; m.Account; m.Savings; m.Temperature; m.Box<Date>; m.Bag; m.Level; m.Link; m.Json; m.Nest; m.Stock;
  Date; bigint; u64; 5n; URL; RegExp; Uint8Array; BigInt64Array; ArrayBuffer; unknown; number; undefined; Exact<m.User>;
  Set<Date>; Map<string, bigint>; Map<number, string>; Map<m.Point, Set<1>>; Record<string, Date>; Record<string, m.User>;
  Date | null; { id: bigint } | { id: number }; string | Date; Date | string; number | bigint; (string | undefined)[]; [Date, bigint?]; [string, ...Date[], bigint];
  { a: string | undefined }; { a: 1 } | { a: 1, b: Date }; { kind: "a", at: Date } | { kind: "b", at: string };
  { a: { x: 1 } } | { a: { y: 1 } }; { a: Date } & { b: bigint }; { constructor?: string, toString?: string };
  { __proto__: { admin: boolean } }; { data: unknown }; m.Account | m.Point; Date & { brand?: 1 }`
    .split(";")
    .map((each) => each.trim());

const { m, types, parse, stringify, parserOf, CastError, load, parseFunction } = await importProject(
  {
    "model.ts": MODEL,
    "main.ts": `import { type Exact, parse, stringify, typeOf, type TypeArgument, type u64 } from "typeglass";
      import * as m from "./model.js";
      export { m }; export * from "typeglass";
      export const types = { ${TYPES.map(
        (type) => `${JSON.stringify(type)}: {
          type: typeOf<${type}>(), parse: (text: string) => parse<${type}>(text), stringify: (value: never) => stringify<${type}>(value),
        }`,
      )} };
      const parseList = <T>(text: string, type?: TypeArgument<T>) => parse<Map<string, T[]>>(text);
      export const load = (text: string) => parseList<m.Point>(text);
      export const parseFunction = () => parseList<{ run(): void }>("[]");`,
  },
  { compilerOptions: { lib: ["esnext", "dom"] } },
);

const EPOCH = "1970-01-01T00:00:00.000Z";
const epoch = new Date(0);
const ada = { name: "Ada", tags: [] };

function issuesOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof CastError)) throw error;
    return error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
  }
  return [];
}

test.each([
  ["m.User", ada, ada],
  ["m.Level", "high", "high"],
  ["Date", epoch, EPOCH],
  ["Date", new Date(-8.64e15), "-271821-04-20T00:00:00.000Z"],
  ["Date & { brand?: 1 }", epoch, EPOCH],
  ["bigint", -(10n ** 30n), `-1${"0".repeat(30)}`],
  ["u64", 2n ** 64n - 1n, "18446744073709551615"],
  ["5n", 5n, "5"],
  ["URL", new URL("https://example.com/a?b"), "https://example.com/a?b"],
  ["RegExp", /a\/b/giu, "/a\\/b/giu"],
  ["Uint8Array", Uint8Array.of(0, 255), [0, 255]],
  ["BigInt64Array", BigInt64Array.of(-1n), ["-1"]],
  ["ArrayBuffer", Uint8Array.of(1).buffer, [1]],
  ["undefined", undefined, null],
  ["Set<Date>", new Set([epoch]), [EPOCH]],
  ["Map<string, bigint>", new Map([["a", 1n]]), [["a", "1"]]],
  ["Map<m.Point, Set<1>>", new Map([[new m.Point(1, 2), new Set([1])]]), [[{ x: 1, y: 2 }, [1]]]],
  ["Record<string, Date>", { a: epoch }, { a: EPOCH }],
  ["Date | null", null, null],
  ["string | Date", "text", "text"],
  ["{ id: bigint } | { id: number }", { id: 1 }, { id: 1 }],
  ["{ id: bigint } | { id: number }", { id: 1n }, { id: "1" }],
  ["number | bigint", 1, 1],
  ["number | bigint", 1n, "1"],
  ["(string | undefined)[]", ["a", undefined], ["a", null]],
  ["[Date, bigint?]", [epoch], [EPOCH]],
  ["[string, ...Date[], bigint]", ["1", epoch, 1n], ["1", EPOCH, "1"]],
  ["{ a: string | undefined }", { a: undefined }, {}],
  ["{ a: 1 } | { a: 1, b: Date }", { a: 1, b: epoch }, { a: 1, b: EPOCH }],
  ['{ kind: "a", at: Date } | { kind: "b", at: string }', { kind: "a", at: epoch }, { kind: "a", at: EPOCH }],
  ['{ kind: "a", at: Date } | { kind: "b", at: string }', { kind: "b", at: EPOCH }, { kind: "b", at: EPOCH }],
  ["{ a: { x: 1 } } | { a: { y: 1 } }", { a: { y: 1 } }, { a: { y: 1 } }],
  ["{ a: Date } & { b: bigint }", { a: epoch, b: 1n }, { a: EPOCH, b: "1" }],
  ["{ constructor?: string, toString?: string }", {}, {}],
  ["m.Point", new m.Point(3, 4), { x: 3, y: 4 }],
  ["m.Savings", new m.Savings(1n), { opened: EPOCH, id: "1", rate: 1 }],
  ["m.Account | m.Point", new m.Account(1n), { opened: EPOCH, id: "1" }],
  ["m.Box<Date>", new m.Box(epoch), { item: EPOCH }],
  ["m.Temperature", new m.Temperature(20), { degrees: 20 }],
])("%s: %o is written as %j and read back", (name, value, json) => {
  const text = types[name].stringify(value);
  expect(JSON.parse(text)).toEqual(json);
  deepStrictEqual(types[name].parse(text), value);
  deepStrictEqual(parse(stringify(value, types[name].type), types[name].type), value);
});

test.each([
  ["bigint", 12, 12n],
  ["{ a: { x: 1 } } | { a: { y: 1 } }", { a: { x: 1, y: 1 } }, { a: { x: 1, y: 1 } }],
  ["Date", "2024-02-29", new Date(Date.UTC(2024, 1, 29))],
  ["Date", "2024-05-31T14:00+02:00", new Date(Date.UTC(2024, 4, 31, 12))],
  ["Map<string, bigint>", { a: "1" }, new Map([["a", 1n]])],
  ["Map<number, string>", { 1: "a" }, new Map([[1, "a"]])],
  ["string | Date", EPOCH, EPOCH],
  ["Date | string", EPOCH, epoch],
  ["m.User", { ...ada, admin: true }, ada],
  ["Record<string, m.User>", { a: { ...ada, admin: true } }, { a: ada }],
  ["m.Point", { x: 3, y: 4, length: 0, z: 1 }, new m.Point(3, 4)],
])("%s also reads %j", (name, json, value) => {
  deepStrictEqual(types[name].parse(JSON.stringify(json)), value);
});

test.each([
  [
    "m.User",
    { name: 1, age: null, tags: [2] },
    [/^name: Expected string/, /^age: Expected number/, /^tags.0: /],
  ],
  ["Exact<m.User>", { ...ada, admin: true }, [/^admin: Not a declared key/]],
  ["Date", "2023-02-29", [/Expected a date such as/]],
  ["Date", "2024-05-31T12:00:00", [/with its zone/]],
  ["Date", "May 5", [/Expected a date such as/]],
  ["Date", 0, [/Expected Date, but found 0/]],
  ["Date | null", "", [/Expected a date such as/]],
  ["bigint", "1.5", [/whole number/]],
  ["bigint", "", [/whole number/]],
  ["bigint", 2 ** 53, [/as a string if it is beyond/]],
  ["u64", "-1", [/from 0 to 18446744073709551615/]],
  ["URL", "/relative", [/absolute URL/]],
  ["RegExp", "/(/", [/regular expression/]],
  ["Uint8Array", [256], [/^0: Expected u8/]],
  ["Map<string, bigint>", [["a"]], [/^0: Expected a length of 2/]],
  ["Map<number, string>", { a: "a" }, [/keys are all number/]],
  ["m.Account", { id: "1" }, [/^opened: Required/]],
  ["m.Temperature", { degrees: -300 }, [/^: Too cold$/]],
  ["m.Stock", { count: "0", sizes: [1, 2] }, [/^count: Expected at least 1$/]],
  ["m.Stock", { count: "1", sizes: [1, 1] }, [/^sizes: Expected at least 2 items$/]],
])("%s refuses %j", (name, json, issues) => {
  expect(issuesOf(() => types[name].parse(JSON.stringify(json)))).toEqual(
    issues.map((each) => expect.stringMatching(each)),
  );
});

test("an instance works, and its constructor runs only where nothing else can make it", () => {
  const { made } = m.Account;
  const account = types["m.Savings"].parse(`{"opened":"2001-01-01","id":"1","rate":2}`);
  expect([account instanceof m.Savings, account.year(), m.Account.made]).toEqual([true, 2001, made]);
  expect(types["m.Temperature"].parse('{"degrees":5}').degrees).toBe(5);
});

test("a type may arrive at run time", () => {
  deepStrictEqual(load('[["a",[{"x":3,"y":4}]]]'), new Map([["a", [new m.Point(3, 4)]]]));
  expect(parseFunction).toThrow(/no JSON form: .*run is \(\) => void/);
});

test("parserOf reads parsed JSON without changing it", () => {
  const json = Object.freeze({ next: Object.freeze({ next: null, at: EPOCH, more: 1 }) });
  const { validate } = parserOf(types["m.Link"].type)["~standard"];
  expect(validate(json)).toEqual({ value: { next: { next: null, at: epoch } } });
  expect(validate({}).issues).toEqual([
    {
      path: ["next"],
      message: "Required, but missing",
      expected: "Link | null",
      code: "required",
      params: {},
    },
  ]);
});

describe("bad input", () => {
  const user = types["m.User"].parse;

  test.each(["", " ", "{", "{'name':1}", '{"name":"a",}', "undefined", "{}{}", "\u001b[2J", "\ufeff"])(
    "%j is an issue",
    (text) => {
      const issues = issuesOf(() => user(text));
      expect(issues).toEqual([expect.stringMatching(/^: Invalid JSON: ./)]);
      expect(issues[0]).not.toContain("\u001b");
    },
  );

  test.each([undefined, null, 1, ada, Buffer.from("{}")])("%o is not text", (value) => {
    expect(issuesOf(() => user(value))).toEqual([expect.stringMatching(/Expected JSON text/)]);
  });

  test("a byte-order mark is accepted", () => {
    expect(user(`\ufeff${JSON.stringify(ada)}\r\n`)).toEqual(ada);
  });

  test("`__proto__` and `constructor` reach no prototype", () => {
    const keys = '"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}';
    const read = (name, fields = "") => types[name].parse(`{${fields}${keys}}`);
    const dropped = [
      read("m.User", '"name":"","tags":[],'),
      read("m.Point", '"x":1,"y":1,'),
      read("m.Temperature", '"degrees":1,'),
      read("m.Bag", '"size":1,'),
    ];
    expect(dropped.map((each) => each.constructor)).toEqual([Object, m.Point, m.Temperature, m.Bag]);
    expect(dropped[3].size()).toBe(1);
    const kept = [read("m.Json"), read("unknown"), read("{ __proto__: { admin: boolean } }")];
    for (const each of kept) {
      expect(Object.getPrototypeOf(each)).toBe(Object.prototype);
      expect(Object.getOwnPropertyDescriptor(each, "__proto__").value).toEqual({ admin: true });
    }
    expect(types["m.Json"].stringify(kept[0])).toBe(`{${keys}}`);
    expect([...dropped, ...kept, {}, new m.Point(0, 0)].filter((each) => "admin" in each)).toEqual([]);
  });

  test("no depth overflows the stack", () => {
    const nested = (depth, open = '{"next":', leaf = "null") => open.repeat(depth) + leaf + "}".repeat(depth);
    for (const name of ["m.Link", "m.Json", "unknown"]) {
      expect(types[name].stringify(types[name].parse(nested(4000)))).toBe(nested(4000));
    }
    const overlapping = nested(4000, '{"kind":"a","inner":', '{"kind":"a"}');
    expect(types["m.Nest"].stringify(types["m.Nest"].parse(overlapping))).toBe(overlapping);
    expect(issuesOf(() => types["m.Link"].parse(nested(50_000)))).toEqual([
      expect.stringMatching(/Nested more than 10000 levels/),
    ]);
  });

  test("any JSON gives a value of the type or a CastError", () => {
    const key = fc.constantFrom(
      "a",
      "b",
      "at",
      "kind",
      "next",
      "x",
      "y",
      "item",
      "degrees",
      "__proto__",
      "constructor",
    );
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, true, 0, 1, 1.5, "", "a", "1", "/a/", EPOCH),
        fc.array(tie("json"), { maxLength: 2 }),
        fc.dictionary(key, tie("json"), { maxKeys: 3 }),
      ),
    }));
    let accepted = 0;
    for (const text of fc.sample(json, { seed: 1, numRuns: 300 }).map((each) => JSON.stringify(each))) {
      for (const [name, type] of Object.entries(types)) {
        let value;
        if (issuesOf(() => (value = type.parse(text))).length > 0) continue;
        deepStrictEqual([name, text, type.parse(type.stringify(value))], [name, text, value]);
        accepted++;
      }
    }
    expect(accepted).toBeGreaterThan(1000);
  });
});

describe("stringify", () => {
  test("leaves undeclared keys out, and keeps the declared order", () => {
    expect(types["m.User"].stringify({ tags: [], password: "secret", name: "Ada" })).toBe(
      '{"name":"Ada","tags":[]}',
    );
  });

  const ring = { next: null };
  ring.next = ring;
  test.each([
    ["m.User", { name: "Ada" }, "tags: Required, but missing"],
    ["number", NaN, ": JSON has no NaN"],
    ["m.Point", new m.Point(1, -Infinity), "y: JSON has no -Infinity"],
    ["Date", new Date(NaN), ": Expected a valid date"],
    ["m.Link", ring, "next: The value contains itself, which JSON cannot express"],
    [
      "{ data: unknown }",
      { data: [new Map()] },
      "data.0: A Map has a JSON form only where the type declares it",
    ],
    ["m.Account", Object.assign(new m.Account(1n), { opened: 5 }), "opened: Expected Date, but found 5"],
  ])("refuses what JSON would lose: %s", (name, value, issue) => {
    expect(issuesOf(() => types[name].stringify(value))).toEqual([issue]);
  });
});

test("a type with no JSON form fails the build", async () => {
  const errors = await buildErrors({
    "main.ts": `import { parse, stringify } from "typeglass";
      interface Job { steps: { run: () => void }[] }
      abstract class Base { a = 1 }
      class Sealed { #a: number; constructor(text: string) { this.#a = +text; } }
      parse<Job>("");
      stringify<{ later: Promise<1> }>(null!);
      parse<{ base: Base }>("");
      parse<Sealed>("");`,
  });
  expect(
    errors.map(({ code, message }) => `${code}: ${message.replace("the type has no JSON form: ", "")}`),
  ).toEqual([
    "no-json-form: Job.steps[].run is () => void",
    "no-json-form: value.later is Promise<1>",
    "no-json-form: value.base is the abstract class Base",
    expect.stringMatching(/^no-json-form: it is a Sealed, which only its constructor can make/),
  ]);
});
