import { expect, test } from "vitest";
import { ajvFor } from "../schemas/ajv.js";
import { importProject } from "../support/project.js";

const FORMATS =
  "date time date-time duration email hostname ipv4 ipv6 uri uri-reference uuid json-pointer regex";
const PATTERNS = [
  String.raw`^[a-z]{3}-\d+$`,
  String.raw`^(?=.*[A-Z])(?=.*[a-z])(?=.*\d)(?=.*[!@#$%]).{8,}$`,
  String.raw`^(?<word>\w{2,5})=\k<word>(-|\+)\2$`,
  String.raw`^\p{Script=Greek}+[^\x00-\x7f]\u{1F600}$`,
  String.raw`^(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-((?:[a-z]+)(?:\.[a-z\d]+)*))?$`,
  String.raw`^(?!admin)[\]\\.-]+?\b.\s$`,
  String.raw`^#([0-9a-f]{3}){1,2}$`,
  String.raw`^(a*)*(|b)$`,
  String.raw`\.png$`,
];

/** Each is the comment on a field, and its type. */
const TAGGED = [
  ...FORMATS.split(" ").map((format) => [`@format ${format}`, "string"]),
  ...PATTERNS.map((pattern) => [`@pattern ${pattern}`, "string"]),
  ["@pattern ^[a-f0-9]+$ @minLength 64 @maxLength 64", "string"],
  ["@pattern ^sk_ @minLength 40", "string"],
  ["@pattern [A-Z] @pattern \\d @pattern [!?]", "string"],
  ["@format email @pattern ^.+\\.com$ @maxLength 20", "string"],
  ["@format email @minLength 50", "string"],
  ["@format uri @pattern ^https://cdn\\.", "string"],
  ["@maxLength 0", "string"],
  ["@minLength 5000", "string"],
  ["@maxLength 6", "`${number}-${Uppercase<string>}`"],
  ["@exclusiveMinimum 0 @exclusiveMaximum 0.001", "number"],
  ["@multipleOf 0.01 @minimum 5 @maximum 6", "number"],
  ["@multipleOf 4 @multipleOf 6 @maximum -1000", "number"],
  ["@integer @multipleOf 2.5", "number"],
  ["@integer @exclusiveMinimum 1 @exclusiveMaximum 3", "number"],
  ["@exclusiveMinimum 1e300", "number"],
  ["@minimum 250", "u8"],
  ["@minimum 0.1 @maximum 0.2", "f32"],
  ["@minimum 100000000000000000000 @multipleOf 7", "bigint"],
  ["@maximum -5", "i64"],
  ["@exclusiveMaximum 2", "u64"],
  ["@uniqueItems @minItems 3", '("a" | "b" | "c")[]'],
  ["@uniqueItems @minItems 300", "number[]"],
  ["@uniqueItems @minItems 4", "{ a: boolean; b: boolean }[]"],
  ["@minItems 200", "Map<number, Date>"],
  ["@minItems 2 @maxItems 2", "Set<boolean>"],
  ["@minItems 6", "[string, number?, ...boolean[]]"],
  ["@minProperties 5", "Record<Email, 1>"],
  ["@minProperties 2 @maxProperties 2", "{ a?: 1; b?: 2; c?: 3; d?: 4 }"],
  ["@format date", "Date"],
  ["@format uri", "URL"],
  ["@refine even", "number"],
  ['@refine secret @minLength 1 @example "sesame"', "string"],
  ["", "Span"],
  [
    "",
    "{ at: RegExp; bytes: Uint8Array; big: BigInt64Array; buffer: ArrayBuffer; boxed: String; none?: never }",
  ],
  ["", "Exact<{ any: unknown; error: TypeError; brand: string & { __brand: 1 }; key: Record<number, 1> }>"],
  ["", "Expression"],
  ["", "Account"],
  ["", "Id"],
];

const UNMET = [
  ["", "never", /value is never, which has no value/],
  ["", "{ first: Loop }", /value\.first\.next must hold another Loop, and so on without end/],
  ["@pattern ^a(?=b)c$", "string", /value must meet @pattern \^a\(\?=b\)c\$.*@example/],
  ["@minimum 2 @maximum 1", "number", /must meet @minimum 2 and @maximum 1/],
  ["@refine secret", "string", /must meet @refine secret/],
  ["@uniqueItems @minItems 3", "boolean[]", /must meet @uniqueItems and @minItems 3/],
  ["@minItems 1000000000", "string[]", /needs more than 100000 values/],
  ["@pattern ^a{999999999}$", "string", /needs more than/],
  ["@minItems 1", "Thicket[]", /must meet @refine secret/],
  ["", "Shape", /is the abstract class Shape/],
  ["", "Locked", /refused every value that was tried: Locked\./],
  ["", "WeakRef<object>", /is WeakRef<object>, which cannot be made up/],
];

const typeList = (rows) =>
  rows.map(([tags, type]) => `typeOf<{\n/** ${tags} */\nvalue: ${type} }>()`).join(",\n");

const { tagged, unmet, sampleList, sampleStore, types, Account, Receipt, ...typeglass } = await importProject(
  {
    "main.ts": `import { type Codable, conform, type Exact, sample, type TypeArgument, typeOf } from "typeglass";
      import type { f32, i64, u64, u8 } from "typeglass";
      export { is, parse, sample, schemaOf, stringify } from "typeglass";
      export const even = (value: number) => value % 2 === 0;
      export const secret = (value: unknown) => value === "sesame";
      export const ordered = ({ from, to }: Span) => from < to;
      /** @format email */ type Email = string;
      /** @refine ordered */ interface Span { from: Date; to: Date }
      type Expression = { op: "add" | "times"; terms: [Expression, Expression, Expression] } | { op: "not"; of: Expression } | { op: "leaf" };
      interface Loop { next: Loop }
      /** @refine secret */ interface Twig { a: 1 }
      type Thicket = ${Array.from({ length: 12 }, (_, i) => `{ kind: ${i}; left: Thicket; right: Thicket }`).join(" | ")} | Twig;
      export class Account {
        #balance: number;
        constructor(balance: number) { if (balance < 50) throw new Error("Too little"); this.#balance = balance; }
        get balance() { return this.#balance; }
      }
      export abstract class Shape { sides = 3; }
      export class Locked { #key = 1; constructor(readonly name: string) { throw new Error("Locked"); } }
      export class Id { private constructor(private hex: string) {} static of(hex: string) { return new Id(hex); } text() { return this.hex; } }
      /** @pattern ^[0-9a-f]{24}$ */ type Hex = string;
      conform<Codable<Id, Hex>>({ encode: (id) => id.text(), decode: Id.of });
      export const tagged = [${typeList(TAGGED)}];
      export const unmet = [${typeList(UNMET)}];
      export const sampleList = <T>(seed: number, type?: TypeArgument<T>) => sample<[T, T]>(seed);
      export class Receipt { total = 1; }
      export const sampleStore = (seed: number) => sample<Store>(seed);
      interface Store { find(id: string): Promise<Receipt | undefined>; ready: Promise<number>; tag: symbol }
      interface Wide { ${Array.from({ length: 80 }, (_, i) => `f${i}: { rows: { deep?: { last: 1 } | null }[] }`)} }
      export const types = { account: typeOf<Account>(), expression: typeOf<Expression>(), wide: typeOf<Wide>() };`,
  },
  { compilerOptions: { lib: ["esnext", "dom"] } },
);
const { is, parse, sample, schemaOf, stringify } = typeglass;
const ajv = ajvFor("draft-2020-12");
const samplesOf = (type, count) => Array.from({ length: count }, (_, seed) => sample(seed, type));

test.each(TAGGED.map((row, i) => [...row, tagged[i]]))("%s %s: samples fit, also for Ajv", (_, __, type) => {
  const fits = ajv.compile(schemaOf(type)["~standard"].jsonSchema.input({}));
  for (const value of samplesOf(type, 20)) {
    const text = stringify(value, type);
    expect([is(value, type), fits(JSON.parse(text))], text).toEqual([true, true]);
    expect(parse(text, type)).toEqual(value);
  }
});

test.each(UNMET.map((row, i) => [...row, unmet[i]]))("%s %s has no sample", (_, __, message, type) => {
  expect(() => sample(1, type)).toThrow(message);
});

test("a seed repeats its sample, whatever was made before", () => {
  const first = samplesOf(types.expression, 50);
  expect(first.map((_, i) => sample(49 - i, types.expression)).reverse()).toEqual(first);
  expect(new Set(samplesOf(tagged[10], 200).map(({ value }) => value)).size).toBe(200);
  expect(sample("a", tagged[10])).not.toEqual(sample("b", tagged[10]));
  expect(() => sample(types.account, types.account)).toThrow(/A Type goes after it/);
});

test("every case turns up in time, even in the last field of a wide type, and samples stay small", () => {
  const expressions = samplesOf(types.expression, 200);
  expect(new Set(expressions.map(({ op }) => op))).toEqual(new Set(["add", "times", "not", "leaf"]));
  expect(Math.max(...expressions.map((each) => JSON.stringify(each).length))).toBeLessThan(3000);
  const deep = samplesOf(types.wide, 200).flatMap(({ f79 }) => f79.rows.map((row) => JSON.stringify(row)));
  expect(new Set(deep)).toEqual(new Set(["{}", '{"deep":null}', '{"deep":{"last":1}}']));
});

test("instances are real, also in a generic function", () => {
  for (const account of sampleList(1, types.account)) {
    expect(account).toBeInstanceOf(Account);
    expect(account.balance).toBeGreaterThanOrEqual(50);
  }
});

test("a function gives a sample of its result, so an interface makes a mock", async () => {
  const stores = Array.from({ length: 10 }, (_, seed) => sampleStore(seed));
  const found = await Promise.all(stores.map((store) => store.find("a")));
  expect(new Set(found.map((each) => each?.constructor))).toEqual(new Set([Receipt, undefined]));
  expect(await stores[0].ready).toBeTypeOf("number");
});
