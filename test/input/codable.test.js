import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { exportFeatures, faultsOf, FEATURE_IMPORTS, withBothEngines } from "../support/features.js";
import { buildErrors, importProject } from "../support/project.js";

const MODEL = `
  export class Money {
    #cents: bigint;
    constructor(text: string) { if (!/^\\d+$/.test(text)) throw new RangeError(\`\${text} is no amount\`); this.#cents = BigInt(text); }
    toString() { return String(this.#cents); }
  }
  export class Period { #ends: Date[]; constructor(ends: Date[]) { this.#ends = ends; } list() { return this.#ends; } }`;

const FORMS = `import { type Codable, conform } from "typeglass"; import { Money, Period } from "./model.js";
  conform<Codable<Money, string>>({ encode: String, decode: (text) => new Money(text) });
  const periods: Codable<Period, { ends: Date[] }> = { encode: (period) => ({ ends: period.list() }), decode: ({ ends }) => new Period(ends) };
  conform(periods);
  conform<Codable<URLSearchParams, string>>({ encode: String, decode: (text) => new URLSearchParams(text) });`;

const exported = await importProject(
  {
    "model.ts": MODEL,
    "forms.ts": FORMS,
    // It does not import the conformances.
    "types.ts": `${FEATURE_IMPORTS} import type { Money, Period } from "./model.js";
      ${exportFeatures(["Money", "{ prices: Map<string, Money[]> }", "{ from?: 1 } | Money", "Money[]", "{ period: Period }", "URLSearchParams"])}
      const copy = <T>(value: T[], type?: TypeArgument<T>) => glass.decode<T[]>(glass.encode<T[]>(glass.parse<T[]>(glass.stringify<T[]>(value))));
      export const copyMoney = (list: Money[]) => copy<Money>(list);
      export const schema = () => glass.parserOf<{ price: Money; period: Period }>()["~standard"].jsonSchema.input({ target: "draft-07" });`,
    "main.ts": `import "./forms.js"; export * from "./types.js"; export * from "./model.js";`,
  },
  { compilerOptions: { lib: ["esnext", "dom"] } },
);
const { Money, Period } = exported;
const types = withBothEngines(exported.types);
const five = new Money("5");

test.each([
  ["Money", five, "5"],
  ["{ from?: 1 } | Money", five, "5"],
  ["{ prices: Map<string, Money[]> }", { prices: new Map([["a", [five]]]) }, { prices: [["a", ["5"]]] }],
  [
    "{ period: Period }",
    { period: new Period([new Date(0)]) },
    { period: { ends: ["1970-01-01T00:00:00.000Z"] } },
  ],
  ["URLSearchParams", new URLSearchParams("a=1"), "a=1"],
])("%s goes through JSON, text and bytes as its form", (name, value, json) => {
  const { parse, stringify, encode, decode, coerce } = types[name];
  expect(JSON.parse(stringify(value))).toEqual(json);
  for (const back of [parse(JSON.stringify(json)), decode(encode(value)), coerce(json)]) {
    deepStrictEqual(back, value);
    expect(JSON.parse(stringify(back))).toEqual(json);
  }
});

test("a value that has its type passes through coerce, and generic functions find the form", () => {
  expect(types["Money[]"].coerce([five])[0]).toBe(five);
  expect(exported.copyMoney([five]).map(String)).toEqual(["5"]);
});

test("the schema is the form's", () => {
  expect(exported.schema().properties).toMatchObject({
    price: { type: "string" },
    period: { properties: { ends: { items: { format: "date-time" } } } },
  });
});

test("what decode throws is an issue at its path, and decode sees only its form", () => {
  const { parse, coerce, encode, decode } = types["Money[]"];
  expect(faultsOf(() => parse('["1","much","more"]'))).toEqual(["1 type", "2 type"]);
  expect(() => parse('["much"]')).toThrow("[0]: much is no amount");
  expect(() => parse("[5]")).toThrow("Expected string, but found 5");
  expect(() => coerce(["hunter2"])).toThrow("[0]: … is no amount");
  expect(faultsOf(() => types["{ period: Period }"].parse('{"period":{"ends":[1]}}'))).toEqual([
    "period.ends.0 type",
  ]);
  const bytes = encode([five]);
  bytes[bytes.indexOf("5".charCodeAt(0), 9)] = "x".charCodeAt(0);
  expect(() => decode(bytes)).toThrow(expect.objectContaining({ name: "DecodeError", offset: bytes.length }));
});

test("the fingerprint follows the form, and a conformance that has not run is named", async () => {
  const other = await importProject({
    "package.json": { name: "other", type: "module" },
    "model.ts": MODEL,
    "forms.ts": `import { type Codable, conform } from "typeglass"; import { Money } from "./model.js";
      conform<Codable<Money, number>>({ encode: Number, decode: (cents) => new Money(String(cents)) });`,
    "main.ts": `import { decode, parse } from "typeglass"; import type { Money } from "./model.js";
      export const read = (bytes: Uint8Array) => decode<Money>(bytes), readText = (text: string) => parse<Money>(text);`,
  });
  expect(() => other.read(types.Money.encode(five))).toThrow(/another shape/);
  expect(() => other.readText("5")).toThrow("conform<Codable<Money, number>>(…) has not run yet");
});

test("the build error for a class with no form shows the conformance to write", async () => {
  const errors = await buildErrors({
    "model.ts": MODEL,
    "main.ts": `import { encode, parse } from "typeglass"; import type { Money } from "./model.js";
      parse<{ price: Money }>(""); encode<Money[]>([]);`,
  });
  expect(
    errors.map(({ code, fix }) => [code, fix.includes("conform<Codable<Money, string>>({ encode")]),
  ).toEqual([
    ["no-json-form", true],
    ["not-encodable", true],
  ]);
});
