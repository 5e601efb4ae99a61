import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { diff, openFiles, project } from "typeglass/inspector";
import { describe, expect, test } from "vitest";
import { buildSource } from "../inspector/support/builds.js";
import { runCli } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import { CHANGES } from "./changes.js";
import { ARRAY, count, message, NULL, object, wordFor } from "./descriptions.js";

const [R, W, S] = ["readers", "writers", "stored"];

// Each case is: the old type, the new one, what breaks, and each change with what it breaks.
const CASES = {
  Grown: ["{ a: u8 }", "{ b?: u8; a: u8; /** @default 1 */ c: u8 }", [], [["b"], ["c"]]],
  Renamed: ["{ a: u8 }", "{ /** @formerly a */ b: u8 }", [], [["a"]]],
  Required: ["{ a: u8 }", "{ a: u8; b: u8; c?: u8 }", [W, S], [["b", W, S], ["c"]]],
  Dropped: ["{ a: u8; b: u8 }", "{ a: u8 }", [R], [["b", R]]],
  Widened: ["{ a: u8 }", "{ a: u16 }", [R], [["a", R]]],
  Bounded: ["{ a: string }", "{ /** @maxLength 5 */ a: string }", [W, S], [["a", W, S]]],
  NewCase: ['{ k: "a" } | { k: "b" }', '{ k: "b" } | { k: "a" } | { k: "c" }', [R], [["", R], [""]]],
  Prepared: ['{ /** @fallback "a" */ a: "a" | "b" }', '{ a: "a" | "b" | "c" }', [], [["a"]]],
};

const both = (name, type = `Resilient<${name}>`) =>
  `{ encode: (value: ${type}) => encode<${type}>(value), decode: (bytes: Uint8Array) => decode<${type}>(bytes) }`;

// The changes that `decode` is tested on, each as the two editions of one type.
const changes = Object.values(CHANGES).map((change, i) => ({ change, name: `Change${i}` }));

function sourceOf(side, extra) {
  const editions = changes.map(({ change, name }) => {
    const declarations = /\b(type|interface|enum) T\b/.test(change[side])
      ? change[side]
      : `type T = ${change[side]};`;
    return `export namespace N${name} { ${declarations} interface ${name} { value: T } export const codec = ${both(name)}; }`;
  });
  return `import { decode, encode, streamEncoder } from "typeglass";
    import type { Defaulted, Exact, f32, i16, i64, Resilient, TypeArgument, u8, u16, u32, u64 } from "typeglass";
    ${Object.entries(CASES)
      .map(([name, each]) => `type ${name} = ${each[side]}; export const of${name} = ${both(name)};`)
      .join("\n")}
    ${editions.join("\n")}
    const save = <T>(value: T, type?: TypeArgument<T>) => encode<T>(value);
    interface Ready { a: u8 } interface Switched { s: u8 } interface Early { e: u8 }
    export const plain = ${both("Ready", "Ready")};
    export const more = [(value: Exact<Item>[]) => encode<Resilient<Exact<Item>[]>>(value), (value: Unseen) => save<Resilient<Unseen>>(value)];
    export const log = () => streamEncoder<Line>();
    ${extra}`;
}

async function build(side, extra) {
  const out = await buildSource(sourceOf(side, extra), {
    "package.json": { name: "app", type: "module", version: `${side}.0.0` },
  });
  return { out, ...(await import(pathToFileURL(join(out, "main.js")).href)) };
}

const older = await build(
  0,
  `interface Item { n: u8 } interface Unseen { u: u8 } enum Level { Low, High } interface Line { text: string; level: Level }
   interface Before { x: u8 }
   export const rest = [${both("Switched", "Switched")}, (bytes: Uint8Array) => decode<Resilient<Switched>>(bytes),
     ${both("Early", "Early")}, ${both("Before")}];`,
);
const newer = await build(
  1,
  `interface Item { n: u8; /** @default "" */ m: string } interface Unseen { u: string } enum Level { High, Low }
   interface Line { level: Level; text: string } interface After { x: u8; y?: u8 }
   export const rest = [(bytes: Uint8Array) => decode<Resilient<Ready>>(bytes), ${both("Switched")}, ${both("Early")}, ${both("After")}];`,
);

describe("diff", async () => {
  const { types } = await diff(openFiles(older.out), openFiles(newer.out));
  const found = (name) => types.find((type) => type.name === name);

  test.each(Object.keys(CASES))("%s", (name) => {
    const { breaks, resilient, changes: edits } = found(name);
    expect([breaks, edits.map((each) => [each.path, ...each.breaks]), resilient]).toEqual([
      ...CASES[name].slice(2),
      true,
    ]);
  });

  test("a change is safe only if decode reads it, and is reported if decode refuses", () => {
    const verdicts = changes.map(({ change: [, , pairs], name }) => ({
      isRefused: pairs.some(([, outcome]) => outcome instanceof RegExp),
      isReported: found(name)?.breaks.includes(S) ?? false,
    }));
    const titles = Object.keys(CHANGES);
    expect(titles.filter((_, i) => verdicts[i].isRefused && !verdicts[i].isReported)).toEqual([]);
    // The stated limit: which case takes the value depends on the value.
    expect(titles.filter((_, i) => !verdicts[i].isRefused && verdicts[i].isReported)).toEqual([
      "a case is split by its tag",
    ]);
  });

  test("parts, streams, generic functions and renamed types are judged by the same rules", () => {
    const names = ["Item", "Exact<Item>[]", "Line", "Level", "Before", "Unseen"];
    expect(names.map((name) => found(name).breaks)).toEqual([[], [], [], [], [], [R, W, S]]);
  });

  test("readers may switch to Resilient at any time, and writers only after them", () => {
    expect(["Ready", "Switched"].map(found)).toEqual([undefined, undefined]);
    expect(found("Early")).toMatchObject({
      breaks: [R],
      bytes: { oldToNew: [], newToOld: [{ reason: expect.stringContaining("resilient") }] },
    });
  });

  test("the command says which build refuses what, and nothing of a build against itself", () => {
    const { status, stdout } = runCli(older.out, ["diff", older.out, newer.out]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /Widened: the old build may refuse the new one's bytes\n +a: not every u16 fits u8/,
    );
    expect(stdout).toMatch(/a: renamed to b +compatible/);
    expect(runCli(older.out, ["diff", newer.out, newer.out])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No changes/),
    });
  });
});

describe("project", () => {
  const bytes = older.ofRenamed.encode({ a: 7 });
  const lines = [
    { text: "up", level: 1 },
    { text: "down", level: 0 },
  ];
  const log = Buffer.concat([...lines.map(older.log().encode), newer.log().encode(lines[0])]);

  test("a message is named by the build that wrote it, and spelled out by any other", async () => {
    const own = await project(
      openFiles(older.out),
      Buffer.concat([older.ofDropped.encode({ a: 7, b: 8 }), bytes]),
    );
    expect(own).toMatchObject({
      type: "Dropped",
      form: "resilient",
      value: { a: 7, b: 8 },
      remaining: bytes.length,
    });
    expect(own.isFromAnotherBuild).toBeUndefined();
    const other = await project(openFiles(newer.out), older.ofBounded.encode({ a: "x" }), {
      type: "Renamed",
    });
    expect(other).toMatchObject({ type: "{ a: string }", value: { a: "x" }, isFromAnotherBuild: true });
  });

  test("the command shows a log that two builds wrote, and that ends in the middle of a value", () => {
    writeFileSync(join(newer.out, "../log.bin"), Buffer.concat([log, Buffer.from([0, 9, 1])]));
    const { stdout, stderr } = runCli(newer.out, ["project", "../log.bin", "--image", "."]);
    expect(stdout, stderr).toMatch(
      /\[0\]: { text: string; level: Low \| High }\n.*"up"\n.*case High[^]*\[2\]: Line\n.*case Level.Low/,
    );
    expect(stdout).toContain(`${log.length} bytes streamed at offset 0; 3 more follow`);
  });

  test("damaged or inflated bytes give a value or one clear error", async () => {
    const [random, files] = [
      seededRandom(5),
      openFiles(
        await buildSource('import { typeOf } from "typeglass"; export const type = typeOf<{ a: 1 }>();'),
      ),
    ];
    const codeOf = (input) =>
      project(files, input).then(
        () => "value",
        (error) => error.code ?? error,
      );
    const outcomes = new Set();
    for (let i = 0; i < 150; i++)
      outcomes.add(await codeOf(Uint8Array.from(log).with(1 + random(log.length - 1), random(256))));
    expect(outcomes).toEqual(new Set(["value", "bad-bytes"]));
    const names = Array.from({ length: 5000 }, (_, i) => wordFor(i));
    const types = [ARRAY, object(names), [11], ...names.slice(1).map(() => [NULL])];
    expect(await codeOf(message(types, [0, ...count(90_000), ...new Uint8Array(90_000)]))).toBe(
      "too-complex",
    );
  });
});
