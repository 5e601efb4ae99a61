import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { readWebhooks } from "../support/corpora.js";
import { buildTypes, ENGINES } from "./engines.js";

const { payloads, rejected, valid } = readWebhooks();

const { types } = await buildTypes(
  { event: "WebhookEvent" },
  {
    source: 'import type { WebhookEvent } from "@octokit/webhooks-types";',
    packages: ["@octokit/webhooks-types"],
  },
);

/** The examples declare all their keys, so some are added where no index signature would cover them. */
const withUndeclaredKeys = (payload) => ({
  undeclared: 1,
  ...payload,
  ...(payload.sender && { sender: { ...payload.sender, undeclared: [2] } }),
});

test.each(ENGINES)("the 278 valid payloads round-trip, less their undeclared keys (%s)", (engine) => {
  expect(valid).toHaveLength(278);
  for (const payload of valid) {
    const bytes = types.event[engine].encode(withUndeclaredKeys(payload));
    deepStrictEqual(types.event[engine].decode(bytes), payload);
    deepStrictEqual(bytes, types.event.specialised.encode(payload));
  }
});

test("the payloads that the compiler rejects are refused", () => {
  for (const index of rejected) {
    for (const engine of ENGINES) {
      expect(() => types.event[engine].encode(payloads[index]), `payload ${index}`).toThrow(/^Cannot store/);
    }
  }
});
