// What the checks are timed on. JSON has been through JSON.parse, as input from outside has.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import fc from "fast-check";
import { feature } from "topojson-client";

const require = createRequire(import.meta.url);
const throughJson = (value) => JSON.parse(JSON.stringify(value));

function leavesOf(value) {
  return Object.keys(value).flatMap((key) =>
    typeof value[key] === "object" && value[key] !== null ? leavesOf(value[key]) : [[value, key]],
  );
}

/** Copies of the values in which one leaf, anywhere, has the wrong type. `fits` weeds out harmless edits. */
export function brokenCopies({ valid, invalidCount, fresh }, fits) {
  const broken = [];
  for (const [i, pick] of fc
    .sample(fc.nat(), { seed: 1, numRuns: invalidCount * 20, unbiased: true })
    .entries()) {
    const copy = fresh ? fresh() : throughJson(valid[i % valid.length]);
    const leaves = leavesOf(copy);
    const [owner, key] = leaves[pick % leaves.length];
    owner[key] = typeof owner[key] === "boolean" ? "no" : false;
    if (!fits(copy) && broken.push(copy) === invalidCount) break;
  }
  return broken;
}

function webhooks() {
  const { rejected } = require("../../../fixtures/casts/webhook-verdicts.json");
  const payloads = require("@octokit/webhooks-examples").flatMap((event) => event.examples);
  return payloads.filter((_, i) => !rejected.includes(i));
}

/** A payload from a public repository also fits `PublicEvent`, which asks little. These leave no such short cut. */
const fromPrivateRepositories = (payloads) =>
  payloads
    .filter(({ repository, action }) => repository?.private === false && action && action !== "publicized")
    .map((payload) => ({ ...payload, repository: { ...payload.repository, private: true } }));

function accounts() {
  const account = fc.record(
    {
      id: fc.nat(),
      name: fc.string(),
      email: fc.emailAddress(),
      active: fc.boolean(),
      role: fc.constantFrom("admin", "member"),
      nickname: fc.string(),
    },
    { requiredKeys: ["id", "name", "email", "active", "role"] },
  );
  return fc.sample(account, { seed: 1, numRuns: 1000 });
}

const world = require("world-atlas/countries-110m.json");
const parseAcorn = () => parse(readFileSync(require.resolve("acorn"), "utf8"), { ecmaVersion: "latest" });

export const WORKLOADS = {
  webhook: { title: "278 GitHub webhook payloads", valid: throughJson(webhooks()), invalidCount: 278 },
  private: {
    title: "webhook payloads from private repositories",
    check: "webhook",
    valid: throughJson(fromPrivateRepositories(webhooks())),
    invalidCount: 0,
  },
  program: {
    title: "acorn's source as an ESTree",
    valid: [parseAcorn()],
    // The tree holds regular expressions, which JSON would lose.
    fresh: parseAcorn,
    invalidCount: 8,
  },
  map: {
    title: "a GeoJSON world map",
    valid: throughJson([feature(world, world.objects.countries)]),
    invalidCount: 8,
  },
  account: { title: "1,000 small flat objects", valid: throughJson(accounts()), invalidCount: 1000 },
};
