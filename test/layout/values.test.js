// Values that random types seldom reach.
import { deepStrictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { buildTypes, ENGINES } from "./engines.js";

const wide = (name) =>
  `{ kind: "${name}"; ${Array.from({ length: 20 }, (_, i) => `f${i}: number`).join("; ")} }`;
const many = Array.from({ length: 300 }, (_, i) => `"case${i}"`).join(" | ");

const cases = {
  '({ kind: "a"; at: { x: u8 }; pair: [u8, boolean] } | { kind: "b"; "c-d": u8; toString: u8 } | { kind: "c" })[]':
    [
      Array.from(
        { length: 9000 },
        (_, i) =>
          [
            { kind: "a", at: { x: i % 9 }, pair: [1, true] },
            { kind: "b", "c-d": 2, toString: 3 },
            { kind: "c" },
          ][i % 3],
      ),
    ],
  "{ a?: u8 | null; b: u8 | null | undefined }": [
    { b: 1 },
    { a: undefined, b: null },
    { a: null, b: undefined },
  ],
  "{ a?: string }[]": [[{}, { a: undefined }, { a: "" }, {}, { a: undefined }]],
  "string[]": [
    ["\ud83d", "\ude00", "é"],
    ["\ud83d", "\ude00"],
    ["\ud83d", "x", "\ude00"],
    ["\0", "x".repeat(70_000)],
  ],
  bigint: [0n, -1n, 255n, 256n, -(7n ** 5000n)],
  number: [-0, NaN, -Infinity, 2 ** 53],
  "Date | RegExp | ArrayBuffer | DataView": [
    new Date(-1),
    /a\/b/giu,
    Uint8Array.of(1).buffer,
    new DataView(new ArrayBuffer(3), 1),
  ],
  "Int16Array | BigUint64Array": [Int16Array.of(1, -2, 3).subarray(1), BigUint64Array.of(2n ** 63n)],
  "Map<{ x: u8 }, Set<string | null>>": [new Map([[{ x: 1 }, new Set(["a", null])]])],
  "{ size: u8; [key: string]: u8 }": [JSON.parse('{ "size": 1, "__proto__": 2, "constructor": 3 }')],
  "Record<number, string>": [{ 1: "a", 0.5: "b" }],
  "[u8, ...string[], boolean]": [
    [1, true],
    [1, "a", "b", false],
  ],
  unknown: [undefined, { a: [1, -0, 1.5, null, "s", { b: true }] }],
  "{ a: u8 } | { a: u8; b: u8 }": [{ a: 1 }, { a: 1, b: 2 }],
  "{ in: { a: string } } | { in: { a: string; b: u8 } }": [{ in: { a: "" } }, { in: { a: "", b: 2 } }],
  "{ a: f32 } | { a: number }": [{ a: 0.5 }, { a: 0.1 }, { a: 1e300 }],
  "u8 | f32 | number": [3, 0.5, 0.1],
  "string[] | u8[]": [["a"], [1], []],
  [many]: ["case0", "case299"],
  [`${wide("wide")} | { kind: "small" }`]: [{ kind: "small" }],
  "{ on: boolean; n?: u16 }[]": [
    Array.from({ length: 20_000 }, (_, n) => (n % 7 ? { on: n % 2 === 0, n } : { on: true, n: undefined })),
  ],
  "[u8, u8][]": [Array.from({ length: 8193 }, (_, i) => [i % 256, 1])],
};

const built = await buildTypes(
  {
    ...Object.fromEntries(Object.keys(cases).map((type) => [type, type])),
    overlapping: "({ a: string; b: string[] } | { a: string })[]",
    chain: "Chain",
    classes: "(Point | Point3)[]",
  },
  {
    source: `
      type Chain = { next: Chain | null; label: string } | { next: Chain | null; label: u8 };
      export class Point { constructor(public x: f32) {} get double() { return 2 * this.x; } }
      export class Point3 extends Point { z: f32 = 1 }
      export const sized = {
        u8: (v: unknown) => is<u8>(v), i8: (v: unknown) => is<i8>(v), u16: (v: unknown) => is<u16>(v),
        i16: (v: unknown) => is<i16>(v), u32: (v: unknown) => is<u32>(v), i32: (v: unknown) => is<i32>(v),
        u64: (v: unknown) => is<u64>(v), i64: (v: unknown) => is<i64>(v),
      };`,
  },
);

describe.each(ENGINES)("%s", (engine) => {
  const roundTrip = (name, value) =>
    built.types[name][engine].decode(built.types[name][engine].encode(value));

  test.each(Object.keys(cases).map((type) => [type.slice(0, 60), type]))("%s round-trips", (_, type) => {
    for (const value of cases[type]) deepStrictEqual(roundTrip(type, value), value);
  });

  test("a value that only looks like the broader case is stored as the one that it fits", () => {
    const list = [
      { a: "some text", b: ["y"] },
      { a: "some text", b: [1] },
    ];
    deepStrictEqual(roundTrip("overlapping", list), [list[0], { a: "some text" }]);
  });

  test("cases that differ only in the type of a field are told apart without going deeper", () => {
    let looks = 0;
    const link = (next, i) => ({
      get next() {
        looks++;
        return next;
      },
      label: i % 2 ? "odd" : 2,
    });
    const chain = Array.from({ length: 200 }).reduce((next, _, i) => link(next, i), null);
    const bytes = built.types.chain[engine].encode(chain);
    expect(looks).toBeLessThanOrEqual(3 * 200);
    expect(built.types.chain[engine].decode(bytes)).toEqual(chain);
  });

  test("instances come back with their class", () => {
    const points = [new built.Point(2), new built.Point3(3)];
    deepStrictEqual(roundTrip("classes", points), points);
  });

  test("a small case of a large union takes little room", () => {
    const { encode } = built.types[`${wide("wide")} | { kind: "small" }`][engine];
    expect(encode({ kind: "small" })).toHaveLength(11);
  });

  test("bytes may lie anywhere in a buffer, shared or not, and the value does not alias them", () => {
    const { encode, decode } = built.types["Int16Array | BigUint64Array"][engine];
    const bytes = encode(Int16Array.of(5));
    expect(bytes.buffer.byteLength).toBe(bytes.length);
    const shared = new Uint8Array(new SharedArrayBuffer(64), 3, bytes.length);
    shared.set(bytes);
    const decoded = [bytes.buffer, Buffer.from(bytes), shared].map((input) => decode(input));
    for (const each of [bytes, shared]) each.fill(0);
    for (const each of decoded) deepStrictEqual(each, Int16Array.of(5));
  });
});

test("a sized integer is checked by its range", () => {
  expect(built.sized.u8(300)).toBe(false);
  for (const [name, fits] of Object.entries(built.sized)) {
    const bits = BigInt(name.slice(1));
    const least = name[0] === "u" ? 0n : -(2n ** (bits - 1n));
    const edges = [least - 1n, least, least + 2n ** bits - 1n, least + 2n ** bits];
    const values = [...edges.map(bits === 64n ? BigInt : Number), 0.5, "1"];
    expect(values.map(fits), name).toEqual([false, true, true, false, false, false]);
  }
});
