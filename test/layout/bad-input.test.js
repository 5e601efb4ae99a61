import { deepStrictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { buildErrors } from "../support/project.js";
import { buildTypes, dataView, ENGINES, thrownBy } from "./engines.js";

const source = `
  type Command = { kind: "move"; to: { x: u8; y: f32 }; run: boolean } | { kind: "wait"; ticks: i64 } | { kind: "stop" };
  interface Link { name: string; next?: Link }
  interface Score {
    /** @maximum 10 */
    points: u8;
  }`;

const fixed = await buildTypes(
  { command: "Command", flags: "{ id: u8; on: boolean; mode: 'a' | 'b' | 'c' }", score: "Score" },
  { source, uses: ["layout"] },
);
const { types } = await buildTypes(
  {
    commands: "Command[]",
    names: "string[]",
    link: "Link",
    json: "unknown",
    table: "Map<string, Set<u8>>",
    maybe: "{ a?: u8 }",
    choice: "string | bigint",
    date: "Date",
    floats: "Float64Array",
    empties: "null[][]",
    exact: "Exact<{ name: string }>",
    pair: "[u8, u8?]",
  },
  { source, compilerOptions: { exactOptionalPropertyTypes: true } },
);

const move = (x, y = 0) => ({ kind: "move", to: { x, y }, run: true });

describe("the build", () => {
  test("names the part that has no fixed size or is not data, and what to do", async () => {
    const errors = await buildErrors({
      "main.ts": `import { decode, encode, layoutOf, type u8 } from "typeglass";
        interface Order { id: u8; customer: { name: string } }
        type Event = { kind: "a"; at: u8 } | { kind: "b"; tags: u8[] };
        interface Chain { value: u8; next: Chain | null }
        interface Job { steps: { run(): void }[] }
        class Bag extends Map<string, u8> {}
        class Vault { #secret = 1 }
        layoutOf<Order>();
        layoutOf<Event>();
        layoutOf<Chain>();
        layoutOf<{ total: bigint }>();
        encode<Job>({ steps: [] });
        decode<Vault>(new Uint8Array());
        decode<{ bag: Bag }>(new Uint8Array());`,
    });
    expect(errors.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      "no-fixed-layout: the type has no fixed layout: Order.customer.name is string",
      "no-fixed-layout: the type has no fixed layout: Event.tags is u8[]",
      "no-fixed-layout: the type has no fixed layout: Chain.next is recursive",
      "no-fixed-layout: the type has no fixed layout: value.total is bigint",
      "not-encodable: the type cannot be encoded: Job.steps[].run is () => void",
      "not-encodable: the type cannot be encoded: Vault has #private members",
      "not-encodable: the type cannot be encoded: value.bag extends Map<string, u8>",
    ]);
    expect(errors[0].fix).toMatch(/encode/);
  });
});

describe.each(ENGINES)("%s", (engine) => {
  const { layout } = fixed.types.command[engine];
  const codec = (name) => types[name][engine];

  test.each([
    [move(300), ["to", "x"], /u8.*300/],
    [move(-1), ["to", "x"], /u8/],
    [move(1.5), ["to", "x"], /u8/],
    [move(NaN), ["to", "x"], /u8/],
    [move("1"), ["to", "x"], /u8/],
    [move(1, 1e39), ["to", "y"], /does not fit in f32/],
    [{ ...move(1), run: 1 }, ["run"], /boolean/],
    [{ kind: "move", run: true }, ["to"], /./],
    [{ kind: "wait", ticks: 2n ** 63n }, ["ticks"], /i64/],
    [{ kind: "wait", ticks: 1 }, ["ticks"], /i64/],
    [{ kind: "jump" }, ["kind"], /"move".*"jump"/],
    [null, [], /null/],
  ])("write and encode refuse %o with its path, and memory is untouched", (value, path, reason) => {
    const memory = new Uint8Array(layout.size).fill(0xa5);
    expect(thrownBy(() => layout.write(dataView(memory), 0, value))).toMatchObject({
      name: "EncodeError",
      path,
      reason: expect.stringMatching(reason),
    });
    expect([...new Set(memory)]).toEqual([0xa5]);
    expect(thrownBy(() => codec("commands").encode([move(1), value])).path).toEqual([1, ...path]);
  });

  test("a getter's own error passes through write and encode", () => {
    const failure = new Error("from a getter");
    const value = Object.defineProperty(move(1), "run", {
      get() {
        throw failure;
      },
    });
    expect(thrownBy(() => layout.write(dataView(new Uint8Array(layout.size)), 0, value))).toBe(failure);
    expect(thrownBy(() => codec("commands").encode([value]))).toBe(failure);
  });

  test("encode gives the path into collections, and leaves nothing behind for the next call", () => {
    const good = new Map([["some key", new Set([1])]]);
    const before = codec("table").encode(good);
    const error = thrownBy(() => codec("table").encode(new Map([...good, ["other", new Set([7, 256])]])));
    expect(error.path).toEqual(["other", 1]);
    deepStrictEqual(codec("table").encode(good), before);
  });

  test("encode refuses a cycle where it closes, and data that is too deep", () => {
    const ring = { name: "a", next: { name: "b" } };
    ring.next.next = ring;
    expect(thrownBy(() => codec("link").encode(ring)).message).toMatch(/next\.next: It contains itself/);
    const list = [];
    list.push({ list });
    expect(thrownBy(() => codec("json").encode(list)).path).toEqual([0, "list"]);

    const chain = (length) =>
      Array.from({ length }).reduce((next) => ({ name: "", ...(next && { next }) }), null);
    expect(codec("link").decode(codec("link").encode(chain(2048))).name).toBe("");
    expect(thrownBy(() => codec("link").encode(chain(2049))).reason).toMatch(/more than 2048 levels/);
  });

  test("unknown holds only JSON, and Exact no undeclared key", () => {
    for (const part of [new Date(), new Map(), 1n, () => {}, Symbol("s")]) {
      expect(thrownBy(() => codec("json").encode({ part }))).toMatchObject({
        name: "EncodeError",
        path: ["part"],
      });
    }
    expect(thrownBy(() => codec("exact").encode({ name: "a", extra: 1 })).path).toEqual(["extra"]);
  });

  test("under exactOptionalPropertyTypes, what is optional may not be undefined", () => {
    expect(thrownBy(() => codec("maybe").encode({ a: undefined })).path).toEqual(["a"]);
    expect(thrownBy(() => codec("pair").encode([1, undefined])).path).toEqual([1]);
  });

  test("read refuses invalid patterns at their offset", () => {
    const read = (name, ...bytes) =>
      thrownBy(() => fixed.types[name][engine].layout.read(dataView(Uint8Array.of(9, ...bytes)), 1));
    expect(read("flags", 0, 2, 0)).toMatchObject({
      name: "DecodeError",
      offset: 2,
      reason: "a boolean is neither 0 nor 1",
    });
    expect(read("flags", 0, 1, 3).message).toMatch(/offset 3: the bits match no case/);
    expect(read("score", 11).message).toMatch(/offset 1: the value breaks a constraint/);
  });

  test("a layout stays within its view", () => {
    const memory = new Uint8Array(64);
    const view = new DataView(memory.buffer, 8, layout.size);
    for (const method of ["read", "caseAt"]) {
      expect(thrownBy(() => layout[method](view, 1))).toMatchObject({ name: "DecodeError", offset: 1 });
    }
    expect(() => layout.write(view, 1, move(1))).toThrow(/Cannot write at offset 1: the value takes 9 bytes/);
    for (const offset of [-1, 0.5, NaN, "0", 0n, undefined]) {
      expect(() => layout.write(view, offset, move(1))).toThrow(/offset is a whole number/);
    }
    expect(() => layout.read(memory, 0)).toThrow(/new DataView/);
    expect(memory.some(Boolean)).toBe(false);
  });

  test("a view refuses a wrong index, field, case or value", () => {
    const commands = fixed.viewOf(layout, new ArrayBuffer(2 * layout.stride));
    const [x, y] = ["x", "y"].map((name) => commands.field("to").field(name));
    commands.set(1, { kind: "stop" });
    for (const index of [2, -1, 0.5]) expect(() => y.get(index)).toThrow(/outside a view of 2/);
    expect(() => commands.field("speed")).toThrow(/no field speed/);
    expect(() => y.set(1, 0)).toThrow(/element 1 has no field to\.y: its case is stop/);
    expect(thrownBy(() => x.set(0, 300)).path).toEqual([0, "to", "x"]);
    expect(thrownBy(() => y.set(0, 1e39)).path).toEqual([0, "to", "y"]);
    expect(thrownBy(() => commands.set(0, move(300))).path).toEqual([0, "to", "x"]);
    expect(() => fixed.viewOf(layout, [1, 2])).toThrow(/viewOf takes bytes/);
    expect(() => fixed.viewOf(new ArrayBuffer(8))).toThrow(/takes a layout first/);
  });

  /** Decodes the header of a type followed by other bytes. */
  function refusalOf(name, sample, rest) {
    const bytes = Uint8Array.from([...codec(name).encode(sample).subarray(0, 9), ...rest]);
    const error = thrownBy(() => codec(name).decode(bytes));
    expect(error.name).toBe("DecodeError");
    return `${error.offset}: ${error.reason}`;
  }
  const text = (string) => [4 * string.length, ...Buffer.from(string)];
  const HUGE = [255, 255, 255, 255, 15];

  test.each([
    ["a string beyond the text", "names", [], [...text("ab"), 1, 6], /^13: a string is out of range/],
    [
      "a reference beyond the text",
      "names",
      [],
      [...text("abcd"), 2, 8, 9, 1],
      /^16: a reference .* out of range/,
    ],
    ["a reference to itself", "names", [], [...text("abcd"), 1, 9, 0], /^15: a reference .* out of range/],
    ["text that nothing uses", "names", [], [...text("ab"), 0], /^9: .* belongs to no string/],
    ["malformed text", "names", [], [4, 0xff, 1, 2], /^10: .* not valid UTF-8/],
    ["half a UTF-16 unit", "names", [], [5, 0x61, 1, 2], /^10: .* odd number/],
    ["a count that the bytes cannot hold", "commands", [], [0, ...HUGE], /^15: the data is cut short/],
    ["billions of empty items", "empties", [], [0, 1, ...HUGE], /^16: the data is cut short/],
    ["an endless count", "names", [], [0, 255, 255, 255, 255, 255, 1], /^10: a count is longer/],
    ["bytes after the value", "names", [], [0, 0, 0], /^11: the value ends here, but 1 more/],
    ["an unknown case", "choice", "", [0, 2], /^10: the bits match no case/],
    ["an unknown kind of JSON", "json", 0, [0, 9], /^10: 9 is not a kind/],
    ["an undefined that has no field", "maybe", {}, [2, 1, 1, 0, 1], /undefined field is out of range/],
    [
      "an impossible time",
      "date",
      new Date(0),
      [0, 0, 0, 0, 0, 0, 0, 0xe0, 0x3f],
      /^10: 0.5 is not a valid Date/,
    ],
    ["part of an item", "floats", new Float64Array(), [0, 1, 0], /^10: .* not a valid Float64Array/],
    ["endless nesting", "json", 0, [0, ...Array(50_000).fill([7, 1]).flat()], /nested more than 2048/],
  ])("decode refuses %s, with the offset", (_, name, sample, rest, expected) => {
    expect(refusalOf(name, sample, rest)).toMatch(expected);
  });

  test("decode refuses another shape, another version and what is not bytes", () => {
    const bytes = codec("names").encode([]);
    const other = thrownBy(() => codec("commands").decode(bytes));
    expect(other.message).toMatch(/offset 1: they hold another shape: .* that of Command\[\] is [\da-f]{16}/);
    expect(other.message).toContain(Buffer.from(bytes.subarray(1, 9)).toString("hex"));
    expect(() => codec("names").decode(bytes.with(0, 2))).toThrow(
      /offset 0: the format version is 2, .* version 1/,
    );
    expect(() => codec("names").decode(new Uint8Array())).toThrow(/offset 0: the data is cut short/);
    for (const input of ["text", [1], null])
      expect(() => codec("names").decode(input)).toThrow(/decode takes bytes/);
  });
});
