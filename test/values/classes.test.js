// Classes are kept or refused: what they declare comes back, and state that they hide stops the write.

import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import {
  exportFeatures,
  faultsOf,
  FEATURE_IMPORTS,
  featuresOf,
  bothEngines,
  withBothEngines,
} from "../support/features.js";
import { importProject } from "../support/project.js";

const MODEL = `
  export class Refused extends Error { status = 403; override name = "Refused" }
  export class Span { constructor(public metres: number) {} get feet() { return this.metres * 3; } }
  export class Ruler { constructor(public metres: number) {} double() { return this.metres * 2; } }
  export class Vault { private code = 1; open() { return this.code; } }
  export class Scores extends Array<number> { best() { return Math.max(...this); } }
  export class Row extends Array<Date> {}
  export class Paged extends Array<number> { total = 0 }
  export class Shelf { label = ""; accessor stock = 0 }
  export class Counter { label = ""; #count = 0; add() { return ++this.#count; } }
  export class Queue { label = ""; #items: string[] = []; add(item: string) { this.#items.push(item); } }
  export class Derived { readonly #twice: number; constructor(public size: number) { this.#twice = size * 2; } twice() { return this.#twice; } }
  const secrets = new WeakMap<object, string>();
  export class Token { constructor(text: string) { secrets.set(this, text); } }
  export interface Weak { from?: number }
  /** @format email */ export type Email = string;
  export class Account {
    private secret = 1;
    /** @minimum 0 */ balance = 0;
    owners: { email: Email }[] = [];
    /** @minimum 0 */ later!: number;
  }`;

const BOTH = [
  "m.Refused",
  "Error",
  "m.Refused | Error",
  "m.Span & { note: string }",
  "m.Ruler & { note: string }",
  "m.Vault & { note: string }",
  "m.Scores",
  "m.Row",
  "m.Shelf",
  "Id",
  "Id | m.Weak",
  "m.Weak | Id",
  "m.Account",
  "object & { a: 1 }",
  "Record<m.Email, number>",
  "{ main: number; [key: m.Email]: number }",
  "string[] | { id: string }",
  "{ a: { x: 1 }; b: 1 } | { a: { x: 1; y: 1; z: 1 } }",
];
const JSON_ONLY = [
  "m.Counter",
  "m.Queue",
  "m.Derived",
  "m.Paged",
  "{ title: String; count: Number }",
  "{ a: {} }",
];

const exported = await importProject({
  "model.ts": MODEL,
  "id.js": `export class Id { constructor(text) { this.raw = text; this.kind = "id"; } }`,
  "id.d.ts": `export declare class Id { kind: string; constructor(text?: string); }`,
  "main.ts": `${FEATURE_IMPORTS} import * as m from "./model.js"; import { Id } from "./id.js"; export { m, Id };
    ${exportFeatures(BOTH, ["is", "validate", "parse", "stringify", "encode", "decode"])}
    export const token = ${featuresOf("m.Token", ["stringify", "encode"])};
    export const json = { ${JSON_ONLY.map((type) => `${JSON.stringify(type)}: ${featuresOf(type, ["parse", "stringify"])}`)} };`,
});
const { m, Id } = exported;
const types = withBothEngines({ ...exported.types, "m.Token": exported.token });
const json = (name) => bothEngines(exported.json[name]);

const throughJson = (type, value) => type.parse(type.stringify(value));
const throughBytes = (type, value) => type.decode(type.encode(value));
const noted = (value) => Object.assign(value, { note: "north" });

test.each([
  ["m.Refused", new m.Refused("no entry", { cause: { code: 7 } })],
  ["m.Refused | Error", new m.Refused("no entry")],
  ["m.Refused | Error", new Error("plain")],
  ["Error", new Error("plain")],
  ["m.Span & { note: string }", noted(new m.Span(2))],
  ["m.Ruler & { note: string }", noted(new m.Ruler(2))],
  ["m.Vault & { note: string }", noted(new m.Vault())],
  ["m.Scores", m.Scores.from([2, 9])],
  ["m.Row", m.Row.from([new Date(5)])],
  ["Record<m.Email, number>", { "a@example.com": 1 }],
  ["{ main: number; [key: m.Email]: number }", { main: 1, "a@example.com": 1 }],
])("%s comes back equal from JSON and from bytes", (name, value) => {
  for (const back of [throughJson(types[name], value), throughBytes(types[name], value)]) {
    deepStrictEqual(back, value);
    expect([back.stack, back.cause]).toEqual([value.stack, value.cause]);
  }
});

test.each([
  ["object & { a: 1 }", { a: 1, b: 2 }, { a: 1 }],
  ["string[] | { id: string }", Object.assign([1], { id: "x" }), { id: "x" }],
  [
    "{ a: { x: 1 }; b: 1 } | { a: { x: 1; y: 1; z: 1 } }",
    { a: { x: 1, y: 1, z: 1 }, b: 1 },
    { a: { x: 1, y: 1, z: 1 } },
  ],
])("%s keeps the same of %o in both formats", (name, value, kept) => {
  deepStrictEqual([throughJson(types[name], value), throughBytes(types[name], value)], [kept, kept]);
});

test("an error from elsewhere needs only its message and its own fields", () => {
  const error = types["m.Refused | Error"].parse('{"message":"gone"}');
  expect([error.constructor, error.name, error.message, error.stack]).toEqual([
    Error,
    "Error",
    "gone",
    undefined,
  ]);
});

test("an accessor field is kept by JSON and refused by bytes", () => {
  const shelf = Object.assign(new m.Shelf(), { stock: 4 });
  expect(throughJson(types["m.Shelf"], shelf).stock).toBe(4);
  expect(() => types["m.Shelf"].encode(shelf)).toThrow(/Shelf keeps state in stock/);
});

test.each([
  ["Id", new Id("a"), "raw"],
  ["Id | m.Weak", new Id("a"), "raw"],
  ["m.Weak | Id", new Id("a"), "raw"],
  ["m.Token", new m.Token("a"), "its constructor's arguments"],
])("%s is refused, and the state is named", (name, value, state) => {
  for (const write of [types[name].stringify, types[name].encode])
    expect(() => write(value)).toThrow(`keeps state in ${state},`);
});

test("a plain object that has a class's fields hides nothing", () => {
  expect(types.Id.stringify({ kind: "id", raw: "a" })).toBe('{"kind":"id"}');
});

test("a #private field is refused unless the constructor makes it again", () => {
  expect(() => json("m.Counter").stringify(new m.Counter())).toThrow("keeps state in #count");
  expect(() => json("m.Queue").stringify(new m.Queue())).toThrow("keeps state in #items");
  expect(throughJson(json("m.Derived"), new m.Derived(4)).twice()).toBe(8);
});

test("a field beside an array's items is refused, and wrappers are written as primitives", () => {
  expect(() => json("m.Paged").stringify(new m.Paged())).toThrow("no place for its field total");
  const boxed = json("{ title: String; count: Number }");
  expect(boxed.stringify({ title: Object("a"), count: Object(1) })).toBe('{"title":"a","count":1}');
  expect(() => boxed.stringify({ title: "a", count: Object(NaN) })).toThrow("JSON has no NaN");
});

test("a primitive that JSON lacks is refused where the type says only {}", () => {
  for (const a of [1n, Symbol()])
    expect(faultsOf(() => json("{ a: {} }").stringify({ a }))).toEqual(["a type"]);
});

test("tags hold on the public fields of a class that is known by instanceof, at any depth", () => {
  const { is, validate, encode } = types["m.Account"];
  expect(is(new m.Account())).toBe(true);
  const bad = Object.assign(new m.Account(), { balance: -1, owners: [{ email: "no" }], later: 1 });
  expect(is(bad)).toBe(false);
  expect(validate(bad).issues.map(({ path }) => path)).toEqual([["balance"], ["owners", 0, "email"]]);
  expect(() => encode(bad)).toThrow(/balance/);
});

test("a key that breaks its tags is refused by every feature", () => {
  const type = types["Record<m.Email, number>"];
  expect(type.is({ no: 1 })).toBe(false);
  expect(faultsOf(() => type.parse('{"no":1}'))).toEqual(["no format"]);
  expect(faultsOf(() => type.stringify({ no: 1 }))).toEqual(["no format"]);
  expect(() => type.encode({ no: 1 })).toThrow(/Not a valid key/);
  const bytes = type.encode({ "a@example.com": 1 });
  bytes[bytes.indexOf("@".charCodeAt(0), 9)] = "x".charCodeAt(0);
  expect(() => type.decode(bytes)).toThrow(/breaks a constraint/);
});
