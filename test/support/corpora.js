// Cases that the tests of several features share.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Faults that users have reported against similar tools. Those with values to try have `accept` and `reject`. */
export const readCastCases = () =>
  readFileSync(new URL("../../fixtures/casts/casts.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** GitHub's example payloads. `rejected` has the indices of those that the compiler refuses as a WebhookEvent. */
export function readWebhooks() {
  const payloads = require("@octokit/webhooks-examples").flatMap((event) => event.examples);
  const { rejected } = require("../../fixtures/casts/webhook-verdicts.json");
  return { payloads, rejected, valid: payloads.filter((_, i) => !rejected.includes(i)) };
}
