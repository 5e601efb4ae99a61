import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { openFiles, project } from "typeglass/inspector";
import { expect, test } from "vitest";
import { bytesOf } from "../layout/engines.js";
import { randomType } from "../layout/random-types.js";
import { runCli, writeFiles } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import { buildShop, buildSource, readerOf, sectionTextsIn } from "./support/builds.js";

const load = (out) => import(pathToFileURL(join(out, "main.js")).href);

const folder = await buildShop();
await load(join(folder, "out"));
const { shop } = globalThis;
writeFiles(folder, {
  "order.bin": Buffer.from(shop.encodedOrder()),
  "both.bin": Buffer.concat([shop.encodedOrder(), shop.encodedCommands()]),
  "short.bin": Buffer.from(shop.encodedOrder().subarray(0, -3)),
  "memory.bin": Buffer.from(shop.commandMemory()),
  "empty.bin": "",
});
const run = (parameters, options) => runCli(folder, ["project", ...parameters, "--image", "out"], options);

test("encoded bytes find their type by fingerprint, and show their cases", () => {
  expect(run(["order.bin"]).stdout).toBe(`Order
  customer: Customer
    id: number = 7
    name: string = "Ada"
    tier: Tier = 1 (case Tier.Plus)
  lines: Line[]
    [0]: Line
      sku: string = "kettle"
      quantity: u16 = 2
  payment: Payment | null (case invoice)
    method: "invoice"
    due: Date = 2031-03-14T00:00:00.000Z
  notes: Map<string, bigint>
    ["points"]: bigint = 12n

${shop.encodedOrder().length} bytes encoded at offset 0
`);
});

test("a layout's bytes are read at an offset, from a file, a pipe or hexadecimal digits", () => {
  const memory = Buffer.from(shop.commandMemory());
  expect(run(["memory.bin", "--type", "Command", "--offset", "0xc"]).stdout).toMatch(
    /^Command \(case halt\)/,
  );
  expect(run(["-", "--type", "Command"], { input: memory }).stdout).toContain("grams: i32 = -5");
  expect(run([memory.toString("hex"), "--type", "Command"]).stdout).toContain("(case lift)");
});

test("the JSON says where a value ends, so that messages in a row can be walked", () => {
  const first = JSON.parse(run(["both.bin", "--format", "json"]).stdout);
  expect(first).toMatchObject({ type: "Order", form: "encoded", value: { notes: [["points", "12"]] } });
  const second = JSON.parse(run(["both.bin", "--format", "json", "--offset", `${first.size}`]).stdout);
  expect(second).toMatchObject({
    type: "Command[]",
    remaining: 0,
    tree: { children: [{ case: "lift" }, { case: "halt" }] },
  });
});

test("random values of random types are read as the program wrote them", async () => {
  const random = seededRandom(8);
  const declarations = [];
  const made = Array.from({ length: 36 }, (_, i) => ({
    fixed: i % 2 === 0,
    ...randomType(random, { fixed: i % 2 === 0, declarations }),
  }));
  const out = await buildSource(`import { encode, layoutOf, typeOf } from "typeglass";
    import type { f32, f64, i8, i16, i32, i64, u8, u16, u32, u64 } from "typeglass";
    ${declarations.join("\n")}
    ${made.map(({ source }, i) => `interface T${i} { value: ${source} }`).join("\n")}
    export const all = [${made.map(({ fixed }, i) => `{ encode: (value: T${i}) => encode(value), layout: ${fixed ? `layoutOf<T${i}>()` : "undefined"} }`)}];`);
  const { all } = await load(out);
  const texts = sectionTextsIn(join(out, "main.js"));
  for (const [i, { source, values }] of made.entries()) {
    const { encode, layout } = all[i];
    for (const value of fc.sample(values, { seed: 8, numRuns: 2 }).map((each) => ({ value: each }))) {
      deepStrictEqual([source, (await project(readerOf(texts), encode(value))).value], [source, value]);
      if (!layout) continue;
      const read = await project(readerOf(texts), bytesOf(layout, value), { type: `T${i}` });
      deepStrictEqual([source, read.value, read.size], [source, value, layout.size]);
    }
  }
});

const special = await buildSource(
  `import { encode, layoutOf, typeOf, type TypeArgument, type u8, type u16 } from "typeglass";
  import type { Same as Other } from "./other.js";
  type Either = u8 | u16;
  interface Same { a: u8 }
  interface Note { text: string }
  interface Slow { /** @pattern ^(a+)+$ */ text: string; more: u8 }
  interface Chain { next: Chain | null }
  function save<T>(value: T, type?: TypeArgument<T>) { return encode<T>(value); }
  export const kept = [layoutOf<Either>(), typeOf<Same>(), typeOf<Other>(), typeOf<Slow>(), typeOf<() => void>()];
  export const note = save<Note>({ text: "\\x1b[2J\\x9b" });
  export const slow = encode<{ text: string; more: u8 }>({ text: "a".repeat(60) + "!", more: 1 });
  export const chain = (length: number) => encode<Chain>(Array.from({ length }).reduce<Chain>((next) => ({ next }), { next: null }));`,
  { "other.ts": "export interface Same { b: boolean }" },
);
const made = await load(special);

test("the case comes from the bytes, where the value would fit another too", async () => {
  const trees = await Promise.all(
    [0, 1].map(
      async (tag) => (await project(openFiles(special), Uint8Array.of(5, 0, tag), { type: "Either" })).tree,
    ),
  );
  expect(trees).toMatchObject([
    { case: "u8", text: "5" },
    { case: "u16", text: "5" },
  ]);
});

test("a type that only a generic function encodes is found too, and its text stays text", () => {
  const { stdout } = runCli(special, ["project", "-", "--image", "."], { input: made.note });
  expect(stdout).toContain('Note\n  text: string = "\\u001b[2J\\u009b"');
});

test("a pattern in the records is never run", async () => {
  expect((await project(openFiles(special), made.slow, { type: "Slow" })).value.text).toHaveLength(61);
});

test("deep values are read", async () => {
  expect((await project(openFiles(special), made.chain(500))).type).toBe("Chain");
});

test("two types with one name must be told apart", async () => {
  const { message } = await project(openFiles(special), Uint8Array.of(1), { type: "Same" }).catch(
    (error) => error,
  );
  const names = message.match(/\$T\w+/g);
  const values = await Promise.all(
    names.map(async (type) => (await project(openFiles(special), Uint8Array.of(1), { type })).value),
  );
  expect(values).toEqual(expect.arrayContaining([{ a: 1 }, { b: true }]));
});

test.each([
  [["short.bin"], /cannot read Order at byte \d+: the data is cut short/],
  [["memory.bin"], /name the type with --type/],
  [["empty.bin"], /name the type with --type/],
  [["01ffffffffffffffff00"], /no type in the images has the fingerprint ffffffffffffffff/],
  [["order.bin", "--type", "Command"], /were encoded as Order, not as Command/],
  [["memory.bin", "--type", "Order"], /not an encoded Order/],
  [["memory.bin", "--type", "comm"], /no type called comm\. They have Command/],
  [["memory.bin", "--type", "Priced"], /Priced cannot be stored/],
  [["memory.bin", "--type", "Command", "--offset", "20"], /takes 9 bytes, but only 4 are left/],
  [["memory.bin", "--type", "Command", "--offset", "99"], /offset 99 is not within the 24 bytes/],
  [["ff".repeat(9), "--type", "Command"], /the bits match no case/],
  [["missing.bin"], /there is no file or folder missing\.bin/],
])("%j gets one message", (parameters, message) => {
  const { status, stdout, stderr } = run(parameters);
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
});
