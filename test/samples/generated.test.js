// Samples of generated types against Ajv, which shares no code with them.

import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { declarationsOf, randomCases, typeText } from "../casting/random-types.js";
import { randomType } from "../layout/random-types.js";
import { ajvFor } from "../schemas/ajv.js";
import { importProject } from "../support/project.js";
import { seededRandom } from "../support/random.js";

const seed = Number(process.env.SEED ?? 1);
const random = seededRandom(seed);
const cases = randomCases({ seed, types: 100, valuesPerType: 8, json: true });
const declarations = [];
const rich = Array.from({ length: 80 }, () => randomType(random, { fixed: false, declarations }));

const { plainTypes, richTypes, webhook, is, parse, sample, schemaOf, stringify } = await importProject(
  {
    "main.ts": `import { typeOf } from "typeglass";
      import type { f32, f64, i16, i32, i64, i8, u16, u32, u64, u8 } from "typeglass";
      import type { StarEvent } from "@octokit/webhooks-types";
      export { is, parse, sample, schemaOf, stringify } from "typeglass";
      ${declarationsOf(cases)}
      ${declarations.join("\n")}
      export const webhook = typeOf<StarEvent>();
      export const plainTypes = [${cases.map(({ name }) => `typeOf<${name}>()`)}];
      export const richTypes = [${rich.map(({ source }) => `typeOf<${source}>()`)}];`,
  },
  { packages: ["@octokit/webhooks-types"] },
);

const ajv = ajvFor("draft-2020-12", { code: { optimize: false }, inlineRefs: false });
const schemaFor = (type, options = {}) => schemaOf(type)["~standard"].jsonSchema.input(options);
const pick = (items) => items[Math.floor(random() * items.length)];

/** Replaces or removes one part. A bare whole number or an object would meet the listed limits of bigints and maps. */
function damaged(json) {
  const keys = typeof json === "object" && json !== null ? Object.keys(json) : [];
  if (keys.length === 0 || random() < 0.2) return pick([null, "x", 1.5, true, [], [null]]);
  const key = pick(keys);
  const copy = structuredClone(json);
  if (random() < 0.75) copy[key] = damaged(json[key]);
  else if (Array.isArray(copy)) copy.splice(key, 1);
  else delete copy[key];
  return copy;
}

function isRead(json, type) {
  try {
    parse(JSON.stringify(json), type);
    return true;
  } catch (error) {
    if (error.name !== "CastError") throw error;
    return false;
  }
}

/** Gives the verdicts on the damaged samples. */
function compare(type, label, count) {
  const fits = ajv.compile(schemaFor(type));
  return Array.from({ length: count }, (_, each) => {
    const value = sample(each, type);
    const text = stringify(value, type);
    expect([is(value, type), fits(JSON.parse(text))], `${text} as ${label}`).toEqual([true, true]);
    const json = damaged(JSON.parse(text));
    expect(fits(json), `${JSON.stringify(json)} as ${label}`).toBe(isRead(json, type));
    return fits(json);
  });
}

function hasSample(type) {
  try {
    sample(0, type);
    return true;
  } catch (error) {
    expect(error.message).toMatch(/there is no sample/);
    return false;
  }
}

test("Ajv accepts every sample, and agrees with parse on damaged ones", () => {
  const verdicts = [
    ...cases.flatMap(({ name, type, values }, i) => {
      if (hasSample(plainTypes[i])) return compare(plainTypes[i], typeText(type, name), 10);
      expect(
        values.filter((value) => is(value, plainTypes[i])),
        typeText(type, name),
      ).toEqual([]);
      return [];
    }),
    ...rich.flatMap(({ source }, i) => compare(richTypes[i], source, 10)),
    ...compare(webhook, "StarEvent", 20),
  ];
  expect(verdicts.filter((each) => each).length).toBeGreaterThan(150);
  expect(verdicts.filter((each) => !each).length).toBeGreaterThan(400);
});

test.each(["3.0", "3.1"])("their schemas make a valid OpenAPI %s document", async (version) => {
  const schemas = {};
  [...plainTypes, ...richTypes, webhook].forEach((type, i) => {
    schemas[`root${i}`] = schemaFor(type, {
      target: `openapi-${version}`,
      libraryOptions: { components: schemas },
    });
  });
  const document = {
    openapi: `${version}.0`,
    info: { title: "Test", version: "1" },
    paths: {},
    components: { schemas },
  };
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});
