// `is` and `validate` beside their peers.

import { strictEqual } from "node:assert";
import { speedChart } from "../support/chart.js";
import { measure } from "../support/measure.js";
import { markdownTable, times } from "../support/report.js";
import { typiaPlugin } from "../support/typia.js";
import { loadWorkload, workloadPath } from "../support/workload.js";
import { brokenCopies, WORKLOADS } from "../workloads/checks/values.js";

const SCHEMA_PEERS = { TypeBox: "typebox", Ajv: "ajv", ArkType: "arktype", Zod: "zod", Valibot: "valibot" };
const PEERS = ["typia", ...Object.keys(SCHEMA_PEERS)];

async function loadContenders() {
  const { checks, validations } = await loadWorkload("checks/typeglass.ts");
  const typia = await loadWorkload("checks/typia.ts", typiaPlugin(workloadPath("checks/typia.ts")));
  const contenders = { typeglass: checks, validate: validations, typia: typia.checks };
  for (const [name, file] of Object.entries(SCHEMA_PEERS)) {
    contenders[name] = (await import(`../workloads/checks/${file}.js`)).checks;
  }
  return contenders;
}

/** Nanoseconds for one value, by contender. Fails unless each gives every value the expected verdict. */
async function timeOn(values, verdict, checks, title) {
  const jobs = {};
  for (const [name, check] of checks) {
    const loop = await import(`../workloads/checks/loop.js?${encodeURIComponent([name, title, verdict])}`);
    jobs[name] = loop.countFitting(check, values);
    strictEqual(jobs[name](), verdict ? values.length : 0, `${name} disagrees on: ${title}`);
  }
  // A large type is hundreds of functions, and each must run thousands of times before V8 optimises it.
  const result = measure(jobs, {
    rounds: 31,
    sliceMilliseconds: 10,
    warmMilliseconds: checks.length > 4 ? 500 : 4000,
  });
  return Object.fromEntries(Object.entries(result).map(([name, time]) => [name, time / values.length]));
}

async function timeWorkloads(contenders) {
  const results = {};
  for (const [key, workload] of Object.entries(WORKLOADS)) {
    const { title, valid, check = key } = workload;
    const able = Object.entries(contenders).flatMap(([name, each]) =>
      each[check] ? [[name, each[check]]] : [],
    );
    const onValid = await timeOn(valid, true, able, title);
    // Only now, since making them shows typeglass's check values that the others have not seen.
    const invalid = brokenCopies(workload, contenders.typeglass[check]);
    const withoutValidate = able.filter(([name]) => name !== "validate");
    results[key] = {
      title,
      valid: onValid,
      invalid: invalid.length > 0 ? await timeOn(invalid, false, withoutValidate, title) : undefined,
    };
  }
  return results;
}

function speedRow({ title, valid }, peers, least) {
  const [fastest] = peers.filter((name) => valid[name]).sort((a, b) => valid[a] - valid[b]);
  const ratio = valid[fastest] / valid.typeglass;
  return {
    work: `\`is\`: ${title}`,
    measured: `${times(ratio)} the speed of ${fastest}`,
    target: `at least ${least}× ${peers.length > 1 ? "the fastest peer" : fastest}`,
    met: ratio >= least,
  };
}

function validateRow({ title, valid }) {
  const ratio = valid.validate / valid.typeglass;
  return {
    work: `\`validate\`: ${title}`,
    measured: `${times(ratio)} the time of \`is\``,
    target: "at most 1.15×",
    met: ratio <= 1.15,
  };
}

function peersTable(results) {
  const rows = Object.values(results).flatMap(({ title, ...byVerdict }) =>
    Object.entries(byVerdict).flatMap(([verdict, time]) =>
      time
        ? [
            [
              `${title}, ${verdict}`,
              ...PEERS.map((name) => (time[name] ? times(time[name] / time.typeglass) : "-")),
            ],
          ]
        : [],
    ),
  );
  return markdownTable(["Time, as a multiple of typeglass's", ...PEERS], rows);
}

export default async function checks() {
  const results = await timeWorkloads(await loadContenders());
  const { webhook, program, map, account } = results;
  const bars = Object.values(results).flatMap(({ title, valid }) =>
    ["typeglass", ...PEERS].flatMap((name) =>
      valid[name] ? [{ title, name, speed: valid.typeglass / valid[name] }] : [],
    ),
  );
  return {
    rows: [
      speedRow(results.private, ["typia"], 4),
      speedRow(webhook, ["typia"], 4),
      speedRow(program, ["typia"], 3),
      speedRow(map, PEERS, 1),
      speedRow(account, PEERS, 1),
      ...[webhook, program, map, account].map(validateRow),
    ],
    appendix: peersTable(results),
    chart: await speedChart(bars),
  };
}
