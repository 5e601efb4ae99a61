// One row for each feature of the type system: the type, values that fit, and values that do not.

import { expect, test } from "vitest";
import { importProject } from "../support/project.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";

const DECLARATIONS = `
import type { u8, i8, u32, i32, u64, i64, f32 } from "typeglass";
enum Colour { Red = "red", Green = "green" }
const enum Level { Low, High = 10 }
declare const mark: unique symbol;
const token = Symbol("token");
type Sku = string & { readonly __kind: "Sku" };
type Cents = number & { readonly [mark]: true };
namespace outer.inner { export interface Pin { lat: number } export enum Side { Left = 1 } }
namespace own { export interface Date { day: number } export interface Map<K> { key: K } export type Array = 1 }
interface User { id: number; name: string; admin?: boolean }
/** @minLength 2 */
type Word = string;
interface Note { title?: Word; words: Word[] }
interface Merged { a: 1 }
interface Merged { b: 2 }
interface Page<T, Cursor = string> { items: T[]; next: Cursor | null }
interface Tree { value: number; children: Tree[] }
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type DeepReadonly<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
type Getters<T> = { [K in keyof T & string as \`get\${Capitalize<K>}\`]: T[K] };
class Meter { #ticks = 0; unit = "s"; get ticks() { return this.#ticks; } }
class FineMeter extends Meter {}
class Guarded { protected level = 1 }
class Span { ends: number[] = []; get count() { return this.ends.length; } }
class Failure extends Error { code = 1 }
abstract class Animal { abstract legs: number; speak() {} }
interface Chain { next(): this; peer?: this }
interface Callable { (x: number): string; label: string }
const settings = { port: 80, modes: ["a", "b"] } as const;
const cyclic = (make: (self: any) => object) => { const self = {}; return Object.assign(self, make(self)); };
`;

// prettier-ignore
const ROWS = [
  ["number", `0, -0, NaN, Infinity`, `"1", 1n, null, new Number(1)`],
  ["{ [key: number]: {} }", `"ab", [1]`, `[null], 1`],
  ["{ [key: number]: { [key: number]: { length: number } } }", `"ab", ["ab"]`, `[[1]]`],
  ["{ [key: number]: { length: 1 } }", `[[0]]`, `"ab"`],
  ["-1 | 1n | -2n | true", `-1, 1n, -2n, true`, `1, -1n, false, "true"`],
  ["void", `undefined`, `null, 0`],
  ["never", ``, `undefined, null, {}`],
  ["object", `{}, [], () => {}, Object.create(null)`, `null, "a", 1`],
  ["{}", `0, "", {}, false`, `null, undefined`],
  ["Object", `0, "", {}, []`, `null, undefined`],
  ["symbol", `Symbol()`, `"a"`],
  ["typeof token", `token`, `Symbol("token")`],
  ["{ [token]: number }", `{ [token]: 1 }`, `{}, { [token]: "1" }, { token: 1 }`],
  ["Iterable<number>", `[1], new Set(), "ab"`, `{}, 1, null`],
  ["Readonly<Date>", `new Date()`, `{}, "2020"`],
  ["Readonly<Map<string, Colour>>", `new Map([["a", "red"]])`, `new Map([["a", 1]]), {}`],
  ["Readonly<Uint8Array>", `new Uint8Array(1)`, `[1], new Int8Array(1)`],
  ["DeepReadonly<{ at: Date; tags: Set<string> }>", `{ at: new Date(), tags: new Set() }`, `{ at: {}, tags: new Set() }`],
  ["Generator<number>", `(function* () {})()`, `[1], {}`],
  ["AsyncGenerator<number>", `(async function* () {})()`, `(function* () {})(), {}`],
  ["Pick<Set<number>, 'union'>", `{ union() {} }`, `{}`],
  ["Disposable", `{ [Symbol.dispose]() {} }`, `{}`],
  ["NonNullable<Word | null>", `"ab"`, `"a", null`],
  ["NonNullable<Note['title']>", `"ab"`, `"a", undefined`],
  ["Exclude<Word | number | null, null>", `"ab", 1`, `"a", null`],
  ["Extract<Word | number, string>", `"ab"`, `"a", 1`],
  ["Readonly<Word[]>", `["ab"]`, `["a"]`],
  ["Readonly<[Word, 1]>", `["ab", 1]`, `["a", 1]`],
  ["Readonly<Set<Word>>", `new Set(["ab"])`, `new Set(["a"])`],
  ["Note['words'][number]", `"ab"`, `"a"`],
  ["Array<Word>[number]", `"ab"`, `"a"`],
  ["Colour", `Colour.Red, "green"`, `"Red", 0`],
  ["Colour.Red", `Colour.Red`, `Colour.Green`],
  ["Level", `0, 10`, `1, "Low"`],
  ["keyof typeof Colour", `"Red"`, `"red"`],
  ["`${Colour}`", `"red"`, `"Red"`],
  ["Record<Colour, number>", `{ red: 1, green: 2 }`, `{ red: 1 }`],
  ["{ sku: Sku; price: Cents }", `{ sku: "a", price: 1 }`, `{ sku: 1, price: 1 }, { sku: "a", price: "1" }`],
  ["Record<Sku, number>", `{ a: 1 }, {}`, `{ a: "1" }`],
  ["outer.inner.Pin | outer.inner.Side", `{ lat: 1 }, 1`, `{}, 0`],
  ["own.Date", `{ day: 1 }`, `new Date()`],
  ["own.Map<own.Array>", `{ key: 1 }`, `new Map(), { key: [] }`],
  ["Merged", `{ a: 1, b: 2 }`, `{ a: 1 }, { b: 2 }`],
  ["Page<User>", `{ items: [{ id: 1, name: "" }], next: null }`, `{ items: [{}], next: null }, { items: [], next: 1 }`],
  ["Page<Page<1>, 2>", `{ items: [{ items: [1], next: "" }], next: 2 }`, `{ items: [{ items: [2], next: "" }], next: 2 }`],
  ["Partial<User>", `{}, { id: 1 }, { other: 1 }, new Date()`, `[], 1, { id: "1" }, null`],
  ["Required<User>", `{ id: 1, name: "", admin: true }`, `{ id: 1, name: "" }, { id: 1, name: "", admin: undefined }`],
  [`Omit<User, "id">`, `{ name: "", id: "any" }`, `{ id: 1 }`],
  ["Getters<Pick<User, 'id'>>", `{ getId: 1 }`, `{ id: 1 }`],
  ["DeepReadonly<Tree>", `{ value: 1, children: [{ value: 2, children: [] }] }`, `{ value: 1, children: [{ value: 2 }] }`],
  ["DeepPartial<Tree>", `{ children: [{}, undefined] }`, `{ children: [{ value: "" }] }`],
  [`Exclude<"a" | 1 | null, number>`, `"a", null`, `1`],
  ["Awaited<ReturnType<() => Promise<1>>>", `1`, `Promise.resolve(1)`],
  ["Parameters<(a: 1, b?: 2) => void>", `[1], [1, 2], [1, undefined]`, `[], [1, 2, 3]`],
  ["(typeof settings)['modes'][number]", `"a"`, `"c"`],
  ["typeof settings", `settings`, `{ port: 81, modes: ["a", "b"] }`],
  ["[...string[], number]", `[1], ["a", "b", 1]`, `[], ["a"], [1, 1]`],
  ["readonly [a: 1, b?: 2, ...rest: 3[]]", `[1], [1, 2, 3, 3]`, `[1, 3], [1, 2, 2]`],
  ["number[]", `[], [1]`, `Array(2), { length: 0 }, new Uint8Array(1)`],
  ["string[] & { tag: 1 }", `Object.assign(["a"], { tag: 1 })`, `["a"], { tag: 1 }`],
  ["Json", `{ a: [1, { b: null }] }, cyclic((self) => ({ self }))`, `{ a: undefined }, [() => {}], new Date(), { a: 1n }`],
  ["Record<string, number>", `{}, Object.assign(Object.create(null), { a: 1 })`, `[], new Map(), { a: "" }, null`],
  ["Record<string, unknown>", `{}, { a: 1 }`, `[], "a", new Date()`],
  ["{ [key: `x-${string}`]: number; id: string }", `{ id: "", "x-a": 1, y: "" }`, `{ id: "", "x-a": "" }`],
  ["Date | RegExp", `new Date(), /a/`, `{}, "2020-01-01"`],
  ["ReadonlyMap<string, number[]>", `new Map([["a", [1]]])`, `new Map([[1, []]]), new Map([["a", [""]]]), {}`],
  ["Set<1 | 2>", `new Set([1])`, `new Set([3]), [1]`],
  ["Uint8Array | Float64Array | ArrayBuffer", `new Uint8Array(), new Float64Array(), new ArrayBuffer(1)`, `new Int8Array(), []`],
  ["Promise<number>", `Promise.resolve(1)`, `{}, 1`],
  ["PromiseLike<number>", `Promise.resolve(1)`, `{}`],
  ["Error", `new TypeError()`, `{ name: "", message: "" }`],
  ["Failure", `new Failure()`, `new Error(), { code: 1 }`],
  ["(x: number) => string", `() => {}, class {}`, `{}, null`],
  ["Callable", `Object.assign(() => "", { label: "" })`, `{ label: "" }`],
  ["Meter", `new Meter(), new FineMeter()`, `{ unit: "s", ticks: 0 }`],
  ["FineMeter", `new FineMeter()`, `{ unit: "s", ticks: 0 }`],
  ["Guarded[]", `[new Guarded()]`, `[{ level: 1 }]`],
  ["Span", `new Span(), { ends: [], count: 0 }`, `{ ends: [] }`],
  ["Animal", `{ legs: 4, speak() {} }`, `{ legs: 4 }`],
  ["Chain", `{ next() {}, peer: { next() {} } }`, `{ next() {}, peer: {} }`],
  ["{ a: unknown }", `{ a: undefined }`, `{}`],
  ["{ toString?: number }", `{}, { toString: 1 }`, `{ toString: "" }`],
  ["u8", `0, 255`, `256, 300, -1, 1.5, NaN, 1n`],
  ["[i8, u32, i32]", `[-128, 2 ** 32 - 1, -(2 ** 31)]`, `[128, 0, 0], [0, 2 ** 32, 0], [0, 0, 2 ** 31]`],
  ["[u64, i64, f32]", `[2n ** 64n - 1n, -(2n ** 63n), 0.1]`, `[2n ** 64n, 0n, 0], [0n, 2n ** 63n, 0], [0, 0n, 0]`],
  ["Exact<User>", `{ id: 1, name: "" }, { id: 1, name: "", admin: undefined }`, `{ id: 1, name: "", x: undefined }`],
  ["Exact<Tree[]>", `[{ value: 1, children: [] }]`, `[{ value: 1, children: [{ value: 1, children: [], x: 1 }] }]`],
  ["Exact<{ a: 1 } | { b: 2 } | null>", `{ a: 1 }, { b: 2 }, null`, `{ a: 1, c: 3 }`],
  ["Exact<User & { age: 1 }>", `{ id: 1, name: "", age: 1 }`, `{ id: 1, name: "", age: 1, x: 1 }`],
  ["Exact<Map<1, { a: 1 }>>", `new Map([[1, { a: 1 }]])`, `new Map([[1, { a: 1, b: 1 }]])`],
  ["Exact<Record<`x-${string}`, 1>>", `{ "x-a": 1 }`, `{ y: 1 }`],
  ["{ loose: { a: 1 }; strict: Exact<{ a: 1 }> }", `{ loose: { a: 1, x: 1 }, strict: { a: 1 }, x: 1 }`, `{ loose: { a: 1 }, strict: { a: 1, x: 1 } }`],
];

const rowText = ([type, fit, misfit]) => `[${enginesOf(type)}, [${fit}], [${misfit}]]`;
const files = {
  "main.ts": `${IMPORTS}${DECLARATIONS}export const all = [${ROWS.map(rowText).join(",\n")}];`,
};

test.each([true, false])(
  "every kind of type is checked as strict TypeScript would (strict: %s)",
  async (strict) => {
    const { all } = await importProject(files, { compilerOptions: { strict }, minify: !strict });
    const results = all.map(([engines, ...lists], i) => [
      ROWS[i][0],
      lists.map((values) => values.map((value) => verdictOf(engines, value))).join(" / "),
    ]);
    const expected = all.map(([, fit, misfit], i) => [
      ROWS[i][0],
      [fit.map(() => true), misfit.map(() => false)].join(" / "),
    ]);
    expect(Object.fromEntries(results)).toEqual(Object.fromEntries(expected));
  },
);
