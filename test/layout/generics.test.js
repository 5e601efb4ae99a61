// Types that no call names: they are instantiated at run time, from a generic wrapper's type argument.
import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { buildTypes, bytesOf, dataView, toHex } from "./engines.js";

const fixed = {
  u8: [7],
  boolean: [true, false],
  '"c" | "a" | "b"': ["c", "b"],
  "u8 | null": [null, 3],
  "{ on: boolean; at: f32 } | undefined": [undefined, { on: true, at: 1 }],
  "Slot<boolean>": [{ kind: "empty" }, { kind: "pair", value: true, other: false }],
};
const indirect = { string: ["text"], "Tree<bigint>": [{ value: 1n, children: [] }], Point: [] };

const layouts = {
  Slot: (type) => `Slot<${type}>`,
  Optional: (type) => `${type} | null`,
  Field: (type) => `{ tag: u8; item?: ${type} }`,
};
const wrap = {
  Slot: (value) => ({ kind: "one", value }),
  Optional: (value) => value,
  Field: (item) => (item === undefined ? { tag: 1 } : { tag: 1, item }),
};

const entries = (make, group) =>
  Object.keys(group)
    .map((type) => `${JSON.stringify(type)}: ${make(type)}`)
    .join(", ");
const forEachWrapper = (make) =>
  `{ ${Object.entries(layouts)
    .map(([name, spell]) => `${name}: ${make(spell)}`)
    .join(", ")} }`;

const built = await buildTypes(
  {},
  {
    source: `import type { TypeArgument } from "typeglass";
      type Slot<T> = { kind: "one"; value: T } | { kind: "empty" } | { kind: "pair"; value: T; other: boolean };
      interface Tree<T> { value: T; children: Tree<T>[] }
      export class Point { x: u8 = 1 }
      const layoutsFor = <T,>(type?: TypeArgument<T>) => (${forEachWrapper((spell) => `layoutOf<${spell("T")}>()`)});
      const codecFor = <T,>(type?: TypeArgument<T>) => ({
        encode: (tree: Tree<T>) => encode<Tree<T>>(tree),
        decode: (bytes: Uint8Array) => decode<Tree<T>>(bytes),
      });
      export const instantiated = { ${entries((type) => `layoutsFor<${type}>()`, fixed)} };
      export const direct = { ${entries((type) => forEachWrapper((spell) => `layoutOf<${spell(type)}>()`), fixed)} };
      export const codecs = { ${entries((type) => `[codecFor<${type}>(), (tree: Tree<${type}>) => encode<Tree<${type}>>(tree)]`, { ...fixed, ...indirect })} };
      export const unsized = () => layoutsFor<string>();
      export const unencodable = () => codecFor<() => void>().encode({ value() {}, children: [] });`,
  },
);
indirect.Point.push(new built.Point());

test.each(Object.entries(fixed))("layouts around %s are those that the build makes", (type, values) => {
  for (const name of Object.keys(layouts)) {
    const [late, early] = [built.instantiated[type][name], built.direct[type][name]];
    const facts = ({ read: _read, write: _write, caseAt: _caseAt, ...rest }) => rest;
    deepStrictEqual(facts(late), facts(early));
    for (const value of values.map(wrap[name])) {
      const bytes = bytesOf(late, value);
      expect(toHex(bytes)).toBe(toHex(bytesOf(early, value)));
      deepStrictEqual(late.read(dataView(bytes), 0), value);
      deepStrictEqual(built.viewOf(late, bytes).get(0), value);
    }
  }
});

test.each(Object.entries({ ...fixed, ...indirect }))(
  "a Tree of %s has the bytes that the build gives it",
  (type, values) => {
    const [{ encode, decode }, encodeEarly] = built.codecs[type];
    const tree = { value: values[0], children: values.map((value) => ({ value, children: [] })) };
    expect(toHex(encode(tree))).toBe(toHex(encodeEarly(tree)));
    deepStrictEqual(decode(encodeEarly(tree)), tree);
  },
);

test("what the build would have refused is refused at run time, in the same words", () => {
  expect(built.unsized).toThrow(/no fixed layout: Slot<string>\.value is string\. Use encode/);
  expect(built.unencodable).toThrow(/cannot be encoded: .*\.value is \(\) => void/);
});
