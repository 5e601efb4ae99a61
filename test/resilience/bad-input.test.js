import { readFileSync } from "node:fs";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../layout/engines.js";
import { importProject } from "../support/project.js";
import { seededRandom } from "../support/random.js";
import * as spelled from "./descriptions.js";
import {
  ARRAY,
  count,
  literal,
  message,
  object,
  optionalObject,
  reference,
  tuple,
  union,
  wordFor,
} from "./descriptions.js";
import { codecSource, ENGINES, IMPORTS } from "./support.js";

const { BOOLEAN, F64, NULL, STRING, U8, UNDEFINED } = spelled;
const frozen = (name) => readFileSync(new URL(`../../fixtures/layout/version-2/${name}`, import.meta.url));

const TYPES = ["Sample", "Later", "Tree", "Forest", "Loose", "Twins"];
const { codecs, checks } = await importProject({
  "sample.ts": frozen("sample.ts"),
  "main.ts": `${IMPORTS}
    import type { Later, Sample } from "./sample.js";
    interface Tree { a?: Tree; b?: Tree; n?: u8 }
    type Forest = Tree[];
    /** @fallback null */
    type Loose = null | string | u8 | Date | Loose[] | [Loose, Loose?] | Map<Loose, Loose> | { a?: Loose; [key: string]: Loose | undefined };
    type Twins = { a: Twins | null; b: u8 } | { a: Twins | null; b: i8 };
    export const codecs = { ${TYPES.map((name) => `${name}: ${codecSource(name)}`)} };
    export const checks = { ${TYPES.map((name) => `${name}: (value: unknown) => is<${name}>(value)`)} };`,
});

/** The kind of outcome. Anything but a value of the type or a `DecodeError` fails the test. */
function outcomeOf(name, engine, bytes) {
  let value;
  try {
    value = codecs[name][engine].decode(bytes);
  } catch (error) {
    if (error.name !== "DecodeError" || error.message.length > 2000)
      throw new Error(`${name} on ${Buffer.from(bytes).toString("hex")}`, { cause: error });
    return error.reason;
  }
  if (!checks[name](value))
    throw new Error(`${name} gave another type for ${Buffer.from(bytes).toString("hex")}`);
  return "value";
}

function expectAgreement(inputs, leastValues) {
  const outcomes = inputs.map(([name, bytes]) => ENGINES.map((engine) => outcomeOf(name, engine, bytes)));
  expect(outcomes.filter(([a, b]) => (a === "value") !== (b === "value"))).toEqual([]);
  expect(outcomes.filter(([each]) => each === "value").length).toBeGreaterThan(leastValues);
  expect(outcomes.filter(([each]) => each !== "value").length).toBeGreaterThan(leastValues);
}

const seed = Number(process.env.SEED ?? 2);

test("a damaged message gives a value of the type or a DecodeError", () => {
  const [random, sound] = [seededRandom(seed), frozen("sample.bin")];
  const damage = () => {
    const bytes = Uint8Array.from(sound);
    for (let left = 1 + random(2); left > 0; left--) bytes[random(bytes.length)] ^= 1 << random(8);
    return random(8) === 0 ? bytes.subarray(0, random(bytes.length)) : bytes;
  };
  expectAgreement(
    Array.from({ length: 700 }, (_, i) => [i % 2 ? "Sample" : "Later", damage()]),
    50,
  );
});

test("so does a random graph of types with a random body", () => {
  const random = seededRandom(seed);
  const randomTypes = () => {
    const types = [];
    for (let open = 1, numbered = 0; open > 0; open--) {
      const names = ["a", "b", "n"].slice(random(3));
      const composites = [
        [object(names), names.length],
        [optionalObject(names), names.length],
        [[20, 1, 1, ...spelled.text("string")], 1],
        [union(names.length + 1), names.length + 1],
        [tuple(names.length), names.length],
        [[22, 1, 0, 1], 2],
        [ARRAY, 1],
        [[26], 2],
        [literal("a"), 0],
      ];
      if (types.length < 8 && (numbered === 0 || random(2))) {
        const [head, parts] = composites[random(composites.length)];
        [open, numbered] = [open + parts, numbered + 1];
        types.push(head);
      } else
        types.push(
          random(3) ? [[U8, U8, NULL, UNDEFINED, random(17)][random(5)]] : reference(random(numbered)),
        );
    }
    return types;
  };
  const inputs = Array.from({ length: 4000 }, (_, i) => {
    const body = Array.from({ length: random(4) }, () => random(3));
    return [
      ["Tree", "Loose", "Forest"][i % 3],
      message(randomTypes(), [...(random(6) ? [0] : [2, 1, 0]), ...body]),
    ];
  });
  expectAgreement(inputs, 100);
});

/** Each level holds the next one twice. The first of them has the number `first`. */
function doubling(levels, first, last = object([])) {
  const pair = object(["a", "b"]);
  return [
    pair,
    ...Array.from({ length: levels }, (_, i) => [
      i < levels - 1 ? pair : last,
      reference(first + i + 1),
    ]).flat(),
  ];
}

const many = (length, make) => Array.from({ length }, (_, i) => make(i));
const zeros = (length) => many(length, () => 0);
const TOO_MUCH = /far more of these bytes than their length allows/;

describe.each(ENGINES)("a hostile description (%s)", (engine) => {
  const outcome = (name, types, rest) => outcomeOf(name, engine, message(types, rest));

  test("that holds itself with no end", () => {
    expect(outcome("Tree", [object(["a"]), reference(0)], [0])).toMatch(TOO_MUCH);
    expect(outcome("Tree", [object(["a"]), reference(0)], zeros(50_000))).toMatch(
      /nested more than|limit of this engine/,
    );
    expect(outcome("Tree", [union(2), reference(0), [NULL]], [0, 0])).toMatch(/a union is a case of a union/);
  });

  test("that doubles at each of 200 levels, in no room", () => {
    expect(outcome("Tree", doubling(200, 0), [0])).toMatch(TOO_MUCH);
    expect(outcome("Tree", [object(["x"]), ...doubling(200, 1)], [0])).toBe("value");
    const counted = [object(["x"]), ...doubling(200, 1, optionalObject(["a"])), [UNDEFINED]];
    expect(outcome("Tree", counted, [2, 1, ...count(1e9)])).toMatch(TOO_MUCH);
  });

  test("with many items that each stand for many fields of no size", () => {
    const names = many(5000, (i) => `x${wordFor(i)}`);
    const types = [ARRAY, object(names), ...names.map(() => [NULL])];
    expect(outcome("Forest", types, [0, ...count(50_000), ...zeros(50_000)])).toBe("value");
    expect(outcome("Forest", [ARRAY, ...doubling(12, 1)], [0, ...count(50_000), ...zeros(50_000)])).toMatch(
      TOO_MUCH,
    );
    expect(outcome("Loose", [ARRAY, [NULL]], [0, ...count(2 ** 34)])).toMatch(/cut short/);
  });

  test("that spells a huge layout", () => {
    const types = [object(["x"]), ...doubling(60, 1, tuple(2)), [F64], [BOOLEAN]];
    expect(outcome("Tree", types, zeros(70_000))).toMatch(/cut short/);
  });

  test("that is 30,000 levels deep", () => {
    expect(
      outcome("Loose", [...many(30_000, () => ARRAY), [STRING]], [0, ...many(30_000, () => 1), 0]),
    ).toMatch(/limit of this engine|too tangled/);
  });

  test("that promises more than it has, or is too long", () => {
    expect(outcome("Tree", [union(2 ** 23)], [0])).toMatch(
      /description of the type is damaged: it is cut short/,
    );
    expect(outcome("Tree", [ARRAY, reference(1)], [0])).toMatch(/a reference is out of range/);
    expect(outcomeOf("Tree", engine, Buffer.from([2, ...count(2 ** 34), 0]))).toMatch(/cut short/);
    expect(
      outcomeOf("Tree", engine, Buffer.concat([Buffer.from([2, ...count(3e5)]), Buffer.alloc(3e5 + 2)])),
    ).toMatch(/exceeds 262144 bytes/);
  });

  test("whose every level fits two cases until its end", () => {
    const types = [object(["a", "b"]), union(2), [STRING], reference(0), [NULL]];
    expect(outcome("Twins", types, [0, ...zeros(100), 1, ...zeros(101)])).toMatch(TOO_MUCH);
  });

  test("with a name that is meant for a terminal", () => {
    const escape = [31, ...spelled.number(27)];
    const types = [[18, ...many(5000, () => escape).flat(), 26]];
    const { message: words } = thrownBy(() => codecs.Tree[engine].decode(message(types, [0])));
    expect([words.includes("\u001b"), words.includes("\\u001b"), words.length < 1000]).toEqual([
      false,
      true,
      true,
    ]);
  });
});

test("the conversions that are kept do not grow with the number of writers", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const usedAfter = (first, length) => {
    for (let i = first; i < first + length; i++)
      expect(
        codecs.Tree.specialised.decode(message([object(["n", `x${wordFor(i)}`]), [U8], [U8]], [0, 7, 0])),
      ).toEqual({ n: 7 });
    collect();
    return getHeapStatistics().used_heap_size;
  };
  const before = usedAfter(0, 500);
  // Each takes about 5 kB.
  expect(usedAfter(500, 2000) - before).toBeLessThan(2e6);
});
