import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { seededRandom } from "../support/random.js";
import { buildTypes, bytesOf, dataView, ENGINES, toHex } from "./engines.js";
import { randomType } from "./random-types.js";

const SEED = Number(process.env.SEED ?? 4);

async function buildRandomTypes(count, fixed) {
  const random = seededRandom(SEED);
  const declarations = [];
  const made = Array.from({ length: count }, () => randomType(random, { fixed, declarations }));
  const aliases = made.map(({ source }, i) => `type T${i} = ${source};`);
  const { types } = await buildTypes(Object.fromEntries(made.map((_, i) => [i, `T${i}`])), {
    source: [...declarations, ...aliases].join("\n"),
    uses: fixed ? ["layout", "codec", "is"] : ["codec", "is"],
  });
  return made.map(({ source, values }, i) => ({
    source,
    values: fc.sample(values, { seed: SEED, numRuns: 20 }),
    ...types[i],
  }));
}

let fixedTypes, anyTypes;
beforeAll(async () => {
  fixedTypes = await buildRandomTypes(50, true);
  anyTypes = await buildRandomTypes(100, false);
});

test("random values of random types round-trip, and both engines write the same bytes", () => {
  for (const type of [...anyTypes, ...fixedTypes]) {
    for (const value of type.values) {
      const [first, second] = ENGINES.map((engine) => type[engine].encode(value));
      expect(toHex(first), type.source).toBe(toHex(second));
      for (const engine of ENGINES)
        deepStrictEqual([type.source, type[engine].decode(first)], [type.source, value]);
    }
  }
});

test("random fixed types read what they wrote, and keep that layout when encoded", () => {
  for (const type of fixedTypes) {
    for (const value of type.values) {
      for (const { layout, encode } of ENGINES.map((engine) => type[engine])) {
        const bytes = bytesOf(layout, value);
        deepStrictEqual([type.source, layout.read(dataView(bytes), 0)], [type.source, value]);
        if (layout.size <= 128) expect(toHex(encode(value).subarray(10)), type.source).toBe(toHex(bytes));
      }
    }
  }
});

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

test("a value of another type is stored only if it fits, and both engines refuse it alike", () => {
  const random = seededRandom(SEED);
  const all = [...anyTypes, ...fixedTypes];
  let refused = 0;
  const spoil = (value) => {
    const keys =
      typeof value === "object" && value !== null && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
    if (keys.length === 0 || random(5) === 0) {
      return [300, -1, 0.5, "x", null, undefined, true, 2n ** 64n, [], {}, new Date(0), Symbol.iterator][
        random(12)
      ];
    }
    const key = keys[random(keys.length)];
    const entries = Object.entries(value).map(([name, part]) => [name, name === key ? spoil(part) : part]);
    return Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
  };
  for (const type of all) {
    for (const value of type.values.map(spoil)) {
      const [first, second] = ENGINES.map((engine) => outcomeOf(() => toHex(type[engine].encode(value))));
      deepStrictEqual(
        [type.source, first.value, first.error?.message],
        [type.source, second.value, second.error?.message],
      );
      if (!first.error) {
        expect(type.is(type.specialised.decode(Buffer.from(first.value, "hex"))), type.source).toBe(true);
        continue;
      }
      refused++;
      expect(first.error.name, type.source).toBe("EncodeError");
      expect(first.error.message, type.source).not.toMatch(/changed while/);
    }
  }
  expect(refused).toBeGreaterThan(1500);
});

function damage(bytes, random) {
  const list = [...bytes];
  for (let edits = 1 + random(3); edits > 0; edits--) {
    // The header has a test of its own, and damage there would hide all other.
    const at = 9 + random(list.length - 9);
    [
      () => (list[at] ^= 1 << random(8)),
      () => (list[at] = random(256)),
      () => list.splice(at, 1),
      () => list.splice(at, 0, random(256)),
      () => list.splice(at, 1, 255, 255, 255, 255, 15),
    ][random(5)]();
  }
  return Uint8Array.from(list);
}

/** Counts every object, item and character in a value. */
function weightOf(value) {
  if (typeof value === "string" || ArrayBuffer.isView(value)) return 1 + value.length;
  if (typeof value !== "object" || value === null) return 1;
  const parts = Symbol.iterator in value ? [...value] : Object.values(value);
  return parts.reduce((sum, part) => sum + weightOf(part), 1);
}

test("damaged bytes give a value of the type or a DecodeError, no larger than the input allows", () => {
  const random = seededRandom(SEED);
  const counts = { values: 0, errors: 0 };
  for (const type of [...anyTypes, ...fixedTypes]) {
    for (const bytes of type.values.map(type.specialised.encode)) {
      for (let round = 0; round < 5; round++) {
        const damaged = damage(bytes, random);
        const [first, second] = ENGINES.map((engine) => outcomeOf(() => type[engine].decode(damaged)));
        deepStrictEqual(
          [type.source, first.value, first.error?.message],
          [type.source, second.value, second.error?.message],
        );
        const isSound = first.error
          ? first.error.name === "DecodeError" && first.error.offset <= damaged.length
          : type.is(first.value) && weightOf(first.value) < 128 * damaged.length;
        if (!isSound) expect.fail(`${type.source} ${toHex(damaged)} ${first.error?.stack}`);
        counts[first.error ? "errors" : "values"]++;
      }
    }
  }
  expect(Math.min(counts.values, counts.errors)).toBeGreaterThan(500);
});

test("every proper prefix of a message is refused", () => {
  for (const { source, values, specialised } of anyTypes) {
    const bytes = specialised.encode(values[0]);
    for (let length = 0; length < bytes.length; length++) {
      const { error } = outcomeOf(() => specialised.decode(bytes.subarray(0, length)));
      expect(error?.message, source).toMatch(/offset \d+: the data is cut short/);
    }
  }
});
