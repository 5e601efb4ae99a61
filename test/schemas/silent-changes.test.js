// Values that JSON or the engine would change without a word.

import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const { write, readDate, readLabel, isUnique } = await importProject({
  "main.ts": `import { is, parse, stringify } from "typeglass";
    export class Label {
      #secret = 1;
      constructor(public valueOf?: any) {}
    }
    export const write = (value: unknown) => stringify<unknown>(value);
    export const readDate = (text: string) => parse<Date>(text);
    export const readLabel = (text: string) => parse<Label>(text);
    export const isUnique = (list: unknown) => is<{ /** @uniqueItems */ list: unknown[] }>({ list });`,
});

class Recent extends Map {
  capacity = 3;
}

test.each([
  [new Date(NaN), "Expected a valid date"],
  [{ toJSON: () => NaN }, "JSON has no NaN"],
  [new Recent([["a", 1]]), "A Map has a JSON form only"],
  [Object.assign(new Set([1]), { name: "ids" }), "A Set has a JSON form only"],
  [Object("text"), "A String has a JSON form only"],
  [new Error("no"), "An Error has a JSON form only"],
])("where the type says unknown, stringify refuses %o", (data, message) => {
  expect(() => write({ data })).toThrow(`data: ${message}`);
});

test("toJSON is given the key that JSON.stringify gives it", () => {
  const echo = { toJSON: (key) => key };
  for (const value of [echo, [echo], { name: echo }]) expect(write(value)).toBe(JSON.stringify(value));
});

test("the year minus zero, which V8 reads as 2001, is no date", () => {
  expect(() => readDate('"-000000-01-01"')).toThrow("Expected a date");
  expect(readDate('"+000000-01-01"').getUTCFullYear()).toBe(0);
  expect(readDate('"-000001-01-01"').getUTCFullYear()).toBe(-1);
});

test("a constructor is not given what every object inherits in place of a missing field", () => {
  expect(readLabel("{}").valueOf).toBeUndefined();
  expect(readLabel('{"valueOf":1}').valueOf).toBe(1);
});

test("a hole in an array counts as an item that is undefined", () => {
  const hole = [];
  hole.length = 1;
  expect(isUnique([hole, []])).toBe(true);
  expect(isUnique([hole, [undefined]])).toBe(false);
});
