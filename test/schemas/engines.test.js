// Specialised `parse` and `stringify` against the ones that work from records.

import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copyDefinition } from "../../dist/emitters/json/copy.js";
import { nodeOfArgument } from "../../dist/runtime/reflection/type-argument.js";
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
  "{ a: [number, string?] | bigint; b: Record<string, any> | null }",
];
const { item } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      undefined,
      null,
      1,
      NaN,
      "a",
      "b",
      "1",
      "2023-02-29",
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
const junk = fc.sample(item, { seed, numRuns: 1500 });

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
}`;

const { all, parse, stringify } = await importProject({
  "main.ts": `import { type Exact, parse, stringify, typeOf } from "typeglass";
    export { parse, stringify };
    ${declarationsOf(cases)}
    export const all = [${subjects.map(({ source }) => enginesOf(source))}];`,
});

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
    typeof each === "bigint" ? `${each}` : each instanceof Set || each instanceof Map ? [...each] : each,
  );

test("both engines give the same values, text and issues", () => {
  const counts = { read: 0, written: 0 };
  subjects.forEach(({ source, label, values }, i) => {
    const { type, ...quick } = all[i];
    const isSpecialised = copyDefinition(nodeOfArgument(type), "read") !== undefined;
    if (WRITTEN.includes(source)) expect(isSpecialised, source).toBe(true);
    for (const value of values) {
      const text = textOf(value) ?? "null";
      const [read, written] = [outcomeOf(() => parse(text, type)), outcomeOf(() => stringify(value, type))];
      const about = `${text} as ${source}: ${label}`;
      deepStrictEqual([about, outcomeOf(() => quick.parse(text))], [about, read]);
      deepStrictEqual([about, outcomeOf(() => quick.stringify(value))], [about, written]);
      if (isSpecialised && !read.issues) counts.read++;
      if (isSpecialised && !written.issues) counts.written++;
    }
  });
  expect(Math.min(counts.read, counts.written)).toBeGreaterThan(1000);
});
