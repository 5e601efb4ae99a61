import { expect, test } from "vitest";
import { exportFeatures, faultsOf, FEATURE_IMPORTS, withBothEngines } from "../support/features.js";
import { importProject } from "../support/project.js";

const CASES = [
  ["number", "1", "type", {}],
  ["{ a: 1 }", {}, "required", {}],
  ["Exact<{ a?: 1 }>", { b: 1 }, "undeclared", {}],
  ["Role | null", "root", "choice", { choices: ["admin", "guest"] }],
  ["Level", 7, "choice", { choices: [0, 1] }],
  ["1n | 2n", 3n, "choice", { choices: ["1", "2"] }],
  ['{ kind: "a" } | { kind: "b" }', { kind: "c" }, "choice", { choices: ["a", "b"] }],
  ['"auto" | number', "x", "type", {}],
  ["{ /** @minimum 2 */ a: number }", { a: 1 }, "minimum", { limit: 2 }],
  ["{ /** @maximum 2 */ a: bigint }", { a: 3n }, "maximum", { limit: "2" }],
  ["{ /** @integer */ a: number }", { a: 0.5 }, "integer", {}],
  ["{ /** @format email */ a: string }", { a: "" }, "format", { format: "email" }],
  ["{ /** @pattern ^a */ a: string }", { a: "" }, "pattern", { pattern: "^a" }],
  ["[1, 1]", [1], "minItems", { limit: 2 }],
  ["Chain", Array.from({ length: 10_050 }).reduce((next) => ({ next }), {}), "depth", { limit: 10_000 }],
];

const types = withBothEngines(
  (
    await importProject({
      "main.ts": `${FEATURE_IMPORTS} type Role = "admin" | "guest"; enum Level { Low, High } interface Chain { next?: Chain }
        ${exportFeatures(
          CASES.map(([type]) => type),
          ["validate", "parse"],
        )}`,
    })
  ).types,
);

test.each(CASES.map(([type, , code], i) => [type, code, i]))("%s gives %s", (type, code, i) => {
  const [, value, , params] = CASES[i];
  const { issues } = types[type].validate(value);
  expect(JSON.parse(JSON.stringify(issues))).toEqual([
    { message: expect.any(String), path: expect.any(Array), expected: expect.any(String), code, params },
  ]);
});

test("text that is not JSON is a syntax issue, and a choice lists what may be sent", () => {
  expect(faultsOf(() => types.number.parse("{"))).toEqual(["syntax"]);
  expect(types["Role | null"].validate("root").issues[0].message).toBe(
    'Expected "admin" | "guest" | null, but found "root"',
  );
  expect(types.Level.validate(7).issues[0]).toMatchObject({
    message: "Expected 0 | 1, but found 7",
    expected: "Level",
  });
});
