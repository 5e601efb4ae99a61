import { expect, test } from "vitest";
import { generateIn, importPlain } from "../generate/support.js";
import { exportFeatures, faultsOf, FEATURE_IMPORTS, withBothEngines } from "../support/features.js";
import { buildErrors, bundle, createProject, importProject } from "../support/project.js";

const MODEL = `import type { Fault } from "typeglass";
  export const asked: unknown[] = [];
  export const isEven = (n: number) => asked.push(n) > 0 && n % 2 === 0;
  export function ordered(range: Range): true | Fault[] {
    asked.push(range);
    return range.from.getTime() <= range.to.getTime() || [{ path: ["to"], message: "Ends too early", code: "order" }, { message: "Check both" }];
  }
  export const isPositive = (wallet: Wallet) => wallet.total() > 0;
  export const isOffered = (size: "s" | "l") => size === "s";
  export const explode = (_: string): boolean => { throw new Error("No such user"); };
  export const folded = (text: string) => text.trim().toLowerCase();
  export const sorted = (list: number[]) => [...list].sort();
  /** @refine isEven "Must be even" */ export type Even = number;
  /** @refine ordered */ export interface Range { from: Date; to: Date }
  export interface Stay extends Range { room: string }
  /** @refine isPositive */ export class Wallet { private coins = [1]; total() { return this.coins.length; } }
  export interface Shirt { /** @refine isOffered */ size: "s" | "l" | null }
  export interface Login { /** @refine explode */ name: string }
  export interface Contact { /** @normalize folded @format email */ email?: string; /** @normalize sorted */ ranks: number[] }`;

const NAMES = [
  "Even",
  "Even[]",
  "Record<string, Even | null>",
  "Range",
  "Stay",
  "Range & { note?: string }",
  "Readonly<Stay>",
  "Wallet",
  "Shirt",
  "Login",
  "Contact",
  "Partial<{ n: Even }>",
];
const exported = await importProject({
  "model.ts": MODEL,
  "main.ts": `${FEATURE_IMPORTS} import type { Contact, Even, Login, Range, Shirt, Stay, Wallet } from "./model.js";
    export * as m from "./model.js";
    ${exportFeatures(NAMES)}
    const allAre = <T>(value: unknown, type?: TypeArgument<T>) => glass.is<T[]>(value);
    export const areEven = (value: unknown) => allAre<Even>(value);
    export const schema = () => glass.schemaOf<Even>()["~standard"].jsonSchema.input({ target: "draft-07" });`,
});
const { m } = exported;
const types = withBothEngines(exported.types);
const [early, late] = [new Date(0), new Date(1000)];
const [forwards, backwards] = [
  { from: early, to: late, room: "" },
  { from: late, to: early, room: "" },
];

test.each([
  ["Even", 2, 3, ["refine"]],
  ["Even[]", [2], [2, 3], ["1 refine"]],
  ["Record<string, Even | null>", { a: null }, { a: 3 }, ["a refine"]],
  ["Partial<{ n: Even }>", {}, { n: 3 }, ["n refine"]],
  ["Range", forwards, backwards, ["to order", "refine"]],
  ["Stay", forwards, backwards, ["to order", "refine"]],
  ["Range & { note?: string }", forwards, backwards, ["to order", "refine"]],
  ["Readonly<Stay>", forwards, backwards, ["to order", "refine"]],
  ["Shirt", { size: "s" }, { size: "l" }, ["size refine"]],
  ["Wallet", new m.Wallet(), Object.assign(new m.Wallet(), { coins: [] }), ["refine"]],
])("a rule on %s holds in every feature", (name, good, bad, faults) => {
  const { is, validate, parse, stringify, encode, decode, coerce } = types[name];
  expect([good, parse(stringify(good)), decode(encode(good)), coerce(good), bad].map(is)).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);
  expect(validate(bad).issues.map(({ path, code }) => `${path.join(".")} ${code}`.trim())).toEqual(faults);
  for (const action of [() => parse(JSON.stringify(bad)), () => stringify(bad), () => coerce(bad)])
    expect(faultsOf(action)).toEqual(faults);
  expect(() => encode(bad)).toThrow(expect.objectContaining({ name: "EncodeError" }));
});

test("bytes that break a rule are refused", () => {
  const bytes = types.Even.encode(2);
  new DataView(bytes.buffer).setFloat64(bytes.length - 8, 3, true);
  expect(() => types.Even.decode(bytes)).toThrow(/breaks a constraint/);
});

test("a rule is never given a value of another shape", () => {
  m.asked.length = 0;
  for (const value of [null, "2", { from: early }, { from: "1970-01-01", to: 1 }, []]) {
    for (const { is, validate, parse, stringify, encode } of [types.Range, types.Even]) {
      expect([is(value), validate(value).issues.length > 0]).toEqual([false, true]);
      for (const action of [() => parse(JSON.stringify(value)), () => stringify(value), () => encode(value)])
        expect(action).toThrow();
    }
  }
  expect(m.asked).toEqual([]);
});

test("its words are the tag's, the fault's, or what it threw", () => {
  const messages = (name, value) => types[name].validate(value).issues.map(({ message }) => message);
  expect([messages("Even", 1), messages("Range", backwards), messages("Login", { name: "" })]).toEqual([
    ["Must be even"],
    ["Ends too early", "Check both"],
    ["No such user"],
  ]);
});

test("it follows a type into a generic function, and stays out of the schema", () => {
  expect([exported.areEven([2]), exported.areEven([1])]).toEqual([true, false]);
  expect(exported.schema()).toEqual({ $schema: expect.any(String), type: "number" });
});

test("only coerce normalizes, and before the constraints", () => {
  const { coerce, parse } = types.Contact;
  expect(coerce({ email: " Ada@Example.com ", ranks: ["2", "1"] })).toEqual({
    email: "ada@example.com",
    ranks: [1, 2],
  });
  expect(coerce({ email: "  " })).toEqual({ ranks: [] });
  expect(parse('{"email":"Ada@example.com","ranks":[2,1]}')).toEqual({
    email: "Ada@example.com",
    ranks: [2, 1],
  });
});

test("rules hold in a generated module, with no plugin", async () => {
  const folder = createProject({
    "types.ts": MODEL,
    "main.ts": `import { coerce, is } from "typeglass"; import { Contact, Even } from "./types.glass.js";
      export const results = [is(2, Even), is(1, Even), coerce({ email: "A@example.com" }, Contact).email];`,
  });
  generateIn(folder);
  expect((await importPlain(folder)).results).toEqual([true, false, "a@example.com"]);
});

test("a rule that names nothing, or a function of the wrong type, fails the build", async () => {
  const tags = [
    "refine",
    "refine missing",
    "refine limit",
    "refine forText",
    "refine later",
    "refine needsTwo",
    "normalize toText",
    "refine hidden",
  ];
  const errors = await buildErrors({
    "model.ts": `export const limit = 1, forText = (text: string) => !text, later = async (n: number) => n > 0;
      export const needsTwo = (n: number, other: number) => n > other, toText = (n: number) => String(n);
      const hidden = (n: number) => n > 0;
      ${tags.map((tag, i) => `/** @${tag} */ export type T${i} = number;`).join("\n")}`,
    "main.ts": `import { is } from "typeglass"; import type * as m from "./model.js";
      ${tags.map((_, i) => `is<m.T${i}>(0);`).join("\n")}`,
  });
  expect(errors.map(({ message }) => message)).toEqual(
    [
      "needs the name of a function",
      "missing, which is not in scope",
      "limit, which is no function",
      "takes string, not number",
      "returns Promise<boolean>",
      "needs more than one argument",
      "toText, which returns string",
      "hidden is needed at run time",
    ].map((text) => expect.stringContaining(text)),
  );
});

test("a rule that a mapped type cannot keep is reported", async () => {
  const folder = createProject({
    "model.ts": MODEL,
    "main.ts": `import { is } from "typeglass"; import type { Range, Stay } from "./model.js";
      is<Partial<Range>>(0);
      is<Omit<Stay, "room">>(0);
      is<Record<"a", Range>>(0); is<{ [K in keyof Range]: string }>(0);`,
  });
  const { warnings } = await bundle(folder);
  expect(
    warnings.map(({ location, text }) => [location.line, text.includes("@refine on Range is not checked")]),
  ).toEqual([
    [2, true],
    [3, true],
  ]);
});
