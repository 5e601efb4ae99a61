import { Decimal128, ObjectId } from "bson";
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { ajvFor } from "../../schemas/ajv.js";
import { bundle, expectToCompile } from "../../support/project.js";
import { exportsOf, faultsOf, issuesThrownBy, projectWith } from "./support.js";

const packages = ["bson", "decimal.js"];
const folder = projectWith(packages, {
  "forms.ts": `import { Decimal128, ObjectId } from "bson";
    import { Decimal } from "decimal.js";
    import { type Codable, conform } from "typeglass";
    /** @pattern ^[0-9a-f]{24}$ */
    type Hex = string;
    conform<Codable<ObjectId, Hex>>({ encode: (id) => id.toHexString(), decode: (text) => new ObjectId(text) });
    conform<Codable<Decimal, string>>({ encode: (number) => number.toString(), decode: (text) => new Decimal(text) });
    conform<Codable<Decimal128, string>>({ encode: (number) => number.toString(), decode: (text) => Decimal128.fromString(text) });
    declare module "typeglass" {
      interface CodableForms {
        objectId: Codable<ObjectId, string>;
        decimal: Codable<Decimal, string>;
        decimal128: Codable<Decimal128, string>;
      }
    }`,
  "main.ts": `import type { Decimal128, ObjectId } from "bson";
    import type { Decimal } from "decimal.js";
    import { coerce, decode, encode, is, parse, parserOf, stringify, type TypeArgument } from "typeglass";
    import "./forms.js";
    export interface Invoice { _id: ObjectId; total: Decimal; tax?: Decimal128; lines: { price: Decimal | null }[] }
    interface Page<Item> { items: Item[] }
    export const fits = (value: unknown) => is<Invoice>(value);
    export const read = (text: string) => parse<Invoice>(text);
    export const write = (invoice: Invoice) => stringify<Invoice>(invoice);
    export const fromText = (source: unknown) => coerce<Invoice>(source);
    export const toBytes = (invoice: Invoice) => encode<Invoice>(invoice);
    export const fromBytes = (bytes: Uint8Array) => decode<Invoice>(bytes);
    export const parser = parserOf<Invoice>();
    const readPage = <Item>(text: string, _type?: TypeArgument<Item>) => parse<Page<Item>>(text);
    export const readPrices = (text: string) => readPage<Decimal>(text);`,
  "types.ts": `import { Decimal } from "decimal.js";
    import type { Coercible } from "typeglass";
    import { type Invoice, parser, read } from "./main.js";
    import { typeIs } from "./same.js";

    typeIs<Decimal>()(read("").total);
    declare const types: NonNullable<(typeof parser)["~standard"]["types"]>;
    typeIs<Invoice>()(types.output);
    typeIs<{ _id: string; total: string; tax?: string; lines: { price: string | null }[] }>()(types.input);
    export const sent: Coercible<Invoice> = { _id: "", total: new Decimal(1), lines: [{ price: "1" }] };`,
});
const { fits, read, write, fromText, toBytes, fromBytes, parser, readPrices } = await exportsOf(
  folder,
  packages,
);

const json = {
  _id: "507f1f77bcf86cd799439011",
  total: "12345678901234567890.12",
  tax: "0.10",
  lines: [{ price: "0.1" }, { price: null }],
};
const invoice = {
  _id: new ObjectId(json._id),
  total: new Decimal(json.total),
  tax: Decimal128.fromString(json.tax),
  lines: [{ price: new Decimal("0.1") }, { price: null }],
};

test("the types follow the conformances", () => expectToCompile(folder));

test("a check wants the instances, not their forms", () => {
  expect([fits(invoice), fits(json), fits({ ...invoice, total: invoice.tax })]).toEqual([true, false, false]);
});

test("JSON, also inside a generic function", () => {
  expect(JSON.parse(write(invoice))).toEqual(json);
  expect(read(JSON.stringify(json))).toStrictEqual(invoice);
  expect(parser["~standard"].validate(json).value).toStrictEqual(invoice);
  expect(readPrices('{"items":["0.1"]}').items).toStrictEqual([new Decimal("0.1")]);
});

test("text, and instances that are handed over as they are", () => {
  const query = `_id=${json._id}&total=${json.total}&tax=0.10&lines[0][price]=0.1`;
  expect(fromText(new URLSearchParams(query))).toStrictEqual({
    ...invoice,
    lines: invoice.lines.slice(0, 1),
  });
  expect(fromText(invoice).total).toBe(invoice.total);
});

test("bytes", () => {
  expect(fromBytes(toBytes(invoice))).toStrictEqual(invoice);
});

test("the JSON Schema describes the forms, with their tags", () => {
  const schema = parser["~standard"].jsonSchema.input({ target: "draft-2020-12" });
  const accepts = ajvFor("draft-2020-12").compile(schema);
  expect([json, { ...json, _id: "1" }, { ...json, total: 1 }].map((each) => accepts(each))).toEqual([
    true,
    false,
    false,
  ]);
});

test("a form's own tags are checked", () => {
  const bad = { ...json, _id: "nothex" };
  expect(faultsOf(issuesThrownBy(() => read(JSON.stringify(bad))))).toEqual(["_id pattern"]);
  expect(faultsOf(issuesThrownBy(() => fromText(bad)))).toEqual(["_id pattern"]);
});

test("what a package throws is an issue at its path, which coerce tells without the input", () => {
  const bad = { ...json, tax: "hunter2", lines: [{ price: "hunter2" }] };
  const faults = ["tax type", "lines.0.price type"];
  expect(faultsOf(issuesThrownBy(() => read(JSON.stringify(bad))))).toEqual(faults);
  const issues = issuesThrownBy(() => fromText(bad));
  expect(faultsOf(issues)).toEqual(faults);
  expect(issues[1].message).toBe("[DecimalError] Invalid argument: …");
  expect(JSON.stringify(issues)).not.toContain("hunter2");
});

test("with no conformance, reading an ObjectId fails the build, which shows the one to write", async () => {
  const main = `import type { ObjectId } from "bson";
    import { parse, parserOf } from "typeglass";
    export const read = (text: string) => parse<{ id: ObjectId }>(text);
    export const parser = parserOf<ObjectId[]>();`;
  const { errors } = await bundle(projectWith(packages, { "main.ts": main })).catch((failure) => failure);
  expect(errors.map(({ detail }) => [detail.code, detail.fix])).toEqual(
    Array(2).fill(["no-json-form", expect.stringContaining("conform<Codable<ObjectId, string>>({ encode")]),
  );
});

test("with no conformance, an ObjectId is refused with the one to write", async () => {
  const main = `import { ObjectId } from "bson";
    import { stringify } from "typeglass";
    export const write = () => stringify<{ id: ObjectId }>({ id: new ObjectId() });`;
  const { write } = await exportsOf(projectWith(packages, { "main.ts": main }), packages);
  expect(write).toThrow("conform<Codable<ObjectId, string>>");
});
