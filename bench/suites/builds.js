// Every build is a new Node process that runs esbuild, timed from the start of the process; contenders take turns,
// and the best of several runs counts. A cold build has no cache and no generated modules on disk. typia is timed twice:
// under ts-patch, as its manual sets it up, which also type-checks; and as a bare transformer, which does not.
// Memory is the peak of Node and esbuild together.

import { execFileSync } from "node:child_process";
import { inRotation, median } from "../support/measure.js";
import { createProject, inTemporaryFolder, makeCold } from "../support/projects.js";
import { times } from "../support/report.js";
import { workloadPath } from "../support/workload.js";
import {
  manyCalls,
  manyMembers,
  manyTypes,
  unrelatedFiles,
  webhooks,
  webhooksForTypia,
} from "../workloads/builds/projects.js";

const LINKS = { "@octokit": "../node_modules/@octokit", typia: "node_modules/typia" };

const build = (...parameters) =>
  JSON.parse(execFileSync(process.execPath, [workloadPath("builds/build.js"), ...parameters]));

function buildCold(folder, ...parameters) {
  makeCold(folder);
  return build(folder, ...parameters);
}

/** The least time and memory of each job, and its least median rebuild. */
function best(jobs, rounds) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const i of inRotation([...jobs.keys()], round)) runs[i].push(jobs[i]());
  }
  return runs.map((each) => ({
    time: Math.min(...each.map(({ milliseconds }) => milliseconds)),
    memory: Math.min(...each.map(({ megabytes }) => megabytes)),
    rebuild: Math.min(...each.map(({ rebuilds }) => median(rebuilds))),
  }));
}

const ms = (time) => `${Math.round(time)} ms`;

function overheadRow(work, folder, most) {
  const [ours, plain] = best([() => build(folder, "typeglass"), () => build(folder, "plain")], 15);
  return {
    work,
    measured: `${times(ours.time / plain.time)} the time of plain esbuild`,
    target: `at most ${most}×`,
    met: ours.time <= plain.time * most,
  };
}

function growthRow(what, count, project, parent) {
  const folders = [10, count, count * 10].map((each) => createProject(parent, project(each), LINKS));
  const [tiny, small, large] = best(
    folders.map((folder) => () => buildCold(folder, "typeglass")),
    4,
  );
  const [time, memory] = [large.time / small.time, large.memory / small.memory];
  // Loading the compiler costs the same at any size, and could hide growth that is worse than linear.
  const ownTime = (large.time - tiny.time) / (small.time - tiny.time);
  return {
    work: `Cold build of ${(count * 10).toLocaleString("en")} ${what} against ${count.toLocaleString("en")}`,
    measured: `${times(time)} the time (${times(ownTime)} beyond start-up), ${times(memory)} the memory`,
    target: "at most 12×",
    met: time <= 12 && memory <= 12,
  };
}

function rowsIn(parent) {
  const [example, rival] = [webhooks(), webhooksForTypia()].map((files) =>
    createProject(parent, files, LINKS),
  );
  const [cold, typia, bare] = best(
    [
      () => buildCold(example, "typeglass", "webhooks.d.ts"),
      () => buildCold(rival, "ts-patch"),
      () => buildCold(rival, "typia"),
    ],
    7,
  );
  return [
    {
      work: "Cold build of the webhook example",
      measured: `${times(cold.time / typia.time)} the time of typia under ts-patch (${ms(cold.time)} against ${ms(typia.time)}), ${times(cold.time / bare.time)} that of its bare transformer`,
      target: "at most 0.5×",
      met: cold.time <= typia.time / 2,
    },
    {
      work: "Memory of that build",
      measured: `${Math.round(cold.memory)} MB`,
      target: "under 500 MB",
      met: cold.memory < 500,
    },
    {
      work: "Rebuild in watch mode after editing one of its 1,353 types",
      measured: `${times(cold.rebuild / cold.time)} the cold build (${ms(cold.rebuild)})`,
      target: "at most 0.2×",
      met: cold.rebuild <= cold.time / 5,
    },
    overheadRow("Build of it with nothing changed", example, 1.75),
    overheadRow(
      "Build of 1,000 files that never use typeglass",
      createProject(parent, unrelatedFiles(1000), LINKS),
      1.5,
    ),
    // With fewer, the smaller project's own time is lost in the noise of starting up.
    growthRow("types", 1000, manyTypes, parent),
    growthRow("tagged union members", 2000, (count) => manyMembers(count, true), parent),
    growthRow("untagged union members", 2000, (count) => manyMembers(count, false), parent),
    growthRow("call sites", 2000, manyCalls, parent),
  ];
}

export default () => inTemporaryFolder(rowsIn);
