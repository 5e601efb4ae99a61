import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const TYPES = ["{ a?: number }", "{ /** @default 1 */ a?: number }", "{ /** @default 2 */ a?: number }"];

const { all } = await importProject({
  "main.ts": `import { coerce, type Defaulted, parse, type TypeArgument, typeOf } from "typeglass";
    const inList = <T>(type?: TypeArgument<T>) => parse<Defaulted<T[]>>("[{}]")[0];
    export const all = [${TYPES.map(
      (type) => `{
        type: typeOf<${type}>(),
        values: [coerce<${type}>({}), coerce({}, typeOf<${type}>()), parse<Defaulted<${type}>>("{}"), inList<${type}>()],
      }`,
    )}];`,
});

test("a default leaves an anonymous type the name that it had in version 1", () => {
  expect(all.map(({ type }) => type.mangledName)).toEqual(TYPES.map(() => "$TO02$11a1od_"));
});

test("types that differ only in a default each keep their own", () => {
  expect(new Set(all.map(({ type }) => type)).size).toBe(TYPES.length);
  expect(all.map(({ values }) => values.map(({ a }) => a))).toEqual(
    [undefined, 1, 2].map((a) => [a, a, a, a]),
  );
});
