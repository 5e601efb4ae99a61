// Mirrors of real payloads, held against the check engine, which shares none of their walk.

import { caseOf, dump, is, mirror } from "typeglass";
import { beforeAll, expect, test } from "vitest";
import { readWebhooks } from "../support/corpora.js";
import { importProject } from "../support/project.js";

const { payloads } = readWebhooks();
let type;
beforeAll(async () => {
  const source = `import { typeOf } from "typeglass"; import type { WebhookEvent } from "@octokit/webhooks-types";
    export const type = typeOf<WebhookEvent>();`;
  ({ type } = await importProject({ "main.ts": source }, { packages: ["@octokit/webhooks-types"] }));
});

test("at every depth a mirror has all the keys, a type that the value fits, and the case that caseOf gives", () => {
  const pending = payloads.filter((value) => is(value, type)).map((value) => ({ value, type, label: "" }));
  const faults = new Set();
  for (const { value, type: declared, label } of pending) {
    const { children, type: found, case: name } = mirror(value, declared);
    const keys = typeof value === "object" && value ? Object.keys(value) : [];
    if (!is(value, found)) faults.add(`${label} is not ${found}`);
    if (declared.kind === "union" && name !== caseOf(value, declared))
      faults.add(`${label} is not case ${name}`);
    if (String(children.map((child) => child.label).sort()) !== String(keys.sort()))
      faults.add(`${label} has other keys`);
    pending.push(...children);
  }
  expect([...faults]).toEqual([]);
  expect(pending.length).toBeGreaterThan(10_000);
});

test("a dump has a line for each value, also of the payloads that do not fit", () => {
  const count = (value) =>
    1 +
    (typeof value === "object" && value
      ? Object.values(value).reduce((sum, each) => sum + count(each), 0)
      : 0);
  const sample = payloads.filter((_, i) => i % 5 === 0);
  expect(sample.map((value) => dump(value, { maxChildren: Infinity }, type).split("\n").length)).toEqual(
    sample.map(count),
  );
});
