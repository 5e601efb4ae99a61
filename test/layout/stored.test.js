// What outlives a build: encoded bytes, and the layout records in published bundles.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readPayload, writeSection } from "../../dist/runtime/format/section.js";
import { bundle, createProject, runNode } from "../support/project.js";
import { buildTypes, ENGINES, toHex } from "./engines.js";

const frozen = (name) => readFileSync(new URL(`../../fixtures/layout/version-1/${name}`, import.meta.url));
const files = { "sample.ts": frozen("sample.ts") };

const built = await buildTypes(
  { Sample: "Sample" },
  { source: 'import type { Sample } from "./sample.js"; export * from "./sample.js";', files },
);

describe.each(["sample", "surrogate"])("the frozen %s", (name) => {
  test.each(ENGINES)("is read, and written again byte for byte (%s)", (engine) => {
    const { encode, decode } = built.types.Sample[engine];
    deepStrictEqual(decode(frozen(`${name}.bin`)), built[name]);
    expect(toHex(encode(built[name]))).toBe(toHex(frozen(`${name}.bin`)));
  });
});

describe("a type that arrives at run time", async () => {
  const folder = createProject({
    ...files,
    "main.ts": `import { layoutOf, typeOf } from "typeglass";
      import { registerSection } from "typeglass/abi";
      import type { Command } from "./sample.js";
      declare const process: { argv: string[] };
      if (process.argv[2]) registerSection(process.argv[2]);
      const layout = layoutOf(typeOf<Command>());
      const bytes = new Uint8Array(layout.size);
      layout.write(new DataView(bytes.buffer), 0, { kind: "paint", colour: "blue" });
      console.log(bytes.join(), JSON.stringify(layout.read(new DataView(bytes.buffer), 0)));`,
  });
  await bundle(folder);
  const run = (...sections) => runNode(folder, ["out/main.js", ...sections]).stdout.trim();
  const section = frozen("layouts-section.txt").toString().trim();
  const read = '{"kind":"paint","colour":"blue"}';

  test("gets the same layout from the algorithm as from a frozen record", () => {
    expect([run(), run(section)]).toEqual([`2,0,0,0,64 ${read}`, `2,0,0,0,64 ${read}`]);
  });

  test("follows the record's mask where there is one", () => {
    const payload = readPayload(section);
    const [mask] = payload.records[0].payloadSpareBits;
    expect(mask[1]).toBe("00000000fe");
    mask[1] = "000000000e";
    expect(run(writeSection("layouts", payload))).toBe(`2,0,0,0,4 ${read}`);
  });
});
