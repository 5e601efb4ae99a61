// Specialised `parse`, `stringify`, `parserOf` and `schemaOf` against the ones that work from records.

import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readWebhooks } from "../support/corpora.js";
import { declarationsOf, randomCases, typeText } from "../casting/random-types.js";
import { importProject } from "../support/project.js";

const seed = Number(process.env.SEED ?? 1);
const cases = [true, false].flatMap((json) =>
  randomCases({ seed, types: 130, valuesPerType: 12, json }).map((each) => ({
    ...each,
    name: each.name + (json ? "j" : ""),
  })),
);

/** Random types seldom revive anything in a shape that is specialised. */
const WRITTEN = [
  "{ a: Date; b?: bigint; c: string | undefined; kind: unknown }",
  "Exact<{ a: Date | null; b?: { a?: number } }>",
  '{ kind: "a"; a: Date[] } | { kind: "b" | 1; a: string } | bigint | null',
  "{ a?: Date } | Date | number[]",
  "Record<string, Date | { a: number }>",
  "(Date | undefined | null)[]",
  "{ a: Date | number; b?: (number | string | undefined)[]; c?: Record<string, Date | number | undefined> }",
  "{ a: [number, string?] | bigint; b: Record<string, any> | null }",
  "{ a: [Date, number | undefined]; b?: (number | undefined)[] }",
  "{ a: number } | { b: Date } | { a: number; c: Date[] } | string[] | number[]",
  "{ a: Set<Date> | URL; b?: Map<string, number>; c?: string | Date }",
  "{ /** @minimum 1 */ a: bigint; b?: u64 | null; /** @uniqueItems */ c?: { a: unknown }[] }",
  "{ /** @refine isSmall */ a: number | Date; /** @minLength 1 @refine isSmall */ b?: string }",
  'Defaulted<{ /** @default "2020-02-02" */ a: Date; /** @default [1] */ b: unknown[]; c?: { /** @default 1 */ a: number } }>',
  "{ /** @refine isSmall */ a?: [number, ...string[]] | Record<string, 1> | null; /** @minItems 1 */ b?: Exact<{ a: 1 }>[] }",
  '{ /** @maxLength 0 */ a?: string | null; b?: `${number}` | { kind: "a" } | { kind: "b"; /** @refine isSmall */ c: {} }[] }',
  'Defaulted<{ /** @default 1 */ a: number } | { /** @default "a" */ b: string }>',
];
const { item } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      undefined,
      null,
      1,
      NaN,
      0,
      Infinity,
      "a",
      "b",
      "1",
      "2023-02-29",
      "2024-02-29",
      1n,
      new Date(0),
      new Date(NaN),
      new Map(),
    ),
    fc.array(tie("item"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "a", "b", "c", "kind", "__proto__"), tie("item"), {
      noNullPrototype: true,
    }),
  ),
}));
const twice = { a: null };
const junk = [
  { a: [twice, twice], b: [twice, twice] },
  ...fc.sample(item, { seed, numRuns: 1500 }),
  { a: [new Date(0), undefined], b: [1, undefined] },
  { a: new Set([new Date(0)]), b: new Map([["a", 1]]), c: new Date(0) },
  { a: 1n, b: 2n ** 64n, c: [{ a: 1, b: 1 }] },
  { a: 1n, c: [{ a: 1, b: 1 }, { a: 1 }] },
  { a: 1, b: new Date(0), c: [new Date(0)] },
];

const subjects = [
  ...cases.map(({ name, type, values }, i) => ({
    source: i % 4 ? name : `Exact<${name}>`,
    label: typeText(type, name),
    values,
  })),
  ...WRITTEN.map((source) => ({ source, label: source, values: junk })),
];

const enginesOf = (source) => `{
  type: typeOf<${source}>(),
  parse: (text: string) => parse<${source}>(text),
  stringify: (value: never) => stringify<${source}>(value),
  parser: parserOf<${source}>(),
  schema: schemaOf<${source}>(),
}`;

subjects.push({ source: "WebhookEvent", label: "", values: readWebhooks().payloads });

const { all, parse, parserOf, schemaOf, stringify } = await importProject(
  {
    "main.ts": `import { type Defaulted, type Exact, parse, parserOf, schemaOf, stringify, typeOf, type u64 } from "typeglass";
    import type { WebhookEvent } from "@octokit/webhooks-types";
    export { parse, parserOf, schemaOf, stringify };
    export const isSmall = (value: unknown) => Number(value) < 1;
    ${declarationsOf(cases)}
    export const all = [${subjects.map(({ source }) => enginesOf(source))}];`,
  },
  { packages: ["@octokit/webhooks-types"], compilerOptions: { lib: ["esnext", "dom"] } },
);

function outcomeOf(action) {
  try {
    const value = action();
    // The text shows the order of keys, which deep equality does not.
    return { value, text: textOf(value) };
  } catch (error) {
    if (!error.issues) throw error;
    return { issues: error.issues };
  }
}

const textOf = (value) =>
  JSON.stringify(value, (_, each) =>
    typeof each === "bigint" || each === Infinity
      ? `${each}`
      : each instanceof Set || each instanceof Map
        ? [...each]
        : each,
  );

test("both engines give the same values, text and issues", () => {
  const counts = { read: 0, written: 0 };
  subjects.forEach(({ source, label, values }, i) => {
    const { type, ...quick } = all[i];
    let reads = 0;
    for (const value of values) {
      // This is how a text spells an infinity.
      const text = textOf(value)?.replaceAll('"Infinity"', "1e999") ?? "null";
      const [read, written] = [outcomeOf(() => parse(text, type)), outcomeOf(() => stringify(value, type))];
      const about = `${text} as ${source}: ${label}`;
      deepStrictEqual([about, outcomeOf(() => quick.parse(text))], [about, read]);
      deepStrictEqual([about, outcomeOf(() => quick.stringify(value))], [about, written]);
      // A parser may also be given what no text could give.
      for (const input of [JSON.parse(text), value]) {
        const [ours, theirs] = [
          [quick.parser, quick.schema],
          [parserOf(type), schemaOf(type)],
        ].map((schemas) => schemas.map((schema) => outcomeOf(() => schema["~standard"].validate(input))));
        deepStrictEqual([about, ours], [about, theirs]);
      }
      if (!read.issues) reads++;
      if (!written.issues) counts.written++;
    }
    if (WRITTEN.includes(source)) expect(reads, source).toBeGreaterThan(0);
    counts.read += reads;
  });
  expect(Math.min(counts.read, counts.written)).toBeGreaterThan(1000);
});

test("a document that the build made equals the one that the records give", () => {
  const documentsOf = ({ "~standard": { jsonSchema } }) =>
    ["draft-2020-12", "openapi-3.0"].flatMap((target) => {
      const components = {};
      const options = { target, libraryOptions: { components } };
      return [
        jsonSchema.input({ target }),
        jsonSchema.output({ target }),
        jsonSchema.input(options),
        components,
      ];
    });
  for (const { type, parser, schema } of all.slice(0, -1)) {
    deepStrictEqual(documentsOf(parser), documentsOf(parserOf(type)));
    deepStrictEqual(documentsOf(schema), documentsOf(schemaOf(type)));
  }
});
