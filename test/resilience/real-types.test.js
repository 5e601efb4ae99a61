// An envelope that differs sends every part of a real type through the conversions.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import { diff, openFiles, project } from "typeglass/inspector";
import { expect, test } from "vitest";
import { buildSource } from "../inspector/support/builds.js";
import { readWebhooks } from "../support/corpora.js";

async function build(extraField) {
  const codec = (name) => `{
    encode: (value: any) => encode<Resilient<${name}>>({ value }),
    decode: (bytes: Uint8Array) => decode<Resilient<${name}>>(bytes).value }`;
  const out = await buildSource(
    `import type { WebhookEvent } from "@octokit/webhooks-types";
    import type { Program } from "estree";
    import { decode, encode, type Resilient } from "typeglass";
    interface Delivery { value: WebhookEvent; ${extraField} }
    interface Source { value: Program; ${extraField} }
    export const deliveries = ${codec("Delivery")};
    export const sources = ${codec("Source")};`,
    {},
    { packages: ["@octokit/webhooks-types", "@types/estree"] },
  );
  return { out, ...(await import(pathToFileURL(join(out, "main.js")).href)) };
}

const [older, newer] = [await build(""), await build("note?: string")];
const { valid } = readWebhooks();

test("the 278 webhook payloads come through whole", () => {
  for (const payload of valid)
    deepStrictEqual(newer.deliveries.decode(older.deliveries.encode(payload)), payload);
});

test("so does a syntax tree", () => {
  const text = readFileSync(new URL("random-types.js", import.meta.url), "utf8");
  const bytes = newer.sources.encode(parse(text, { ecmaVersion: "latest", sourceType: "module" }));
  deepStrictEqual(older.sources.decode(bytes), newer.sources.decode(bytes));
});

test("diff finds the change safe, and project shows what the other build wrote", async () => {
  const { types, breaking } = await diff(openFiles(older.out), openFiles(newer.out));
  expect([types.map(({ name, breaks }) => [name, breaks]), breaking]).toEqual([
    [
      ["Delivery", []],
      ["Source", []],
    ],
    false,
  ]);
  const { value } = await project(openFiles(newer.out), older.deliveries.encode(valid[0]));
  expect(value).toEqual({ value: valid[0] });
});
