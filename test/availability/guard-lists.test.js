import { available } from "typeglass";
import { expect, test } from "vitest";

test("a Baseline year that is not known is refused with the years that are", () => {
  expect(() => available("baseline 2099")).toThrow(/"baseline 2099" .* from 2015 to 20\d\d\./);
  expect(() => available("baseline")).toThrow("needs a version");
  expect(available("baseline 2023")).toBe(true);
});

test("what is not a list is refused with an example of one", () => {
  expect(() => available(undefined)).toThrow('a list such as "node 22, safari 17", not undefined');
});
