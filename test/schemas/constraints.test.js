import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enginesOf, IMPORTS, verdictOf } from "../casting/engines.js";
import { buildErrors, bundle, createProject, importProject } from "../support/project.js";
import { ajvFor } from "./ajv.js";

const seed = Number(process.env.SEED ?? 1);

/** The tag, its type, the same in JSON Schema, and values on both sides of it. */
const NUMBERS = [-1, -0, 0, 0.5, 1, 2, 2.5, 3, 5, 1e21];
const TEXTS = ["", "a", "ab", "abc", "😀", "😀😀", "😀😀😀", "a@b", "a b", "a\nb", "É", "{a}", "a/b", '"a"'];
const LISTS = [
  [],
  [1],
  [1, 1],
  [1, "1"],
  [0, -0],
  [[1], [1]],
  [[1], [2]],
  [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  [{}, []],
  [1, 2, 3],
];
const OBJECTS = [{}, { a: 1 }, { a: 1, b: 1 }];
const KEYWORDS = [
  ...[
    ["minimum", 1],
    ["minimum", -0.5],
    ["maximum", 2.5],
    ["exclusiveMinimum", 0],
    ["exclusiveMaximum", 3],
    ["multipleOf", 2.5],
  ].map((each) => [...each, "number", NUMBERS.slice(0, -1)]),
  ...[
    ["minLength", 2],
    ["maxLength", 2],
    ...["^a", "^\\S+@\\S+$", "^a b$", "^\\p{Lu}$", "^\\{a\\}$", "a/b", '^"a"$', "^.{2}$"].map((each) => [
      "pattern",
      each,
    ]),
  ].map((each) => [...each, "string", TEXTS]),
  ...[
    ["minItems", 2],
    ["maxItems", 1],
    ["uniqueItems", true],
  ].map((each) => [...each, "unknown[]", LISTS]),
  ...[
    ["minProperties", 1],
    ["maxProperties", 1],
  ].map((each) => [...each, "Record<string, number>", OBJECTS]),
];

const FORMATS = {
  date: ["2024-02-29", "2023-02-29", "2024-13-01", "2024-1-01", "1900-02-29"],
  time: [
    "12:00:00Z",
    "23:59:59.5+01:00",
    "24:00:00Z",
    "12:00:00",
    "12:00:60Z",
    "23:59:60Z",
    "00:59:60+01:00",
  ],
  "date-time": [
    "2024-05-31T12:00:00Z",
    "2024-05-31t12:00:00.123-08:00",
    "2024-05-31",
    "2024-04-31T12:00:00Z",
  ],
  duration: ["P1Y2M3DT4H5M6S", "P2W", "PT1S", "P", "PT", "P1S", "P1W2D"],
  email: [
    "a@example.com",
    "a.b+c@x.example.com",
    "a@b",
    "a..b@example.com",
    "a@@example.com",
    "a b@example.com",
    "a@-x.com",
  ],
  hostname: [
    "example.com",
    "a-b.c",
    "localhost",
    "example.com.",
    "-a.com",
    "a..b",
    `${"a".repeat(64)}.com`,
    "",
  ],
  ipv4: ["127.0.0.1", "255.255.255.255", "256.0.0.1", "01.2.3.4", "1.2.3", "1.2.3.4."],
  ipv6: [
    "::",
    "::1",
    "1:2:3:4:5:6:7:8",
    "::ffff:1.2.3.4",
    "1::2::3",
    "1:2:3:4:5:6:7",
    "12345::",
    ":::",
    "1.2.3.4",
  ],
  uri: ["https://example.com/a?b#c", "mailto:a@example.com", "/a", "https://example.com/a b", "a:%zz", ""],
  "uri-reference": ["/a?b", "#c", "", "a b", "\\a"],
  uuid: [
    "123e4567-e89b-12d3-a456-426614174000",
    "123e4567e89b12d3a456426614174000",
    "g23e4567-e89b-12d3-a456-426614174000",
  ],
  "json-pointer": ["", "/a/0", "/a~1b", "a", "/~2"],
  regex: ["^a+$", "(", "[b-a]"],
};

const ORACLE_CASES = [
  ...KEYWORDS.map(([name, limit, type, values]) => [`@${name} ${limit}`, type, { [name]: limit }, values]),
  ["@integer", "number", { type: "integer" }, NUMBERS],
  ...Object.entries(FORMATS).map(([format, values]) => [`@format ${format}`, "string", { format }, values]),
];

/** A declaration of T, values that fit it, and values that do not. */
const PLACES = [
  [
    "interface T { /** @minimum 1 */ a: number; /** @maximum 1 */ b: number }",
    [
      { a: 1, b: 1 },
      { a: 2, b: 0 },
    ],
    [
      { a: 0, b: 1 },
      { a: 1, b: 2 },
    ],
  ],
  [
    "interface T {\n a: number; /** @minimum 1 */\n b: number, /** @maximum -1 */\n}",
    [{ a: 1, b: -1 }],
    [
      { a: 0, b: -1 },
      { a: 1, b: 1 },
    ],
  ],
  [
    "interface T {\r\n /**\r\n  * Text.\r\n  * @minimum 1\r\n  * @maximum 2\r\n  */\r\n a: number }",
    [{ a: 1 }],
    [{ a: 0 }, { a: 3 }],
  ],
  ["/** @minimum 1 @maximum 2 **/ type T = number", [1, 2], [0, 3, NaN]],
  ["/** @minimum 1 */\n/** @maximum 2 */\ntype T = number", [1], [0, 3]],
  ["/** @minimum 5 */\n\n/** Not `@maximum 0`, nor a@maximum.com. */\ntype T = number", [1], ["a"]],
  [
    "/** @minLength 1 */ type Name = string; interface T { all: Name[]; other: string }",
    [{ all: ["a"], other: "" }],
    [{ all: [""], other: "" }],
  ],
  ["/** @minLength 1 */ type Name = string;\n/** @maxLength 2 */ type T = Name", ["a"], ["", "abc"]],
  [
    "/** @minimum 1 */ type Count = number; interface Box<V> { v: V } type T = [Box<Count>, Box<number>]",
    [[{ v: 1 }, { v: 0 }]],
    [[{ v: 0 }, { v: 0 }]],
  ],
  [
    "/** @minLength 1 */ type Name = string; type T = Map<Name, Set<Name>>",
    [new Map([["a", new Set("a")]])],
    [new Map([["", new Set()]]), new Map([["a", new Set([""])]])],
  ],
  ["/** @minimum 1 */ type Count = number; type T = Record<string, Count>", [{ a: 1 }], [{ a: 0 }]],
  ["/** @pattern ^x */ type Key = string; type T = Record<Key, number>", [{ x: 1 }], [{ x: "a" }]],
  ["interface T { /** @minimum 1 */ [key: string]: number }", [{ a: 1 }], [{ a: 0 }]],
  [
    "interface T { /** @minimum 1 @minLength 2 */ a?: number | string | null }",
    [{}, { a: null }, { a: 1 }, { a: "ab" }],
    [{ a: 0 }, { a: "a" }],
  ],
  [
    "interface A { /** @minimum 1 */ a: number; b: 1 } type T = Partial<Omit<A, 'b'>>",
    [{}, { a: 1 }],
    [{ a: 0 }],
  ],
  ["interface A { /** @minimum 1 */ a: number } interface T extends A { b?: 1 }", [{ a: 1 }], [{ a: 0 }]],
  ["interface A { /** @minimum 1 */ a: number } type T = A['a']", [1], [0]],
  [
    "interface A { /** @minimum 1 */ a: number } type T = A & { /** @maximum 2 */ a: number }",
    [{ a: 1 }],
    [{ a: 0 }, { a: 3 }],
  ],
  [
    "interface A { /** @minimum 1 */ a: number } type T = import('typeglass').Exact<A>",
    [{ a: 1 }],
    [{ a: 0 }, { a: 1, b: 1 }],
  ],
  [
    "class T { /** @minimum 1 */ a = 1; constructor(/** @maximum 1 */ public b: number) {} }",
    [{ a: 1, b: 1 }],
    [
      { a: 0, b: 1 },
      { a: 1, b: 2 },
    ],
  ],
  ["/** @minLength 2 */ type T = string & { brand: 1 }", ["ab"], ["a"]],
  ["/** @maxLength 3 */ type T = `a${string}`", ["abc"], ["abcd", "b"]],
  ["type T = [/** @minimum 1 */ a: number, /** @maximum 1 */ b?: number]", [[1], [2, 1]], [[0], [1, 2]]],
  ["interface B<V> { /** @minimum 1 */ v: V } type T = B<number>", [{ v: 1 }], [{ v: 0 }]],
  ["/** @minimum 2 */ type T = 1 | 2 | 3", [2, 3], [1]],
  [
    "/** @maximum 9007199254740993 @multipleOf 3 */ type T = bigint",
    [9007199254740993n, 0n],
    [9007199254740996n, 1n],
  ],
  ["/** @minimum 1 */ type T = import('typeglass').u8", [1], [0, 256]],
  ["/** @multipleOf 0.01 */ type T = number", [0.3, 19.99, 0], [0.001, Infinity]],
  ["/** @minItems 1 */ type T = Set<number>", [new Set([1])], [new Set()]],
  ["/** @maxItems 2 */ type T = [1, ...2[]]", [[1, 2]], [[1, 2, 2]]],
  ["/** @uniqueItems false */ type T = 1[]", [[1, 1]], [[2]]],
  ["/** @minProperties 1 */ interface T { a?: 1; b?: 1 }", [{ b: 1 }], [{}]],
  [
    "interface T { /** @maxItems 1 */ all: T[] }",
    [{ all: [{ all: [] }] }],
    [{ all: [{ all: [{ all: [] }, { all: [] }] }] }],
  ],
  ["interface L<V> { /** @minItems 1 */ all: V[] } type T = L<1>", [{ all: [1] }], [{ all: [] }]],
];

const { tagged, placed, messages, listOf, word } = await importProject({
  ...Object.fromEntries(PLACES.map(([source], i) => [`place${i}.ts`, `${source}\nexport type { T };`])),
  "main.ts": `${IMPORTS} import type { TypeArgument } from "typeglass";
    ${PLACES.map((_, i) => `import type { T as P${i} } from "./place${i}.js";`).join("\n")}
    ${ORACLE_CASES.map(([tag, type], i) => `/** ${tag} */\ntype T${i} = ${type};`).join("\n")}
    export const tagged = [${ORACLE_CASES.map((_, i) => enginesOf(`T${i}`))}];
    export const placed = [${PLACES.map((_, i) => enginesOf(`P${i}`))}];
    interface Form {
      /** @minimum 18 "Adults only, ask @maximum" */ age: number;
      /**
       * @minLength 3 Too short </script>
       * @pattern ^[a-z ]+$ "Lower case"
       */
      name: string;
      /** @uniqueItems - No repeats */ tags: string[];
      /** @maxLength 1 */ initial: string | null;
    }
    export const messages = ${enginesOf("Form")};
    /** @minLength 1 */ type Word = string;
    interface Full<T> { /** @minItems 1 */ all: T[] }
    export const word = typeOf<Word>();
    export const listOf = <T>(value: unknown, type?: TypeArgument<T>) => is<Full<T>>(value);`,
});

describe("each tag means what it does in JSON Schema", () => {
  const ajv = ajvFor("draft-2020-12");
  test.each(ORACLE_CASES.map((each, i) => [...each, i]))("%s", (_tag, _type, schema, values, i) => {
    const expected = values.filter((value) => ajv.validate(schema, value));
    expect(values.filter((value) => verdictOf(tagged[i], value))).toEqual(expected);
    expect(values.filter((value) => verdictOf(tagged[i], value) === true)).toEqual(expected);
    expect([0, values.length]).not.toContain(expected.length);
  });

  test("@uniqueItems, on random lists", () => {
    const engines = tagged[ORACLE_CASES.findIndex(([tag]) => tag.startsWith("@uniqueItems"))];
    const { item } = fc.letrec((tie) => ({
      item: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(0, "0", null, "a"),
        fc.array(tie("item"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom("a", "0"), tie("item"), { noNullPrototype: true }),
      ),
    }));
    const agrees = (list) => verdictOf(engines, list) === ajv.validate({ uniqueItems: true }, list);
    fc.assert(fc.property(fc.array(item, { maxLength: 4 }), agrees), { seed, numRuns: 2000 });
  });
});

test.each(PLACES.map((each, i) => [...each, i]))("%j", (_source, accepted, rejected, i) => {
  expect([...accepted, ...rejected].map((value) => verdictOf(placed[i], value))).toEqual([
    ...accepted.map(() => true),
    ...rejected.map(() => false),
  ]);
});

test("issues carry the tag's own message, or say what was wanted", () => {
  const { issues } = messages.validate({ age: 1, name: "A", tags: ["a", "a"], initial: "ab" });
  expect(issues.map(({ path, message }) => `${path}: ${message}`)).toEqual([
    "age: Adults only, ask @maximum",
    "name: Too short </script>",
    "name: Lower case",
    "tags: No repeats",
    "initial: Expected at most 1 character",
  ]);
});

test("tags hold in a type that is instantiated at run time, and can be reflected", () => {
  expect([["a"], [""], []].map((all) => listOf({ all }, word))).toEqual([true, false, false]);
  expect(word.constraints).toEqual([{ name: "minLength", limit: 1 }]);
});

const BAD_TAGS = [
  ["@minLength 1", "number", "@minLength is for strings, but the type is number"],
  ["@minimum 1", "string[]", "@minimum is for numbers, but the type is string[]"],
  ["@minItems 1", "Date", "@minItems is for arrays, but the type is Date"],
  ["@minimum 0.5", "bigint", "@minimum is for numbers"],
  ["@minimum one", "number", "@minimum needs a number"],
  ["@maximum", "number", "@maximum needs a number"],
  ["@multipleOf 0", "number", "@multipleOf needs a positive number"],
  ["@maxLength -1", "string", "@maxLength needs a whole number"],
  ["@pattern (", "string", "@pattern needs a regular expression"],
  ["@format emial", "string", '@format does not know "emial"'],
];
const badTypes = BAD_TAGS.map(([tag, type], i) => `export interface B${i} { /** ${tag} */ a: ${type} }`).join(
  "\n",
);
const usesOf = (module) => `import { is } from "typeglass"; import type * as bad from "${module}";
  export const all = [${BAD_TAGS.map((_, i) => `\n(value: unknown) => is<bad.B${i}>(value)`)}];`;

test("a tag that does not fit fails the build, and points to itself", async () => {
  const errors = await buildErrors({ "bad.ts": badTypes, "main.ts": usesOf("./bad.js") });
  expect(
    errors.map(({ code, message, notes: [{ location }] }) => [code, message, location.line, location.column]),
  ).toEqual(
    BAD_TAGS.map(([, , message], i) => ["bad-constraint", expect.stringContaining(message), i + 1, 27]),
  );
  expect(errors.at(-1).fix).toMatch(/^Did you mean email\?/);
});

test("in a dependency it is ignored, and a tag that fits is not", async () => {
  const { all, isGood } = await importProject({
    "node_modules/bad/index.d.ts": `${badTypes}\nexport interface Good { /** @minimum 1 @minLength 1 */ a: number }`,
    "main.ts": `${usesOf("bad")} export const isGood = (value: unknown) => is<bad.Good>(value);`,
  });
  const values = [0, [], new Date(), 0n, 0, 0, 1, "a", "a", "a"];
  expect(all.map((check, i) => check({ a: values[i] }))).toEqual(values.map(() => true));
  expect([isGood({ a: 1 }), isGood({ a: 0 })]).toEqual([true, false]);
});

test("a bundle pays only for the tags that its types have", async () => {
  const programOf = (call, tag) =>
    `import { ${call} } from "typeglass"; interface User { id: number; /** ${tag} */ name: string } console.log(${call}<User>(globalThis));`;
  const folder = createProject({
    "plain.ts": programOf("validate", ""),
    "bounded.ts": programOf("validate", "@maxLength 9"),
    "email.ts": programOf("validate", "@format email"),
  });
  const entryPoints = ["plain.ts", "bounded.ts", "email.ts"];
  const { outputFiles } = await bundle(folder, { entryPoints, minify: true, write: false });
  const [plain, bounded, email] = outputFiles.map(({ text }) => text);
  expect(plain).not.toContain("codePointAt");
  expect(bounded).toContain("codePointAt");
  const [ofEmail, ofUuid] = ["{1,63}", "{12}"];
  expect([bounded.includes(ofEmail), email.includes(ofEmail), email.includes(ofUuid)]).toEqual([
    false,
    true,
    false,
  ]);
});
