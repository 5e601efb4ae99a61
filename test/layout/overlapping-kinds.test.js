// Values that are two kinds of thing at once.
import { deepStrictEqual } from "node:assert";
import { beforeAll, describe, test } from "vitest";
import { buildTypes, ENGINES } from "./engines.js";

let types;
beforeAll(async () => {
  ({ types } = await buildTypes(
    {
      bufferFirst: "Buffer | Uint8Array",
      bufferLast: "Uint8Array | Buffer",
      required: "{ length: number; note: string | undefined }",
      optional: "{ length: number; note?: string }",
    },
    { packages: ["@types/node"], compilerOptions: { types: ["node"] } },
  ));
});

describe.each(ENGINES)("%s", (engine) => {
  const roundTrip = (name, value) => types[name][engine].decode(types[name][engine].encode(value));

  test.each(["bufferFirst", "bufferLast"])("%s keeps a Buffer and a Uint8Array apart", (name) => {
    for (const value of [Buffer.of(1), Uint8Array.of(1)]) deepStrictEqual(roundTrip(name, value), value);
  });

  test.each(["required", "optional"])("an array's %s named field may hold undefined", (name) => {
    const list = Object.assign(["item"], { note: undefined });
    deepStrictEqual(roundTrip(name, list), { length: 1, note: undefined });
  });
});
