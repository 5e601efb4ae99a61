// JSON Schema, `parse` and `stringify` against Ajv, which shares no code with them.

import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declarationsOf, randomCases, typeText } from "../casting/random-types.js";
import { seededRandom } from "../support/random.js";
import { randomType } from "../layout/random-types.js";
import { readWebhooks } from "../support/corpora.js";
import { importProject } from "../support/project.js";
import { ajvFor, TARGETS as ALL_TARGETS } from "./ajv.js";

/** OpenAPI 3.1 differs from 2020-12 only in keywords that decide nothing. */
const TARGETS = ALL_TARGETS.slice(0, 3);

const seed = Number(process.env.SEED ?? 1);

/** `{ a: unknown } & { a?: 1 }` requires a key that may be undefined, which is no JSON type. */
function holdsUndefined(type) {
  if (typeof type !== "object" || type === null) return false;
  const fields =
    type.kind === "intersection"
      ? type.members.flatMap((each) => each.members ?? each).flatMap((each) => each.fields)
      : [];
  const isUnknown = (field) => !field.optional && JSON.stringify(field.type).includes("unknown");
  const clashes = fields.some((a) => a.optional && fields.some((b) => b.name === a.name && isUnknown(b)));
  return clashes || Object.values(type).some(holdsUndefined);
}

const cases = randomCases({ seed, types: 200, valuesPerType: 16, json: true }).filter(
  ({ type }) => !holdsUndefined(type),
);
const declarations = [];
const random = seededRandom(seed);
const rich = Array.from({ length: 120 }, () => randomType(random, { fixed: false, declarations }));

const { webhook, all, exact, richTypes, is, parse, stringify, schemaOf } = await importProject(
  {
    "main.ts": `import { type Exact, is, schemaOf, typeOf } from "typeglass";
      import type { f32, f64, i16, i32, i64, i8, u16, u32, u64, u8 } from "typeglass";
      import type { WebhookEvent } from "@octokit/webhooks-types";
      export * from "typeglass";
      ${declarationsOf(cases)}
      ${declarations.join("\n")}
      export const webhook = { type: typeOf<WebhookEvent>(), is: (value: unknown) => is<WebhookEvent>(value), schema: schemaOf<WebhookEvent>() };
      export const all = [${cases.map(({ name }) => `{ type: typeOf<${name}>(), is: (value: unknown) => is<${name}>(value) }`)}];
      export const exact = [${cases.map(({ name }) => `typeOf<Exact<${name}>>()`)}];
      export const richTypes = [${rich.map(({ source }) => `typeOf<${source}>()`)}];`,
  },
  { packages: ["@octokit/webhooks-types"] },
);

/** Through text, since that is how a schema travels. */
const jsonSchemaOf = (schema, target) =>
  JSON.parse(JSON.stringify(schema["~standard"].jsonSchema.input({ target })));
const QUICK = { code: { optimize: false }, inlineRefs: false };

describe("the 329 webhook payloads", () => {
  const { payloads, rejected } = readWebhooks();
  const rejectedBy = (fits) => [...payloads.keys()].filter((i) => !fits(payloads[i]));

  test.each(TARGETS)("get the same verdicts from Ajv with %s, from `is` and from the compiler", (target) => {
    expect(payloads).toHaveLength(329);
    expect(rejectedBy(ajvFor(target, QUICK).compile(jsonSchemaOf(webhook.schema, target)))).toEqual(rejected);
    expect(rejectedBy(webhook.is)).toEqual(rejected);
  });

  test("parse to a part of themselves that still fits", () => {
    for (const payload of payloads.filter(webhook.is)) {
      const value = parse(JSON.stringify(payload), webhook.type);
      expect(payload).toMatchObject(value);
      expect(JSON.parse(stringify(value, webhook.type))).toEqual(value);
    }
  });
});

/** OpenAPI 3.0 has no tuples and no patterned keys. There the schema accepts more, and never less. */
const isBeyond = (target, type) =>
  target === "openapi-3.0" && /"tuple"|"key":"(number|`)/.test(JSON.stringify(type));

describe.each(TARGETS)("random JSON types, as %s", (target) => {
  test.each([
    ["is", (i) => all[i].type, (value, i) => all[i].is(value)],
    ["is with Exact", (i) => exact[i], (value, i) => is(value, exact[i])],
  ])("Ajv agrees with %s", (_, typeAt, fits) => {
    const ajv = ajvFor(target, QUICK);
    const verdicts = [];
    const differences = cases.flatMap(({ name, type, values }, i) => {
      const validate = ajv.compile(jsonSchemaOf(schemaOf(typeAt(i)), target));
      return values.flatMap((value) => {
        const [ours, theirs] = [fits(value, i), validate(value)];
        if (!isBeyond(target, type)) verdicts.push(ours);
        const agrees = ours === theirs || (theirs && isBeyond(target, type));
        return agrees ? [] : `is says ${ours}: ${JSON.stringify(value)} as ${typeText(type, name)}`;
      });
    });
    expect(differences.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
    for (const verdict of [true, false])
      expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThan(300);
  });
});

test("on random JSON types, parse accepts what `is` does, and drops nothing that Exact allows", () => {
  cases.forEach(({ name, type, values }, i) => {
    for (const value of values) {
      const text = JSON.stringify(value);
      const label = `${text} as ${typeText(type, name)}`;
      const read = () => parse(text, all[i].type);
      if (!all[i].is(value)) expect(read, label).toThrow(/^The value is not of type/);
      else if (is(value, exact[i])) expect(read(), label).toEqual(value);
      else expect(all[i].is(read()), label).toBe(true);
    }
  });
});

test("with dates, bigints and collections, stringify writes what the schema describes and parse reads", () => {
  const ajv = ajvFor("draft-2020-12", { ...QUICK, validateFormats: false });
  let written = 0;
  rich.forEach(({ source, values }, i) => {
    const type = richTypes[i];
    const validate = ajv.compile(jsonSchemaOf(schemaOf(type), "draft-2020-12"));
    for (const value of fc.sample(values, { seed, numRuns: 10 })) {
      let text;
      try {
        text = stringify(value, type);
      } catch (error) {
        expect(error.message, source).toMatch(/JSON has no /);
        continue;
      }
      written++;
      expect(validate(JSON.parse(text)), `${text} as ${source}`).toBe(true);
      const read = parse(text, type);
      deepStrictEqual(
        [source, is(read, type), JSON.parse(stringify(read, type))],
        [source, true, JSON.parse(text)],
      );
    }
  });
  expect(written).toBeGreaterThan(900);
});
