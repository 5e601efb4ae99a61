import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import {
  exportFeatures,
  faultsOf,
  FEATURE_IMPORTS,
  featuresOf,
  withBothEngines,
} from "../support/features.js";
import { bundle, createProject, importProject } from "../support/project.js";
import { seededRandom } from "../support/random.js";

const types = withBothEngines(
  (
    await importProject({
      "main.ts": `${FEATURE_IMPORTS} ${exportFeatures(["Date", "unknown", "{ list: number[] }"], ["parse"])}`,
    })
  ).types,
);
const read = (text) => types.Date.parse(JSON.stringify(text));

test("the usual form reads as the engine reads it, in every century", () => {
  const random = seededRandom(5);
  const [first, last] = ["0000-01-01", "9999-12-31"].map((day) => Date.parse(day) / 864e5);
  for (let i = 0; i < 3000; i++) {
    const day = i < 800 ? first + i : first + random(last - first);
    const date = new Date(day * 864e5 + random(864e5));
    expect(read(date.toISOString())).toEqual(date);
  }
});

test("every spelling of an instant reads as that instant", () => {
  const random = seededRandom(3);
  const pick = (...choices) => choices[random(choices.length)];
  const two = (number) => String(number).padStart(2, "0");
  for (let i = 0; i < 500; i++) {
    const time = random(4e9) * 1000 + random(1000);
    const [sign, hours, minutes] = [pick(1, -1), random(15), pick(0, 0, 30, 45)];
    const local = new Date(time + sign * (hours * 60 + minutes) * 60_000).toISOString();
    const zone =
      (sign < 0 ? "-" : "+") +
      two(hours) +
      pick(`:${two(minutes)}`, two(minutes), minutes ? two(minutes) : "");
    const fraction = pick(".", ",") + local.slice(20, 23) + "999999999".slice(0, random(10));
    const text =
      local.slice(0, 10) + pick("T", "t", " ") + local.slice(11, 19) + fraction + pick("", " ") + zone;
    expect(read(text).getTime(), text).toBe(time);
  }
  expect(read("2024-05-31 12:00:00.5 UTC").toISOString()).toBe("2024-05-31T12:00:00.500Z");
});

test("any date that the engine writes reads back, and no day that the calendar lacks", () => {
  const random = seededRandom(4);
  const times = Array.from({ length: 1000 }, (_, i) => (random(2e8) - 1e8) * [86_399_999, 700_001][i % 2]);
  for (const time of [...times, 8.64e15, -8.64e15])
    expect(read(new Date(time).toISOString()).getTime()).toBe(time);
  const leapDays = ["0000", "1900", "2000", "2023", "2024", "-000004"].map((year) => `${year}-02-29`);
  const refused = (text) => faultsOf(() => read(text)).length > 0;
  expect(leapDays.filter(refused)).toEqual(["1900-02-29", "2023-02-29"]);
  expect(["2024-04-31", "2024-12-32", "+275760-09-13T00:00:00.001Z"].every(refused)).toBe(true);
});

test.each([
  "2024-05-31 12:00:00",
  "2024-05-31T12:00:00+2",
  "2024-05-31T12:00:00+25",
  "2024-05-31T12:61Z",
  "2023-02-29 00:00Z",
])("%s names no instant", (text) => expect(faultsOf(() => read(text))).toEqual(["type"]));

test("a number that is too large is an issue, also where the type says nothing", () => {
  expect(faultsOf(() => types.unknown.parse('{"a":[0,-1e999]}'))).toEqual(["a.1 type"]);
  expect(faultsOf(() => types["{ list: number[] }"].parse('{"list":[1e999],"dropped":1e999}'))).toEqual([
    "list.0 type",
  ]);
});

const TEMPORALS = {
  Instant: "2024-05-31T12:00:00.123456789Z",
  ZonedDateTime: "2024-05-31T14:00:00+02:00[Europe/Oslo][u-ca=japanese]",
  PlainDate: "2024-05-31",
  PlainTime: "12:00:00.000000001",
  PlainDateTime: "2024-05-31T12:00:00",
  PlainYearMonth: "2024-05",
  PlainMonthDay: "05-31",
  Duration: "P1Y2M3DT4H",
};

test("Temporal's classes have JSON, text, bytes, a schema and a dump, in Chromium", async () => {
  const entries = Object.keys(TEMPORALS).map(
    (name) => `${name}: ${featuresOf(`{ at?: { from?: 1 } | Temporal.${name} }`)}`,
  );
  const folder = createProject({
    "main.ts": `${FEATURE_IMPORTS}
      const types: Record<string, any> = { ${entries} };
      export function tryClass(name: string, text: string) {
        const Class = (Temporal as any)[name], value = { at: Class.from(text) };
        const show = ({ at }: any) => at instanceof Class && at.toJSON();
        const engines = [types[name].specialised, types[name].closures].map((engine) => {
          let refusal;
          try { engine.parse('{"at":"soon"}'); } catch (error: any) { refusal = error.issues[0].path.join(); }
          const results = [engine.parse(engine.stringify(value)), engine.decode(engine.encode(value)), engine.coerce({ at: text })];
          return [engine.stringify(value), ...results.map(show), refusal];
        });
        const schema: any = glass.schemaOf(types[name].type)["~standard"].jsonSchema.input({ target: "draft-07" });
        return [engines, schema.properties.at.anyOf[1], glass.dump(value.at)];
      }`,
  });
  await bundle(folder, { format: "iife", globalName: "app", platform: "browser" });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: readFileSync(join(folder, "out/main.js"), "utf8") });
  for (const [name, text] of Object.entries(TEMPORALS)) {
    const engine = [JSON.stringify({ at: text }), text, text, text, "at"];
    const outcome = await page.evaluate((parameters) => globalThis.app.tryClass(...parameters), [name, text]);
    expect(outcome).toEqual([[engine, engine], { type: "string" }, `- ${text}`]);
  }
});
