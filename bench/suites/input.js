// `coerce` of a query of ten fields, beside Zod's `z.coerce` with and without `z.compile`. Each contender must give an
// equal value, and refuse the same fields. Zod's schema is the lenient one that its docs give: it also reads `0x10`
// as a number and `01/02/2024` as a date, which `coerce` spends time to refuse.

import { deepStrictEqual } from "node:assert";
import * as z from "zod";
import zodManifest from "zod/package.json" with { type: "json" };
import { measure } from "../support/measure.js";
import { markdownTable, times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";

const zodSearch = z.object({
  text: z.string().min(1),
  zip: z.string().regex(/^[0-9]{5}$/u),
  page: z.coerce.number().int().min(1).default(1),
  size: z.coerce.number().int().max(100).default(20),
  sort: z.enum(["price", "date", "name"]),
  descending: z.stringbool().default(false),
  minPrice: z.coerce.number().optional(),
  maxPrice: z.coerce.number().optional(),
  since: z.coerce.date().optional(),
  tags: z.array(z.string()),
});

const queryOf = (i, faults) =>
  new URLSearchParams([
    ...Object.entries({
      text: `lamp ${i}`,
      zip: String(10_000 + i * 37),
      page: String(1 + (i % 9)),
      size: String(10 + (i % 90)),
      sort: ["price", "date", "name"][i % 3],
      descending: ["true", "0"][i % 2],
      minPrice: `${i}.5`,
      maxPrice: String(i * 10),
      since: new Date(1.7e12 + i * 864e5).toISOString().slice(0, 10),
      ...faults,
    }),
    ["tags", "red"],
    ["tags", `size-${i}`],
  ]);

const FAULTS = [{ page: "two" }, { sort: "best" }, { size: "500", zip: "1" }, { since: "yesterday" }];
const valid = Array.from({ length: 200 }, (_, i) => queryOf(i));
const invalid = Array.from({ length: 200 }, (_, i) => queryOf(i, FAULTS[i % FAULTS.length]));

/** What Hono hands over. Zod reads only objects, so it needs this step for a `URLSearchParams` too. */
function asObject(query) {
  const object = {};
  query.forEach((value, key) => (object[key] = value));
  object.tags = query.getAll("tags");
  return object;
}

const outcomeOf = ({ value, issues }) => (issues ? issues.map(({ path }) => path.join()) : value);

function timeAll(contenders, sources) {
  const [first] = Object.values(contenders);
  const jobs = Object.entries(contenders).map(([name, run]) => {
    for (const source of sources) deepStrictEqual(outcomeOf(run(source)), outcomeOf(first(source)), name);
    return [name, () => sources.map((source) => run(source))];
  });
  return measure(Object.fromEntries(jobs), { rounds: 61, sliceMilliseconds: 2, warmMilliseconds: 300 });
}

/** Zod's two ways to get issues, of which the faster counts. */
function zodContenders(name, schema, prepare) {
  const { validate } = schema["~standard"];
  return {
    [`${name}Standard`]: (source) => validate(prepare(source)),
    [`${name}Safe`](source) {
      const { data, error } = schema.safeParse(prepare(source));
      return { value: data, issues: error?.issues };
    },
  };
}

export default async function () {
  const { coerceSearch, specialised, fromRecords } = await loadWorkload("input/main.ts");
  const compiled = z.compile(zodSearch);
  const cases = [
    ["a valid query, as an object", valid.map(asObject), (source) => source, true],
    ["a valid `URLSearchParams`", valid, asObject, true],
    ["an invalid query, as an object", invalid.map(asObject), (source) => source, false],
  ];
  const results = cases.map(([title, sources, prepare, isValid]) => {
    const time = timeAll(
      {
        coercer: specialised["~standard"].validate,
        records: fromRecords["~standard"].validate,
        ...(isValid && { coerce: (source) => ({ value: coerceSearch(source) }) }),
        ...zodContenders("zod", zodSearch, prepare),
        ...zodContenders("compiled", compiled, prepare),
      },
      sources,
    );
    return {
      title,
      ours: Math.max(time.coercer, time.coerce ?? 0),
      records: time.records,
      zod: Math.min(time.zodStandard, time.zodSafe),
      compiled: Math.min(time.compiledStandard, time.compiledSafe),
    };
  });
  return {
    rows: results.map(({ title, ours, zod }) => ({
      work: `\`coerce\` and \`coercerOf\`: ${title}`,
      measured: `${times(zod / ours)} the speed of Zod ${zodManifest.version}`,
      target: "at least 1×",
      met: zod >= ours,
    })),
    appendix: markdownTable(
      [
        "Ten fields",
        "Speed, in times of `z.compile`'s",
        "For a type that arrives at run time, in times of Zod's",
      ],
      results.map(({ title, ours, records, zod, compiled }) => [
        title,
        times(compiled / ours),
        times(zod / records),
      ]),
    ),
  };
}
