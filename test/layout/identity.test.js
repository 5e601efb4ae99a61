// What decides case numbers and fingerprints, and what must not.
import { describe, expect, test } from "vitest";
import { buildTypes, bytesOf, dataView, ENGINES, toHex } from "./engines.js";

describe("case numbers follow declared order", async () => {
  const source = `
    import "./earlier.js";
    type Letter = "a" | "c" | "b";
    type Size = 30 | 10 | 20;
    enum Level { High = 9, Low = 1, Middle = 5 }
    interface Square { kind: "square"; side: u8 }
    interface Circle { kind: "circle"; radius: u8 }
    type Figure = Circle | { kind: "dot" } | Square;
    type Nested = "z" | Letter | "y";
    type Wrapped<T> = { kind: "none" } | { kind: "some"; value: T } | { kind: "all" };`;
  const expected = {
    Letter: ["a", "c", "b"],
    Size: [30, 10, 20],
    Level: [9, 1, 5],
    Figure: [{ kind: "circle", radius: 1 }, { kind: "dot" }, { kind: "square", side: 1 }],
    Nested: ["z", "a", "c", "b", "y"],
    '"y" | "b" | "z"': ["y", "b", "z"],
    "Wrapped<Letter>": [{ kind: "none" }, { kind: "some", value: "b" }, { kind: "all" }],
  };
  const build = (earlier) =>
    buildTypes(Object.fromEntries(Object.keys(expected).map((name) => [name, name])), {
      source,
      uses: ["layout", "codec"],
      files: { "earlier.ts": earlier },
    });
  const alone = await build("export {};");
  const preceded = await build(`import { is } from "typeglass";
    export const seen = is<"b" | "y" | "z" | "c" | "a" | 20 | 10 | 30 | 5 | "square" | "dot" | "all">(0);`);

  test.each(Object.entries(expected))("%s, also when another file has the literals first", (name, values) => {
    for (const engine of ENGINES) {
      const { layout, encode } = preceded.types[name][engine];
      const numbers = values.map((value) => layout.caseAt(dataView(bytesOf(layout, value)), 0));
      expect(numbers).toEqual([...values.keys()]);
      for (const value of values) {
        expect(toHex(encode(value))).toBe(toHex(alone.types[name][engine].encode(value)));
        if (typeof value !== "object") expect([...bytesOf(layout, value)]).toEqual([values.indexOf(value)]);
      }
    }
  });
});

describe("the fingerprint", async () => {
  const base = `{ id: u8; note?: string; state: "new" | "old" }`;
  const alike = {
    base,
    renamed: "Renamed",
    moved: "Moved",
    generic: "Item<u8>",
    inherited: "Derived",
    mapped: "Readonly<Renamed>",
  };
  const different = {
    base,
    fieldName: base.replace("id", "key"),
    fieldType: base.replace("u8", "i8"),
    fieldOrder: `{ note?: string; id: u8; state: "new" | "old" }`,
    fieldAdded: base.replace("}", "; more?: u8 }"),
    required: base.replace("note?: string", "note: string | undefined"),
    caseName: base.replace("old", "aged"),
    caseAdded: base.replace('"old"', '"old" | "gone"'),
    caseOrder: base.replace('"new" | "old"', '"old" | "new"'),
  };
  const named = (prefix, group) => Object.entries(group).map(([name, type]) => [prefix + name, type]);
  const { types } = await buildTypes(
    {
      ...Object.fromEntries([...named("alike ", alike), ...named("different ", different)]),
      list: "List",
      unrolled: "Even",
    },
    {
      source: `import type { Moved } from "./elsewhere/moved.js";
        type State = "new" | "old";
        /** Commented. */ interface Renamed { id: u8; note?: string; state: State }
        interface Item<Id> { id: Id; note?: string; state: State }
        interface Derived extends Pick<Renamed, "id"> { note?: string; state: State }
        interface List { next: List | null }
        interface Even { next: Odd | null }
        interface Odd { next: Even | null }`,
      files: { "elsewhere/moved.ts": `import type { u8 } from "typeglass"; export type Moved = ${base};` },
    },
  );
  const headersOf = (prefix, group) =>
    named(prefix, group).flatMap(([name]) =>
      ENGINES.map((engine) =>
        toHex(types[name][engine].encode({ id: 1, key: 1, note: "", state: "new" }).subarray(0, 9)),
      ),
    );

  test("is left alone by renaming, moving and respelling a type", () => {
    expect(new Set(headersOf("alike ", alike)).size).toBe(1);
    const value = { next: { next: { next: null } } };
    expect(types.unrolled.specialised.decode(types.list.specialised.encode(value))).toEqual(value);
  });

  test("changes with any field or case", () => {
    expect(new Set(headersOf("different ", different)).size).toBe(Object.keys(different).length);
  });
});
