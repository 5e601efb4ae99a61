// Bytes of version 2 that were stored once, and are never written again.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toHex } from "../layout/engines.js";
import { importProject } from "../support/project.js";
import { codecSource, ENGINES, IMPORTS } from "./support.js";

const frozen = (path) => readFileSync(new URL(`../../fixtures/layout/${path}`, import.meta.url));

const built = await importProject({
  "sample.ts": frozen("version-2/sample.ts"),
  "released.ts": frozen("version-1/sample.ts"),
  "main.ts": `${IMPORTS}
    import { streamDecoder, streamEncoder } from "typeglass";
    import type { Later, Sample } from "./sample.js";
    import type { Sample as Released } from "./released.js";
    export * from "./sample.js";
    export { sample as released } from "./released.js";
    export const codecs = { Sample: ${codecSource("Sample")}, Later: ${codecSource("Later")}, Released: ${codecSource("Released")} };
    export const streams = { encoder: () => streamEncoder<Sample>(), decoder: () => streamDecoder<Sample>() };`,
});

describe.each(ENGINES)("%s", (engine) => {
  const { Sample, Later, Released } = built.codecs;

  test("the frozen message is read, and written again byte for byte", () => {
    deepStrictEqual(Sample[engine].decode(frozen("version-2/sample.bin")), built.sample);
    expect(toHex(Sample[engine].encode(built.sample))).toBe(toHex(frozen("version-2/sample.bin")));
  });

  test("a later edition of its type reads it", () => {
    deepStrictEqual(Later[engine].decode(frozen("version-2/sample.bin")), built.later);
  });

  test("a resilient type opens the frozen bytes of version 1", () => {
    deepStrictEqual(Released[engine].decode(frozen("version-1/sample.bin")), built.released);
  });
});

test("the frozen stream is read, and written again byte for byte", () => {
  deepStrictEqual([...built.streams.decoder().decode(frozen("version-2/stream.bin"))], built.streamed);
  const { encode } = built.streams.encoder();
  expect(toHex(Buffer.concat(built.streamed.map(encode)))).toBe(toHex(frozen("version-2/stream.bin")));
});
