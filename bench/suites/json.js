// `parse` beside `JSON.parse` followed by compiled Zod, which also checks, drops undeclared keys and revives. Each contender
// must give an equal value. `stringify` is timed against `JSON.stringify`, which checks nothing.

import { deepStrictEqual } from "node:assert";
import * as z from "zod";
import { measure } from "../support/measure.js";
import { markdownTable, times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";
import { WORKLOADS } from "../workloads/checks/values.js";
import { account, mapWith } from "../workloads/checks/zod.js";

const order = z.object({
  id: z
    .string()
    .regex(/^-?\d+$/)
    .transform(BigInt),
  placed: z.iso.datetime().transform((text) => new Date(text)),
  customer: account,
  lines: z.array(z.object({ sku: z.string(), count: z.number(), price: z.number() })),
});

const map = mapWith(z.record(z.string(), z.unknown()));

const accounts = WORKLOADS.account.valid;
const orders = accounts.slice(0, 300).map((customer, i) => ({
  id: String(2n ** 60n + BigInt(i)),
  placed: new Date(i * 1e9),
  customer,
  lines: Array.from({ length: 1 + (i % 4) }, (_, j) => ({ sku: `A-${i}-${j}`, count: j + 1, price: 9.99 })),
}));

const DOCUMENTS = {
  accounts: { title: "1,000 small flat objects", json: accounts, schema: z.array(account) },
  orders: { title: "300 orders with dates and bigints", json: orders, schema: z.array(order) },
  map: { title: "a GeoJSON world map", json: WORKLOADS.map.valid[0], schema: map },
  webhooks: { title: "278 GitHub webhook payloads", json: WORKLOADS.webhook.valid },
};

function timeDocument({ json, schema }, read, write) {
  const text = JSON.stringify(json);
  const value = read(text);
  deepStrictEqual(read(write(value)), value);
  if (schema) deepStrictEqual(schema.parse(JSON.parse(text)), value);
  const compiled = schema && z.compile(schema);
  const written = JSON.parse(write(value));
  const jobs = {
    parse: () => read(text),
    native: () => JSON.parse(text),
    ...(schema && { zod: () => compiled.parse(JSON.parse(text)) }),
    stringify: () => write(value),
    nativeText: () => JSON.stringify(written),
  };
  // Many short slices, so that the median is one that no other process interrupted.
  return measure(jobs, {
    rounds: schema ? 151 : 31,
    sliceMilliseconds: 1,
    warmMilliseconds: schema ? 500 : 3000,
  });
}

const zodRow = ({ title, parse, zod }) => ({
  work: `\`parse\`: ${title}`,
  measured: `${times(zod / parse)} the speed of \`JSON.parse\` and Zod, compiled`,
  target: "at least 1×",
  met: zod >= parse,
});

const nativeRows = ({ title, ...time }) =>
  Object.entries({ parse: time.parse / time.native, stringify: time.stringify / time.nativeText }).map(
    ([verb, ratio]) => ({
      work: `\`${verb}\`: ${title}`,
      measured: `${times(ratio)} the time of \`JSON.${verb}\``,
      target: "at most 2×",
      met: ratio <= 2,
    }),
  );

export default async function () {
  const { readers, writers } = await loadWorkload("json/main.ts");
  const results = Object.entries(DOCUMENTS).map(([name, document]) => ({
    title: document.title,
    ...timeDocument(document, readers[name], writers[name]),
  }));
  return {
    rows: [...results.filter(({ zod }) => zod).map(zodRow), ...nativeRows(results.at(-1))],
    appendix: markdownTable(
      ["Document", "`parse`, in times of `JSON.parse`", "`stringify`, in times of `JSON.stringify`"],
      results.map((each) => [
        each.title,
        times(each.parse / each.native),
        times(each.stringify / each.nativeText),
      ]),
    ),
  };
}
