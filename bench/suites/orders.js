// `parserOf` beside its peers, on the kind of type that a request's body has.

import { deepStrictEqual, strictEqual } from "node:assert";
import { measure } from "../support/measure.js";
import { markdownTable, times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";
import { schema as valibot } from "../workloads/orders/valibot.js";
import { ORDERS } from "../workloads/orders/values.js";
import { schemas as zod } from "../workloads/orders/zod.js";

const LEAST_SPEED = { valid: 1.2, invalid: 1 };

/** The ways to get `{ value }` or `{ issues }` from a schema. */
function callsOf(schema) {
  const safeParse = (json) => {
    const result = schema.safeParse(json);
    return result.success ? { value: result.data } : { issues: result.error.issues };
  };
  return [schema["~standard"].validate, ...(schema.safeParse ? [safeParse] : [])];
}

/** Nanoseconds for all the orders, by contender. Each gets the quickest of its calls. */
async function timeOn(verdict, schemas) {
  const [orders, jobs] = [ORDERS[verdict], {}];
  const ours = schemas.typeglass["~standard"].validate;
  for (const [name, schema] of Object.entries(schemas)) {
    for (const [i, call] of callsOf(schema).entries()) {
      const loop = await import(`../workloads/orders/loop.js?${encodeURIComponent([name, i, verdict])}`);
      jobs[`${i} ${name}`] = loop.countIssues(call, orders);
      strictEqual(jobs[`${i} ${name}`](), verdict === "valid" ? 0 : orders.length, `${name} disagrees`);
      if (verdict === "valid")
        for (const order of orders) deepStrictEqual(call(order).value, ours(order).value);
    }
  }
  const time = measure(jobs, { rounds: 61, sliceMilliseconds: 4, warmMilliseconds: 300 });
  const quickest = (name) => Math.min(time[`0 ${name}`], time[`1 ${name}`] ?? Infinity);
  return Object.fromEntries(Object.keys(schemas).map((name) => [name, quickest(name)]));
}

export default async function orders() {
  const { schema } = await loadWorkload("orders/parser.ts");
  const schemas = { typeglass: schema, ...zod, Valibot: valibot };
  const results = { valid: await timeOn("valid", schemas), invalid: await timeOn("invalid", schemas) };
  return {
    rows: Object.entries(results).map(([verdict, time]) => {
      const [fastest] = Object.keys(zod).sort((a, b) => time[a] - time[b]);
      return {
        work: `\`parserOf\` on ${verdict} orders`,
        measured: `${times(time[fastest] / time.typeglass)} the speed of ${fastest}`,
        target: `at least ${LEAST_SPEED[verdict]}× the fastest path of Zod`,
        met: time[fastest] / time.typeglass >= LEAST_SPEED[verdict],
      };
    }),
    appendix: markdownTable(
      ["Time, as a multiple of typeglass's", "Valid", "Invalid"],
      Object.keys(schemas)
        .slice(1)
        .map((name) => [name, ...Object.values(results).map((time) => times(time[name] / time.typeglass))]),
    ),
  };
}
