// Types and values that nobody here wrote.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import fc from "fast-check";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { readWebhooks } from "../support/corpora.js";
import { importProject, repositoryRoot, runCli } from "../support/project.js";
import { enginesOf, IMPORTS, verdictOf } from "./engines.js";

const require = createRequire(import.meta.url);
const { payloads, rejected, valid } = readWebhooks();

const { webhook, program, map, is } = await importProject(
  {
    "main.ts": `${IMPORTS}
      import type { WebhookEvent } from "@octokit/webhooks-types";
      import type { Program } from "estree";
      import type { FeatureCollection } from "geojson";
      export const webhook = ${enginesOf("WebhookEvent")};
      export const program = ${enginesOf("Program")};
      export const map = ${enginesOf("FeatureCollection")};
      export { is };`,
  },
  { packages: ["@octokit/webhooks-types", "@types/estree", "@types/geojson"] },
);

function pathsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
}

function withEdit(value, path, replacement) {
  const copy = structuredClone(value);
  const owner = path.slice(0, -1).reduce((each, key) => each[key], copy);
  if (replacement === undefined) delete owner[path.at(-1)];
  else owner[path.at(-1)] = replacement;
  return copy;
}

test("all 329 webhook verdicts are the compiler's", () => {
  expect(payloads).toHaveLength(329);
  expect(payloads.map((payload) => verdictOf(webhook, payload))).toEqual(
    payloads.map((_, i) => !rejected.includes(i)),
  );
});

test("a payload with one field edited fits the union exactly when it fits some member", () => {
  const flatten = (type) => (type.kind === "union" ? type.members.flatMap(flatten) : [type]);
  const members = flatten(webhook.type);
  const edit = fc.tuple(fc.nat(), fc.boolean(), fc.constantFrom(undefined, null, 7, "created", [], {}));
  const verdicts = fc.sample(edit, { seed: 1, numRuns: valid.length * 4, unbiased: true }).map((pick, i) => {
    const [number, isTop, replacement] = pick;
    const payload = valid[i % valid.length];
    const paths = pathsIn(payload).filter((path) => !isTop || path.length === 1);
    const edited = withEdit(payload, paths[number % paths.length], replacement);
    return [verdictOf(webhook, edited), members.some((member) => is(edited, member))];
  });
  expect(verdicts.filter(([whole, any]) => whole !== any)).toEqual([]);
  expect(verdicts.filter(([whole]) => whole).length).toBeGreaterThan(100);
  expect(verdicts.filter(([whole]) => !whole).length).toBeGreaterThan(100);
});

test("an issue points at the field that was broken, inside the member that was meant", () => {
  const broken = valid
    .filter((payload) => payload.sender)
    .map((payload) => webhook.validate(withEdit(payload, ["sender", "id"], "7")).issues)
    .filter(Boolean);
  expect(broken.length).toBeGreaterThan(250);
  expect(new Set(broken.flat().map(({ path }) => path.join(".")))).toEqual(new Set(["sender.id"]));
  expect(broken[0]).toEqual([
    {
      path: ["sender", "id"],
      expected: "number",
      message: "Expected number, but found a string",
      code: "type",
      params: {},
    },
  ]);
});

test("Program accepts what acorn parses, and finds a fault deep inside it", () => {
  const tree = parse(readFileSync(require.resolve("acorn"), "utf8"), { ecmaVersion: "latest" });
  expect(verdictOf(program, tree)).toBe(true);
  const small = parse("if (a) { b(1 + 2); }", { ecmaVersion: "latest" });
  small.body[0].consequent.body[0].expression.arguments[0].operator = "plus";
  expect(program.validate(small).issues.map(({ path }) => path.join("."))).toEqual([
    "body.0.consequent.body.0.expression.arguments.0.operator",
  ]);
});

test("FeatureCollection accepts a map of the world", () => {
  const topology = require("world-atlas/countries-110m.json");
  const world = feature(topology, topology.objects.countries);
  expect(verdictOf(map, world)).toBe(true);
  const path = ["features", 1, "geometry", "coordinates", 0, 3, 1];
  expect(map.validate(withEdit(world, path, "north")).issues.map((issue) => issue.path)).toEqual([path]);
});

test("the webhook example runs", () => {
  const { status, stdout } = runCli(repositoryRoot, ["run", "examples/webhooks/main.ts"]);
  expect(stdout).toContain("278 of 329 payloads fit, and 51 do not");
  expect(stdout).toContain("one of the 226 members");
  expect(status).toBe(0);
});
