// released.json was written by version 0.1.0, which lost many of these types' tags. Never regenerate it.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importProject } from "../../support/project.js";
import { DECLARATIONS } from "./cases.js";

const SAMPLES = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));

const { codecs } = await importProject(
  {
    "main.ts": `import { decode, typeOf } from "typeglass"; ${DECLARATIONS}
    export const codecs = [${SAMPLES.map(
      ({ type }) =>
        `{ name: typeOf<${type}>().mangledName, read: (bytes: Uint8Array) => decode<${type}>(bytes) }`,
    )}];`,
  },
  { packages: ["kysely"] },
);

test.each(SAMPLES.map((each, i) => ({ ...each, codec: codecs[i] })))(
  "bytes of $type still decode",
  ({ bytes, value, codec }) => {
    expect(codec.read(Buffer.from(bytes, "hex"))).toEqual(value);
  },
);

test("types that gain no tag keep their names", () => {
  const named = SAMPLES.flatMap(({ name }, i) => (name ? [[codecs[i].name, name]] : []));
  expect(named).toHaveLength(6);
  expect(named.map(([now]) => now)).toEqual(named.map(([, before]) => before));
});
