import { deepStrictEqual } from "node:assert";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { buildTypes, ENGINES, toHex } from "./engines.js";

const require = createRequire(import.meta.url);
const { rejected } = require("../../fixtures/casts/webhook-verdicts.json");
const payloads = require("@octokit/webhooks-examples").flatMap((event) => event.examples);
const valid = payloads.filter((_, i) => !rejected.includes(i));

const { types, exactType, is } = await buildTypes(
  { event: "WebhookEvent" },
  {
    source: `import type { WebhookEvent } from "@octokit/webhooks-types";
      export const exactType = typeOf<Exact<WebhookEvent>>();
      export { is };`,
    packages: ["@octokit/webhooks-types"],
  },
);

/** Checks that `kept` is `whole` less some keys, and gives where each of those would go. */
function droppedKeys(whole, kept) {
  if (typeof whole !== "object" || whole === null) return deepStrictEqual(kept, whole) ?? [];
  if (Array.isArray(whole)) expect(kept).toHaveLength(whole.length);
  expect(Object.keys(kept).filter((key) => !(key in whole))).toEqual([]);
  return Object.entries(whole).flatMap(([key, value]) =>
    key in kept ? droppedKeys(value, kept[key]) : [{ owner: kept, key, value }],
  );
}

test("the 278 valid payloads round-trip, less exactly their undeclared keys", () => {
  expect(valid).toHaveLength(278);
  let dropped = 0;
  valid.forEach((payload, i) => {
    const [bytes, other] = ENGINES.map((engine) => types.event[engine].encode(payload));
    expect(toHex(other) === toHex(bytes), `payload ${i}`).toBe(true);
    const [kept, same] = ENGINES.map((engine) => types.event[engine].decode(bytes));
    deepStrictEqual(same, kept);

    // The casts are the oracle: nothing undeclared is left, and no dropped key could have stayed.
    expect(is(kept, exactType), `payload ${i}`).toBe(true);
    for (const { owner, key, value } of droppedKeys(payload, kept)) {
      owner[key] = value;
      expect(is(kept, exactType), `payload ${i}, ${key}`).toBe(false);
      delete owner[key];
      dropped++;
    }
  });
  expect(dropped).toBeGreaterThan(0);
});

test("the payloads that the compiler rejects are refused", () => {
  for (const index of rejected) {
    for (const engine of ENGINES) {
      expect(() => types.event[engine].encode(payloads[index]), `payload ${index}`).toThrow(/^Cannot store/);
    }
  }
});
