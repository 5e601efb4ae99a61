// Changes to a type. Each is the writer's type, the reader's, and pairs of what is written and what is read.
// A regular expression in place of the latter is the reason of a refusal.

const SAME = Symbol("same");
export const outcomeOf = ([written, read = SAME]) => (read === SAME ? written : read);

const SHAPES = `{ kind: "circle"; id: u8; r: number } | { kind: "square"; id: u8; side: string }`;

export const CHANGES = {
  "fields are reordered": [
    "{ a: u8; b: string; c: boolean; d?: f32 }",
    "{ d?: f32; c: boolean; b: string; a: u8 }",
    [
      [{ a: 1, b: "b", c: true }],
      [{ a: 1, b: "b", c: false, d: 0.5 }],
      [{ a: 1, b: "", c: false, d: undefined }],
    ],
  ],
  "cases are reordered": [
    `("a" | "b" | null | { x: u8 } | { y: boolean })[]`,
    `({ y: boolean } | null | "b" | { x: u8 } | "a")[]`,
    [[["a", "b", null, { x: 1 }, { y: true }]]],
  ],
  "cases that differ deep down are reordered": [
    "({ a: { x?: u8 } } | { a: { y?: string } } | string[] | u8[])[]",
    "(u8[] | string[] | { a: { y?: string; z?: u8 } } | { a: { x?: u8 } })[]",
    [[[{ a: { x: 1 } }, { a: { y: "y" } }, ["s"], [1]]]],
  ],
  "a numbered enum is reordered": [
    "enum T { Red, Green, Blue }",
    "enum T { Green, Red, Cyan }",
    [
      [0, 1],
      [1, 0],
      [2, /T lacks the case Blue/],
    ],
  ],
  "the reader lacks fields of every kind": [
    `{ a: bigint; b: Date; c: Map<string, u8[]>; d?: unknown; e: Set<{ x?: u8 }>; f: RegExp; g: Uint8Array;
       h: [u8, ...string[]]; i: Record<string, null>; j: { x?: boolean }[]; k: "k"; last?: string }`,
    "{ last?: string }",
    [{ last: "north" }, { last: undefined }, {}].map((kept) => [
      {
        a: 5n,
        b: new Date(5),
        c: new Map([["north", [1]]]),
        e: new Set([{}, { x: undefined }]),
        f: /a/g,
        g: new Uint8Array(2),
        h: [1, "s"],
        i: { n: null },
        j: [{ x: undefined }, {}],
        k: "k",
        ...kept,
      },
      kept,
    ]),
  ],
  "the writer lacks fields": [
    "{ a: u8 }",
    `{ a: u8; /** @default 1 */ b?: u8; /** @default ["x"] */ c: string[]; /** @default "2020-01-02" */ d: Date;
       /** @default {} */ e: { /** @default true */ on: boolean }; /** @default "5" */ f: u64 }`,
    [[{ a: 1 }, { a: 1, c: ["x"], d: new Date("2020-01-02"), e: { on: true }, f: 5n }]],
  ],
  "the writer lacks a required field": [
    "{ lines: { a: u8 }[] }",
    "interface Line { a: u8; b: string } type T = { lines: Line[] };",
    [
      [{ lines: [] }],
      [{ lines: [{ a: 1 }] }, /^lines\[0\]\.b: the bytes have no field b, which Line requires/],
    ],
  ],
  "a field becomes required": [
    "{ a?: u8; b?: string; c?: unknown }",
    "{ /** @default 7 */ a: u8; b: string; /** @default 0 */ c: unknown }",
    [
      [{ b: "b" }, { a: 7, b: "b", c: 0 }],
      [{ a: 1, b: "", c: [null] }],
      [{ a: 1 }, /^b: the bytes have no field b/],
    ],
  ],
  "the reader renamed a field": [
    "{ title: string; 'x y': u8 }",
    `{ /** @formerly heading, title */ name: string; /** @formerly "x y" */ z: u8 }`,
    [
      [
        { title: "t", "x y": 1 },
        { name: "t", z: 1 },
      ],
    ],
  ],
  "the writer renamed a field": [
    "{ /** @formerly title */ name: string }",
    "{ title: string }",
    [[{ name: "t" }, { title: "t" }]],
  ],
  "both renamed a field": [
    "{ /** @formerly a */ b: string }",
    "Partial<{ /** @formerly a */ c: string }>",
    [[{ b: "t" }, { c: "t" }]],
  ],
  "members of an enum are renamed": [
    `enum T { Old = "old", /** @formerly Was */ Now = "now", Kept = "kept" }`,
    `enum T { /** @formerly Old */ New = "new", Was = "was", Other = "kept" }`,
    [["old", "new"], ["now", "was"], ["kept"]],
  ],
  "the tag of an object is a renamed member": [
    "enum K { A, B } type T = { k: K.A; x: u8 } | { k: K.B; x: u8 };",
    "enum K { /** @formerly B */ C, A } type T = { k: K.C; x: u8 } | { k: K.A; x: u8 };",
    [
      [
        { k: 0, x: 1 },
        { k: 1, x: 1 },
      ],
      [
        { k: 1, x: 1 },
        { k: 0, x: 1 },
      ],
    ],
  ],
  "numbers widen": [
    "[u8, i16, f32, u32, u64, 3]",
    "[i16, f32, number, u64, bigint, u8]",
    [
      [
        [255, -5, 0.5, 7, 9n, 3],
        [255, -5, 0.5, 7n, 9n, 3],
      ],
    ],
  ],
  "numbers narrow": [
    "{ a: number; b: number; c: i64 }",
    "{ a: u8; b: f32; c: number }",
    [
      [
        { a: 255, b: NaN, c: -(2n ** 60n) },
        { a: 255, b: NaN, c: -(2 ** 60) },
      ],
      [{ a: 256, b: 0, c: 0n }, /^a: 256 was written as number, and does not fit u8$/],
      [{ a: 0.5, b: 0, c: 0n }, /^a: 0.5/],
      [{ a: 0, b: 0.1, c: 0n }, /^b: 0.1 .* f32/],
      [{ a: 0, b: 0, c: 2n ** 60n + 1n }, /^c: 1152921504606846977n/],
    ],
  ],
  "types become unions": [
    `{ a: string; b: { x: u8 }; c: "x" | "y"; d: true }`,
    "{ a: number | string | null; b: string | { x: u16 }; c: string; d: boolean }",
    [[{ a: "a", b: { x: 1 }, c: "y", d: true }]],
  ],
  "unions become types": [
    "{ a: string | null; c: string }",
    `{ a: string; c: "x" | "y" }`,
    [
      [{ a: "a", c: "y" }],
      [{ a: null, c: "x" }, /^a: string lacks the case null/],
      [{ a: "", c: "z" }, /^c: "z" was written as string, and does not fit "x" \| "y"/],
    ],
  ],
  "the reader lacks a case": [
    `${SHAPES} | { kind: "star"; id: u8 }`,
    SHAPES,
    [[{ kind: "square", id: 1, side: "s" }], [{ kind: "star", id: 1 }, /T lacks the case with kind "star"/]],
  ],
  "a union of literals has a fallback": [
    `type S = "a" | "b" | "c"; type T = { x: S; y?: S; z: (S | null)[]; w: S };`,
    `/** @fallback "other" */ type S = "a" | "other";
     type T = { x: S; y?: S; z: (S | null)[]; /** @fallback undefined */ w?: "a" };`,
    [
      [
        { x: "c", y: "b", z: ["a", null, "c"], w: "b" },
        { x: "other", y: "other", z: ["a", null, "other"] },
      ],
    ],
  ],
  "a fallback is on an alias that the checker does not keep": [
    `{ a: "new" | "a"; b?: "new"; c: ("new" | null)[]; d: "new"; e: "new"; f: Record<string, "new"> }`,
    `const LIST = ["a", "other"] as const; type Base = "a" | "other";
     /** @fallback "other" */ type A = (typeof LIST)[number];
     /** @fallback "other" */ type B = keyof { a: 1; other: 2 };
     /** @fallback "a" */ type D = Base;
     type Maybe = A | null;
     type T = { a: A; b?: B; c: Maybe[]; d: D; e: D | null; f: Record<string, A> };`,
    [
      [
        { a: "new", b: "new", c: [null, "new"], d: "new", e: "new", f: { k: "new" } },
        { a: "other", b: "other", c: [null, "other"], d: "a", e: "a", f: { k: "other" } },
      ],
    ],
  ],
  "an enum has a fallback": [
    "enum E { A, B, C } enum F { X, Y } type T = [E, E, F];",
    "/** @fallback Unknown */ enum E { B, Unknown } /** @fallback F.X */ enum F { X = 5 } type T = [E, E, F];",
    [
      [
        [1, 2, 1],
        [0, 1, 5],
      ],
    ],
  ],
  "a union of objects has a fallback": [
    `(${SHAPES} | { kind: "star"; note: u8; id: u8 } | { kind: "dot" } | string)[]`,
    `/** @fallback "other" */
     type S = { kind: "circle"; id: u8; r: u8 } | { kind: "other"; id?: u8; note?: string }; type T = S[];`,
    [
      [
        [{ kind: "square", id: 4, side: "s" }, { kind: "star", note: 1, id: 2 }, { kind: "dot" }, "text"],
        [{ kind: "other", id: 4 }, { kind: "other" }, { kind: "other" }, { kind: "other" }],
      ],
      [[{ kind: "circle", id: 1, r: 0.5 }], /^\[0\]\.r: 0.5/],
    ],
  ],
  "a fallback is JSON": [
    "{ a: u8 } | { b: string }",
    `/** @fallback {"c": [1]} */ type T = { a: u8 } | { c: u8[] };`,
    [[{ a: 1 }], [{ b: "" }, { c: [1] }]],
  ],
  "a case is split by its tag": [
    `({ text?: string; kind: "a" | "b" | "c" } | { kind: "d" })[]`,
    `/** @fallback "d" */ type S = { kind: "a"; text?: string } | { kind: "b"; text?: string } | { kind: "d" };
     type T = S[];`,
    [
      [[{ kind: "b", text: undefined }, { kind: "b", text: "b" }, { kind: "a" }]],
      [
        [
          { kind: "c", text: "gone" },
          { kind: "a", text: "a" },
        ],
        [{ kind: "d" }, { kind: "a", text: "a" }],
      ],
    ],
  ],
  "a type is replaced": [
    "{ at: Map<string, { when: Date }> }",
    `/** @fallback "x" */ type S = "x" | "y"; type T = { at: Map<string, { when: S }> };`,
    [
      [
        { at: new Map([["k", { when: new Date(0) }]]) },
        /^at\.k\.when: it was written as Date, which cannot be read as S$/,
      ],
    ],
  ],
  "a recursive type changes": [
    "interface T { name: string; gone: u8; kids: T[]; next: T | null }",
    "interface T { next?: T | null; kids: T[]; /** @formerly name */ label: string; /** @default 0 */ rank: u8 }",
    [
      [
        { name: "a", gone: 1, next: null, kids: [{ name: "b", gone: 2, kids: [], next: null }] },
        { label: "a", rank: 0, next: null, kids: [{ label: "b", rank: 0, kids: [], next: null }] },
      ],
    ],
  ],
  "tuples change their length": [
    "[[u8, string], [u8], [u8, ...u8[]]]",
    "[[u8], [u8, string?], [u16, ...u16[]]]",
    [
      [
        [[1, "s"], [2], [3, 4]],
        [[1], [2], [3, 4]],
      ],
    ],
  ],
  "keys move between fields and index signatures": [
    "{ p: { a: u8; __proto__: u8 }; q: Record<string, u8>; r: { [k: `n${number}`]: u8; [k: `s${string}`]: string } }",
    "{ p: Record<string, u16>; q: { a: u16; b?: u8 }; r: { [k: `s${string}`]: string } }",
    [
      [
        { p: { a: 1, ["__proto__"]: 2 }, q: { z: 3, a: 4 }, r: { n1: 5, sx: "s" } },
        { p: { a: 1, ["__proto__"]: 2 }, q: { a: 4 }, r: { sx: "s" } },
      ],
      [{ p: { a: 1, ["__proto__"]: 2 }, q: {}, r: {} }, /^q\.a: the bytes have no field a/],
    ],
  ],
  "the reader has constraints": [
    "{ gone: u8; a: u8; b: string[]; c: string }",
    "{ /** @minimum 5 */ a: u16; /** @maxItems 1 */ b: string[]; c: `x${string}` }",
    [
      [
        { gone: 0, a: 5, b: [], c: "xy" },
        { a: 5, b: [], c: "xy" },
      ],
      [{ gone: 0, a: 4, b: [], c: "xy" }, /^a: the value breaks a constraint/],
      [{ gone: 0, a: 5, b: ["", ""], c: "xy" }, /^b: the value breaks a constraint/],
      [{ gone: 0, a: 5, b: [], c: "y" }, /^c: the value breaks a constraint/],
    ],
  ],
  "wrappers combine": [
    `Exact<{ a: u8; gone: u8; s: "new" | "other" }>`,
    `/** @fallback "other" */ type S = "old" | "other";
     type T = Defaulted<Exact<Resilient<{ a: u16; s: S; /** @default 2 */ b: u8 }>>>;`,
    [
      [
        { a: 1, gone: 1, s: "new" },
        { a: 1, s: "other", b: 2 },
      ],
    ],
  ],
  "wrappers keep the fallback of a union": [
    `{ kind: "a" } | { kind: "b" }`,
    `/** @fallback "other" */ type S = { kind: "a" } | { kind: "other" }; type T = Exact<Defaulted<S>>;`,
    [[{ kind: "b" }, { kind: "other" }]],
  ],
  "a primitive is the whole message": ["u8", "u16 | null", [[200]]],
};
