import { deepStrictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { exportFeatures, faultsOf, FEATURE_IMPORTS, withBothEngines } from "../support/features.js";
import { importProject } from "../support/project.js";
import { seededRandom } from "../support/random.js";

const MODEL = `
  export enum Level { Low, High = 5 }
  export class Point { constructor(public x: number, public y: number) {} }
  export type Payment = { kind: "card"; number: string; cvc: number } | { kind: "cash"; change?: boolean };
  export type Tree = { left?: Tree; a?: number } | { left?: Tree; b?: number };
  export interface Order { id: bigint; at: Date; paid: boolean; note?: string; lines: { count: number; tags: string[] }[]; payment: Payment }`;

const query = (text) => new URLSearchParams(text);
const epoch = new Date(0);

// A field's type, what is sent for it as a query or as a value, and what it becomes.
const READS = [
  ["number", "a=-1.5e2", -150],
  ["number", { a: ["7"] }, 7],
  ["number", { a: 7 }, 7],
  ["number", "a=+007.50+", 7.5],
  ["bigint", "a=9007199254740993", 9007199254740993n],
  ["boolean", "a=TRUE", true],
  ["boolean", "a=yes", true],
  ["boolean", "a=0", false],
  ["boolean", "", false],
  ["boolean", "a=0&a=on", true],
  ["string", "a=", ""],
  ["string", "a=+x+", " x "],
  ["string | null", "a=", null],
  ["number | null", "", null],
  ["number | null", { a: NaN }, null],
  ["number | undefined", "a=", undefined],
  ["Date", "a=1970-01-01T00:00", epoch],
  ["Date", "a=1970-01-01T02:00:00+02:00", epoch],
  ["Date", { a: epoch }, epoch],
  ["URL", "a=https://example.com/", new URL("https://example.com/")],
  ["m.Level", "a=5", 5],
  ['"auto" | number', "a=auto", "auto"],
  ['"auto" | number', "a=4", 4],
  ["number | string", "a=4", "4"],
  ["1 | 2 | true", "a=on", true],
  ["number[]", "", []],
  ["number[]", "a=", []],
  ["number[]", "a=1", [1]],
  ["number[]", "a=1&a=2", [1, 2]],
  ["number[]", "a[]=1&a[]=2", [1, 2]],
  ["number[]", "a[10]=3&a[2]=2&a[0]=1", [1, 2, 3]],
  ["number[]", { a: { 0: "1", 25: "2" } }, [1, 2]],
  ["number | number[]", "a=1", 1],
  ["number | number[]", "a=1&a=2", [1, 2]],
  ["number | string[] | null", { a: null }, null],
  ["[number, Date?]", "a[0]=1&a[1]=", [1]],
  ["[number | null, number | null]", "a[1]=5", [null, 5]],
  ["Date | null", { a: new Date(NaN) }, null],
  ["Set<number>", "a=1&a=1", new Set([1])],
  ["Uint8Array", "a=1&a=2", Uint8Array.of(1, 2)],
  ["Map<number, boolean>", "a[123456]=on", new Map([[123456, true]])],
  ["Record<string, number>", "a[x]=1&a.y=2&a[z]=", { x: 1, y: 2 }],
  ["Record<string, string>", { a: { "x.y": "1" } }, { "x.y": "1" }],
  ["{ b: { c: number } }", "a.b[c]=1", { b: { c: 1 } }],
  ["{ on: boolean; list: string[] }", "", { on: false, list: [] }],
  ["{ n: number }[]", "a[0][n]=1&a[1][n]=", [{ n: 1 }]],
  ["{ n: number } | null", "a.n=", null],
  ["m.Point", "a.x=1&a.y=2&a.z=3", (m) => new m.Point(1, 2)],
  ["m.Payment", "a.kind=card&a.number=007&a.cvc=007", { kind: "card", number: "007", cvc: 7 }],
  ["m.Payment", "a.kind=cash&a.cvc=x", { kind: "cash" }],
  ["{ x: number } | { x: number; y: number }", "a.x=1&a.y=2", { x: 1, y: 2 }],
  ["unknown", "a[b][]=1", { b: ["1"] }],
];

const REFUSALS = [
  ...["1,5", "0x10", "12px", "Infinity", "1e999", "1 000", "9007199254740993"].map((text) => [
    "number",
    { a: text },
    ["a type"],
  ]),
  ["number", "a=1&a=2", ["a type"]],
  ["number", "a=+", ["a required"]],
  ["string", "", ["a required"]],
  ["bigint", "a=1.5", ["a type"]],
  ["boolean", "a=maybe", ["a type"]],
  ["Date", "a=01/02/2024", ["a type"]],
  ["m.Level", "a=7", ["a choice"]],
  ["Uint8Array", "a=256", ["a.0 type"]],
  ["number[]", "a=1&a=x", ["a.1 type"]],
  ["number[]", { a: ["", "1", "x"] }, ["a.2 type"]],
  ["{ n: 1 | 2 }[]", "a[0][n]=&a[1][n]=3&a[2][n]=1&a[7][n]=4", ["a.1.n choice", "a.7.n choice"]],
  ["Date", { a: new Date(NaN) }, ["a required"]],
  ["number[]", "a[999999999]=1", ["a maxItems"]],
  ["number[]", `a${"[0]".repeat(40)}=1`, ["a depth"]],
  ["Record<string, unknown>", { a: { [`b${"[c]".repeat(20_000)}`]: "1" } }, ["a.b depth"]],
  ["{ b: { c: number } }", "", ["a.b.c required"]],
  ["{ b: { c: number } }", "a=1", ["a type"]],
  ["m.Point", "a.x=one", ["a.x type", "a.y required"]],
  ["m.Payment", "a.kind=cheque", ["a.kind choice"]],
  ["m.Payment", "a.kind=card&a.cvc=x", ["a.number required", "a.cvc type"]],
  ["Exact<{ x: number }>", "a.x=1&a.y=2", ["a.y undeclared"]],
];

const WHOLE = [
  "m.Order",
  "m.Tree",
  "Record<string, unknown>",
  "{ note?: string; at?: { x: number }; photo?: File }",
  '{ "X-Limit": number; Authorization: string; accept: string[] }',
  '{ PORT: number; MODE: "dev" | "live"; /** @maximum 3 */ PIN: number }',
];
const fieldTypes = [...new Set([...READS, ...REFUSALS].map(([type]) => `{ a: ${type} }`))];
const exported = await importProject(
  {
    "model.ts": MODEL,
    "main.ts": `${FEATURE_IMPORTS} import * as m from "./model.js"; export { m };
      ${exportFeatures([...fieldTypes, ...WHOLE], ["coerce", "is"])}
      const page = <T>(source: unknown, type?: TypeArgument<T>) => glass.coerce<{ items: T[] }>(source);
      export const pageOfDates = (source: unknown) => page<Date>(source);
      export const schema = glass.coercerOf<{ n: number }>();
      interface Filter { n: number; /** @default 1 */ page: number; open: boolean; tags: string[]; after: Date | null; range: { to: number } }
      export const filters = [glass.coercerOf<Filter>(), glass.coercerOf<Filter>(), glass.coercerOf(glass.typeOf<Filter>())];`,
  },
  { compilerOptions: { lib: ["esnext", "dom"] } },
);
const types = withBothEngines(exported.types);
const [order, tree, anything, optionals, headers, settings] = WHOLE.map((name) => types[name]);
const coerceField = (type, sent) =>
  types[`{ a: ${type} }`].coerce(typeof sent === "string" ? query(sent) : sent);

test.each(READS)("%s from %o", (type, sent, expected) => {
  deepStrictEqual(coerceField(type, sent), {
    a: typeof expected === "function" ? expected(exported.m) : expected,
  });
});

test.each(REFUSALS)("%s refuses %o", (type, sent, faults) => {
  expect(faultsOf(() => coerceField(type, sent))).toEqual(faults);
});

test("blank inputs, and a file input with no file, leave optional fields out", () => {
  const form = new FormData();
  for (const [key, value] of [
    ["note", ""],
    ["at.x", " "],
    ["photo", new File([], "")],
  ])
    form.append(key, value);
  deepStrictEqual(optionals.coerce(form), {});
});

test("what is passed in place of a source is refused with the remedy, though every field is optional", () => {
  const url = "https://example.com/?note=a";
  expect(() => optionals.coerce(Promise.resolve(new FormData()))).toThrow("Await it");
  expect(() => optionals.coerce(new URL(url))).toThrow("Pass its searchParams");
  expect(() => optionals.coerce(new Request(url))).toThrow("await its formData()");
});

test("header names ignore case, in Headers and in what Node hands over", () => {
  const sent = { "x-limit": "5", authorization: "Bearer a", accept: "a/b, c/d" };
  expect(headers.coerce(new Headers(sent))).toEqual({
    "X-Limit": 5,
    Authorization: "Bearer a",
    accept: ["a/b", "c/d"],
  });
  expect(headers.coerce(sent)).toMatchObject({ "X-Limit": 5, Authorization: "Bearer a" });
});

test("the environment is read, and no message quotes it", () => {
  Object.assign(process.env, { PORT: "8080", MODE: "live", PIN: "1" });
  expect(settings.coerce(process.env)).toEqual({ PORT: 8080, MODE: "live", PIN: 1 });
  Object.assign(process.env, { PORT: "hunter2", MODE: "hunter2", PIN: "424242" });
  expect(faultsOf(() => settings.coerce(process.env))).toEqual(["PORT type", "MODE choice", "PIN maximum"]);
  expect(() => settings.coerce(process.env)).toThrow(/^(?![^]*(hunter2|424242))[^]*Expected "dev" \| "live"/);
});

test("it works in a generic function, and as a Standard Schema", () => {
  expect(exported.pageOfDates(query("items=1970-01-01"))).toEqual({ items: [epoch] });
  const { validate } = exported.schema["~standard"];
  expect([validate({ n: "1" }), validate({}).issues[0].code]).toEqual([{ value: { n: 1 } }, "required"]);
});

test("a coercer's JSON Schema requires of the input only what coerce does", () => {
  const [known, again, late] = exported.filters;
  expect(again).toBe(known);
  for (const { validate, jsonSchema } of [known["~standard"], late["~standard"]]) {
    const [input, output] = ["input", "output"].map((side) => jsonSchema[side]({ target: "draft-07" }));
    expect(input.required).toEqual(validate({}).issues.map(({ path }) => path[0]));
    expect(output.required).toEqual(Object.keys(output.properties));
  }
});

test("an order that is spelled as a form, in any order and with either kind of step, comes back", () => {
  const random = seededRandom(5);
  const pairsOf = (value, key) => {
    if (value instanceof Date) return [[key, value.toISOString()]];
    if (typeof value !== "object")
      return value === false ? [] : [[key, value === true ? "on" : String(value)]];
    return Object.entries(value).flatMap(([name, item]) =>
      pairsOf(item, !key ? name : random(2) ? `${key}.${name}` : `${key}[${name}]`),
    );
  };
  for (let i = 0; i < 200; i++) {
    const value = {
      id: BigInt(random(1e9)) ** 3n,
      at: new Date(random(2e9) * 1000),
      paid: random(2) === 1,
      ...(random(2) && { note: "a&b=[c].d" }),
      lines: Array.from({ length: random(13) }, () => ({
        count: random(9) / 4,
        tags: ["x", "1"].slice(random(3)),
      })),
      payment: random(2)
        ? { kind: "card", number: "01", cvc: random(999) }
        : { kind: "cash", ...(random(2) && { change: true }) },
    };
    deepStrictEqual(order.coerce(new URLSearchParams(pairsOf(value, "").sort(() => random(3) - 1))), value);
    deepStrictEqual(order.coerce(value), value);
  }
});

test("decimal text gives the number that the engine reads", () => {
  const random = seededRandom(7);
  const digits = (count) => Array.from({ length: count }, () => random(10)).join("");
  for (let i = 0; i < 2000; i++) {
    const text = `${digits(1 + random(9))}.${digits(random(10))}`;
    expect(coerceField("number", { a: text }).a, text).toBe(Number(text));
  }
});

describe("bad input", () => {
  test("`__proto__` reaches no prototype", () => {
    const keys = "__proto__[admin]=1&constructor.prototype.admin=1&a.__proto__.admin=1&a[__proto__]=1";
    const results = [
      anything.coerce(query(keys)),
      optionals.coerce(query(keys)),
      coerceField("unknown", keys).a,
    ];
    for (const each of [...results, {}])
      expect([Object.getPrototypeOf(each), "admin" in each]).toEqual([Object.prototype, false]);
    expect(Object.keys(results[0])).toContain("__proto__");
  });

  test("members that overlap read each part a bounded number of times, and a cycle is refused", () => {
    let reads = 0;
    let value = { a: "1" };
    for (let i = 0; i < 30; i++) {
      const left = value;
      value = {
        b: "2",
        get left() {
          return ++reads && left;
        },
      };
    }
    expect(tree.coerce(value).b).toBe(2);
    expect(reads).toBeLessThan(30 * 20);
    const ring = {};
    ring.left = ring;
    expect(faultsOf(() => tree.coerce(ring))).toEqual([expect.stringMatching(/depth$/)]);
  });

  test("so they do for flat keys, which would otherwise take 2^30 attempts", () => {
    const levels = Array.from({ length: 31 }, (_, depth) => "left.".repeat(depth));
    expect(tree.coerce(query(`${levels[30]}a=1`))).toHaveProperty(`${levels[30]}a`, 1);
    const stray = levels.map((level) => `${level}left=x`).join("&");
    expect(faultsOf(() => tree.coerce(query(stray)))).not.toEqual([]);
  });

  test("any keys give a value of the type or issues", () => {
    const random = seededRandom(9);
    const pick = (list) => list[random(list.length)];
    const steps = ["[0]", "[]", ".b", "[c]", ".x", ".n", ".kind", "[", "]", ".", "[__proto__]"];
    let accepted = 0;
    for (let i = 0; i < 300; i++) {
      const pairs = Array.from({ length: random(4) }, () => [
        `a${Array.from({ length: random(3) }, () => pick(steps)).join("")}`,
        pick(["", "1", "on", "x", "cash", "1970-01-01"]),
      ]);
      for (const name of fieldTypes) {
        let value;
        if (faultsOf(() => (value = types[name].coerce(new URLSearchParams(pairs)))).length > 0) continue;
        expect(types[name].is(value), `${name} ${pairs}`).toBe(true);
        accepted++;
      }
    }
    expect(accepted).toBeGreaterThan(1000);
  });
});
