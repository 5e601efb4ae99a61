// How the work at run time grows with ten times the data, or ten times the members in a union.

import { ok } from "node:assert";
import { allocatedBy, measure } from "../support/measure.js";
import { times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";

const TARGET = "at most 12×";
/** Below this, what a job allocates is lost among what measuring it does. */
const NOTICEABLE_BYTES = 50_000;

function folders(count) {
  const file = (i) => ({ kind: "file", name: `file ${i}`, size: i });
  return Array.from({ length: count }, (_, i) => ({
    kind: "folder",
    name: `folder ${i}`,
    entries: [file(i), file(-i - 1)],
  }));
}

function row(work, small, large) {
  const time = measure({ small, large }, { warmMilliseconds: 500 });
  const [few, many] = [allocatedBy(small), allocatedBy(large)];
  const memory = many < NOTICEABLE_BYTES ? undefined : many / few;
  return {
    work,
    measured: `${times(time.large / time.small)} the time, ${memory ? `${times(memory)} the memory` : "under 50 kB allocated"}`,
    target: TARGET,
    met: time.large / time.small <= 12 && !(memory > 12),
  };
}

function dataRows({ is, validate, stringify, parse, encode, decode }) {
  const broken = (list) => [...list, { kind: "file", name: 1 }];
  const same = (list) => list;
  return [
    ["`is`", is, same],
    ["`validate` with a fault at the end", validate, broken],
    ["`stringify`", stringify, same],
    ["`parse`", parse, stringify],
    ["`encode`", encode, same],
    ["`decode`", decode, encode],
  ].map(([name, operation, prepare]) => {
    const [small, large] = [100, 1000].map((count) => prepare(folders(count)));
    return row(
      `${name}, 3,000 objects against 300`,
      () => operation(small),
      () => operation(large),
    );
  });
}

function unionRow(name, checks, valueFor) {
  const jobs = checks.map((check, size) => {
    const nameAt = (i) => `m${String(i % (size ? 1000 : 100)).padStart(size + 2, "0")}`;
    const values = JSON.parse(JSON.stringify(Array.from({ length: 1000 }, (_, i) => valueFor(nameAt(i)))));
    ok(values.every(check));
    return () => values.every(check);
  });
  return row(`\`is\` of ${name} union, 1,000 members against 100`, ...jobs);
}

export default async function growth() {
  const { operations, unions } = await loadWorkload("growth/main.ts");
  return [
    ...dataRows(operations),
    unionRow("a tagged", unions.tagged, (kind) => ({ kind, value: 1 })),
    unionRow("an untagged", unions.untagged, (key) => ({ [key]: 1 })),
  ];
}
