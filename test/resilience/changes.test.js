import { deepStrictEqual } from "node:assert";
import { DecodeError } from "typeglass";
import { describe, expect, test } from "vitest";
import { thrownBy, toHex } from "../layout/engines.js";
import { CHANGES, outcomeOf } from "./changes.js";
import { buildEditions, ENGINES } from "./support.js";

const changes = Object.entries(CHANGES);
const built = await buildEditions(
  Object.fromEntries(
    changes.flatMap(([, [writer, reader]], i) => [
      [`Writer${i}`, writer],
      [`Reader${i}`, reader],
    ]),
  ),
);

describe.each(changes.map(([name, [, , pairs]], i) => [name, pairs, i]))("%s", (_, pairs, i) => {
  const [writer, reader] = [built[`Writer${i}`], built[`Reader${i}`]];

  test.each(ENGINES)("%s", (engine) => {
    for (const pair of pairs) {
      const [[value], outcome] = [pair, outcomeOf(pair)];
      const bytes = writer.engines[engine].encode(value);
      expect(toHex(bytes)).toBe(toHex(writer.engines.closures.encode(value)));
      deepStrictEqual(writer.engines[engine].decode(bytes), value);
      deepStrictEqual(writer.engines[engine].decode(writer.plain.encode(value)), value);
      if (outcome instanceof RegExp) {
        const error = thrownBy(() => reader.engines[engine].decode(bytes));
        expect(error.name, error.stack).toBe(DecodeError.name);
        expect(error.reason).toMatch(outcome);
      } else {
        deepStrictEqual(reader.engines[engine].decode(bytes), outcome);
        expect(reader.fits(outcome)).toBe(true);
      }
    }
  });
});
