import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { diff, openFiles } from "typeglass/inspector";
import { expect, test } from "vitest";
import { buildSource } from "./support/builds.js";

// Each case is: the old type, the new one, and a value that only the old one lets in.
const NARROWED = {
  NumberToPattern: ["{ [key: number]: string }", "{ [key: `${number}`]: number }", { 1: "a" }],
  OverlappingPatterns: ["{ [key: `a${string}`]: string }", "{ [key: `${string}b`]: number }", { ab: "a" }],
  LongerPrefix: ["{ [key: `a${string}`]: string }", "{ [key: `ab${string}`]: number }", { ab: "a" }],
  ExactFewerKeys: ["Exact<{ [key: string]: 1 }>", "Exact<{ [key: number]: 1 }>", { a: 1 }],
  ExactFieldRemoved: ["Exact<{ a?: 1; [key: number]: 1 }>", "Exact<{ [key: number]: 1 }>", { a: 1 }],
  OptionalToArray: ["[number?]", "number[]", [undefined]],
  OptionalToRest: ["[string, number?]", "[string, ...number[]]", ["a", undefined]],
  OptionalToSignature: ["{ a?: number }", "{ [key: string]: number }", { a: undefined }],
  KeyTagged: ["Record<string, 1>", "Record<Short, 1>", { long: 1 }],
  KeyTagTightened: ["{ [key: Short]: 1 }", "{ [key: Letter]: 1 }", { ab: 1 }],
  KeyTagReplaced: ["{ [key: Short]: 1 }", "{ [key: Lower]: 1 }", { A: 1 }],
  NumberKeyTagged: ["{ [key: number]: 1 }", "{ [key: Natural]: 1 }", { "-1": 1 }],
  PatternUnderTaggedKey: ["{ [key: `a${string}`]: 1 }", "{ [key: Short]: 1 }", { along: 1 }],
  FieldUnderTaggedKey: [
    "{ long?: 1; [key: Short]: 1 | undefined }",
    "{ [key: Short]: 1 | undefined }",
    { long: 1 },
  ],
  FieldUnderTaggedNumber: ['{ "-1": 1 }', "{ [key: Natural]: 1 }", { "-1": 1 }],
  ValueUnderTaggedKey: ["{ ab: 2 }", "{ [key: Lower]: 1 }", { ab: 2 }],
  NominalFieldTagged: ["Account", "Account", { balance: -1 }],
};

const SAFE = {
  OtherPrefix: ["{ [key: `a-${string}`]: 1 }", "{ [key: `a-${string}`]: 1; [key: `b-${string}`]: 2 }"],
  OtherSuffix: ["{ [key: `${string}-a`]: 1 }", "{ [key: `${string}-a`]: 1; [key: `${string}-b`]: 2 }"],
  SymbolsAdded: ["{ [key: number]: 1 }", "{ [key: number]: 1; [key: symbol]: 2 }"],
  ExactMoreKeys: ["Exact<{ [key: number]: 1 }>", "Exact<{ [key: string]: 1 }>"],
  ExactFieldCovered: ["Exact<{ a: 1 }>", "Exact<{ [key: string]: 1 }>"],
  KeyTagDropped: ["{ [key: Short]: 1 }", "{ [key: string]: 1 }"],
  KeyTagLoosened: ["{ [key: Letter]: 1 }", "{ [key: Short]: 1 }"],
  ExactKeyTagLoosened: ["Exact<{ [key: Letter]: 1 }>", "Exact<{ [key: Short]: 1 }>"],
  FieldMeetsKeyTag: ["{ ab: 1 }", "{ [key: Short]: 1 }"],
  DeclaredFieldIsExempt: ["{ long: 1 }", "{ long: 1; [key: Short]: 1 }"],
  TaggedKeyOtherValue: ["{ [key: Lower]: 1 }", "{ [key: Lower]: 1 | 2 }"],
};

const TAGGED_KEYS = `
  /** @maxLength 1 */ type Letter = string;
  /** @maxLength 2 */ type Short = string;
  /** @pattern ^[a-z]+$ */ type Lower = string;
  /** @minimum 0 */ type Natural = number;`;

async function buildSide(side) {
  const cases = Object.entries({ ...NARROWED, ...SAFE });
  const folder = await buildSource(`import { type Exact, is, typeOf } from "typeglass";
    ${TAGGED_KEYS}
    class Account { private secret = 1; ${side ? "\n/** @minimum 0 */" : ""} balance = 0 }
    const revived = (held: any) => ("balance" in held ? Object.assign(new Account(), held) : held);
    ${cases.map(([name, types]) => `interface ${name} { held: ${types[side]} }`).join("\n")}
    export const kept = [${cases.map(([name]) => `typeOf<${name}>()`)}];
    export const checks = { ${cases.map(([name]) => `${name}: (held: unknown) => is<${name}>({ held: revived(held) })`)} };`);
  return { folder, ...(await import(pathToFileURL(join(folder, "main.js")).href)) };
}

const [older, newer] = [await buildSide(0), await buildSide(1)];
const forwards = await diff(openFiles(older.folder), openFiles(newer.folder));
const backwards = await diff(openFiles(newer.folder), openFiles(older.folder));
const breaksOf = ({ types }, name) => types.find((type) => type.name === name).breaks;

test.each(Object.entries(NARROWED))("%s refuses an old value, and so is a break", (name, [, , value]) => {
  expect([older.checks[name](value), newer.checks[name](value)]).toEqual([true, false]);
  expect(breaksOf(forwards, name)).toContain("writers");
  expect(breaksOf(backwards, name)).toContain("readers");
});

test.each(Object.keys(SAFE))("%s breaks no writer", (name) => {
  expect(breaksOf(forwards, name)).not.toContain("writers");
});

test("a change to the tags of a key is named, with what it breaks", () => {
  expect(forwards.types.find(({ name }) => name === "KeyTagTightened").changes).toEqual([
    {
      path: "held[string]",
      description: "constraints on keys changed from @maxLength 2 to @maxLength 1",
      breaks: ["writers"],
    },
  ]);
});
