import { deepStrictEqual } from "node:assert";
import { beforeAll, describe, expect, test } from "vitest";
import { seededRandom } from "../support/random.js";
import { buildTypes, bytesOf, dataView, ENGINES, fromHex, thrownBy, toHex } from "./engines.js";
import { swiftInhabitants, swiftLayouts, translate, valueOf } from "./swift-cases.js";

const asSource = {
  primitive: (name) => name,
  literal: (value) => JSON.stringify(value),
  union: (members) => members.join(" | "),
  object: (fields) => `{ ${fields.map(([name, type]) => `${name}: ${type}`).join("; ")} }`,
};

let built;
beforeAll(async () => {
  const source = swiftLayouts
    .map(({ name, type }) => `type T_${name} = ${translate(type, asSource)};`)
    .join("\n");
  const types = Object.fromEntries(swiftLayouts.map(({ name }) => [name, `T_${name}`]));
  built = await buildTypes(types, { source, uses: ["layout"] });
});

const masked = (bytes, mask) => toHex(bytes.map((byte, i) => byte & mask[i]));

/** The path of everything in a value, the value itself aside. */
const pathsIn = (value) =>
  Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, part]) => [
    [key],
    ...pathsIn(part).map((path) => [key, ...path]),
  ]);

describe.each(ENGINES)("%s", (engine) => {
  function forEachValue(visit) {
    for (const { name, type, values } of swiftLayouts) {
      const { layout } = built.types[name][engine];
      for (const each of values) {
        const [bytes, mask] = [each.bytes, each.mask].map(fromHex);
        visit({ name, type, layout, bytes, mask, value: valueOf(type, each.value), swiftValue: each.value });
      }
    }
  }

  test("all 692 types have Swift's size, stride, alignment, extra inhabitants and offsets", () => {
    expect(Object.keys(built.types)).toHaveLength(692);
    for (const { name, size, stride, alignment, extraInhabitants, offsets } of swiftLayouts) {
      const { layout } = built.types[name][engine];
      expect({ name, ...layout }).toMatchObject({ name, size, stride, alignment, extraInhabitants });
      if (offsets?.length)
        expect(
          layout.fields.map((field) => field.offset),
          name,
        ).toEqual(offsets);
    }
  });

  test("write gives Swift's bytes over any old contents, and stays within the value", () => {
    const random = seededRandom(1);
    forEachValue(({ name, layout, value, bytes, mask }) => {
      const before = Uint8Array.from({ length: layout.size + 8 }, () => random(256));
      const memory = before.slice();
      layout.write(dataView(memory), 3, value);
      expect(masked(memory.subarray(3, -5), mask), name).toBe(masked(bytes, mask));
      memory.set(before.subarray(3, -5), 3);
      deepStrictEqual(memory, before, name);
    });
  });

  test("write changes nothing in a view that is one byte too short", () => {
    const tried = new Set();
    forEachValue(({ name, layout, value, swiftValue }) => {
      if (layout.size === 0 || tried.size === tried.add(`${name} ${swiftValue?.case}`).size) return;
      const memory = new Uint8Array(layout.size - 1).fill(0xa5);
      expect(thrownBy(() => layout.write(dataView(memory), 0, value)).message, name).toMatch(/^Cannot write/);
      expect(
        memory.every((byte) => byte === 0xa5),
        name,
      ).toBe(true);
    });
  });

  test("Swift's bytes read back equal, with random bits outside the mask", () => {
    const random = seededRandom(2);
    forEachValue(({ name, type, layout, value, swiftValue, bytes, mask }) => {
      for (let round = 0; round < 4; round++) {
        const view = dataView(bytes.map((byte, i) => (byte & mask[i]) | (random(256) & ~mask[i])));
        deepStrictEqual([name, layout.read(view, 0)], [name, value]);
        if (type.enum) expect(layout.caseAt(view, 0), name).toBe(Number(swiftValue.case.slice(1)));
      }
    });
  });

  test("every extra inhabitant is refused as a value", () => {
    for (const { name, index, bytes } of swiftInhabitants) {
      const error = thrownBy(() => built.types[name][engine].layout.read(dataView(fromHex(bytes)), 0));
      expect(error.name, `${name} ${index}`).toBe("DecodeError");
    }
  });

  test("a view reads every field, and writing it in place keeps the bits that outer enums borrowed", () => {
    let last;
    forEachValue(({ name, layout, value, bytes, mask }) => {
      if (last?.layout !== layout) {
        const memory = new Uint8Array(2 * layout.stride);
        last = { layout, memory, view: built.viewOf(layout, memory) };
      }
      const { memory, view } = last;
      memory.set(bytes, layout.stride);
      for (const path of pathsIn(value)) {
        const field = path.reduce((owner, key) => owner.field(key), view);
        const part = path.reduce((owner, key) => owner[key], value);
        deepStrictEqual([name, path, field.get(1)], [name, path, part]);
        if (typeof part === "boolean" && path.at(-1) !== "unit") {
          field.set(1, !part);
          deepStrictEqual(
            path.reduce((owner, key) => owner[key], view.get(1)),
            !part,
          );
        }
        field.set(1, part);
        deepStrictEqual(
          [name, path, masked(memory.subarray(layout.stride), mask)],
          [
            name,
            path,
            masked(
              Uint8Array.from({ length: layout.stride }, (_, i) => bytes[i]),
              mask,
            ),
          ],
        );
      }
    });
  });
});

test("the engines agree on damaged bytes", () => {
  const random = seededRandom(3);
  const outcome = (action) => {
    try {
      return action();
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };
  for (const { name, type, values, size } of swiftLayouts) {
    const layouts = ENGINES.map((engine) => built.types[name][engine].layout);
    for (let round = 0; round < 20 && size > 0; round++) {
      const bytes = bytesOf(layouts[0], valueOf(type, values[random(values.length)].value));
      bytes[random(size)] ^= 1 << random(8);
      for (const method of ["read", "caseAt"]) {
        const [first, second] = layouts.map((layout) => outcome(() => layout[method](dataView(bytes), 0)));
        deepStrictEqual([name, first], [name, second]);
      }
    }
  }
});
