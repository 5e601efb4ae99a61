// Specialised checks drop and reorder the members of a union. The oracle is the plain rule: any member will do.

import fc from "fast-check";
import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const KEYS = ["kind", "a", "b", "c"];
const TYPES = [
  '"x"',
  '"y"',
  '"x" | "y"',
  "string",
  "number",
  "u8",
  "1",
  "string | null",
  "string | undefined",
  "unknown",
  "string[]",
  '"x"[]',
  "{ n: number }",
  "{ n: 1; m: string }",
  "{ n?: number }",
  "Record<string, number>",
];
const VALUES = [
  "x",
  "y",
  "z",
  1,
  300,
  null,
  undefined,
  [],
  ["x"],
  ["z"],
  {},
  { n: 1 },
  { n: 2 },
  { n: 1, m: "" },
  { n: "" },
];

// Few types to choose from in each union, so that its members overlap.
const unions = fc.shuffledSubarray(TYPES, { minLength: 2, maxLength: 4 }).chain((types) => {
  const field = fc.tuple(fc.constantFrom(...KEYS), fc.constantFrom("", "", "?"), fc.constantFrom(...types));
  const member = fc
    .uniqueArray(field, { minLength: 1, selector: ([key]) => key })
    .map((fields) => `{ ${fields.map(([key, mark, type]) => `${key}${mark}: ${type}`).join("; ")} }`);
  return fc.oneof(
    fc.array(member, { minLength: 2, maxLength: 3 }),
    fc.array(member, { minLength: 8, maxLength: 12 }),
  );
});

const value = fc.record(Object.fromEntries(KEYS.map((key) => [key, fc.constantFrom(...VALUES)])), {
  requiredKeys: [],
});

test.each([false, true])(
  "a value fits exactly when it fits some member (exactOptionalPropertyTypes: %s)",
  async (exactOptionalPropertyTypes) => {
    const cases = fc.sample(unions, { seed: 1, numRuns: 150, unbiased: true });
    const checks = cases.map(
      (members) =>
        `{ whole: (value: unknown) => is<${members.join(" | ")}>(value), members: typeOf<[${members.join()}]>().elements }`,
    );
    const { all, is } = await importProject(
      {
        "main.ts": `import { is, typeOf, type u8 } from "typeglass"; export { is }; export const all = [${checks.join()}];`,
      },
      { compilerOptions: { exactOptionalPropertyTypes } },
    );
    const values = [...VALUES, ...fc.sample(value, { seed: 2, numRuns: 1500, unbiased: true })];
    let fitting = 0;
    for (const [i, { whole, members }] of all.entries()) {
      const wrong = values.filter((each) => whole(each) !== members.some(({ type }) => is(each, type)));
      expect(wrong.slice(0, 1), cases[i].join(" | ")).toEqual([]);
      fitting += values.filter((each) => whole(each)).length;
    }
    expect(fitting / all.length / values.length).toBeGreaterThan(0.1);
    expect(fitting / all.length / values.length).toBeLessThan(0.9);
  },
);

test("among many untagged members, a key counts however the value comes by it", async () => {
  const members = Array.from(
    { length: 40 },
    (_, i) => `{ key${i >> 1}: ${i % 2 ? "string" : "number"}; extra${i % 2}?: 1 }`,
  );
  const { fits } = await importProject({
    "main.ts": `import { is } from "typeglass";
      export const fits = (value: unknown) => is<${members.join(" | ")} | { length: 2 }>(value);`,
  });
  class Computed {
    get key7() {
      return 1;
    }
  }
  const hidden = (value) => Object.defineProperty({ key1: true }, "key9", { value });
  const fitting = [
    { key0: 1 },
    { key3: null, key19: "" },
    new Computed(),
    hidden(1),
    Object.create({ key2: "" }),
    "ab",
    [1, 2],
    new Uint8Array(2),
  ];
  expect(fitting.filter((each) => !fits(each))).toEqual([]);
  expect(
    [null, undefined, 1, "abc", {}, { key0: true }, { key0: 1, extra0: 2 }, hidden(null)].filter((each) =>
      fits(each),
    ),
  ).toEqual([]);
});
