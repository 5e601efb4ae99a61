import { expect, test } from "vitest";
import { importProject } from "../support/project.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";

const { engines, read } = await importProject({
  "main.ts": `${IMPORTS}
    import { parse } from "typeglass";
    type Names = Exact<Map<{ id: number }, string>>;
    export const engines = ${enginesOf("Names")};
    export const read = (text: string) => parse<Names>(text);`,
});

test("Exact reaches the keys of a Map", () => {
  expect(verdictOf(engines, new Map([[{ id: 1 }, "Ada"]]))).toBe(true);
  expect(verdictOf(engines, new Map([[{ id: 1, admin: true }, "Ada"]]))).toBe(false);
});

test("parse refuses an undeclared key there, and does not drop it", () => {
  expect(read('[[{"id":1},"Ada"]]')).toEqual(new Map([[{ id: 1 }, "Ada"]]));
  expect(() => read('[[{"id":1,"admin":true},"Ada"]]')).toThrow("Not a declared key");
});
