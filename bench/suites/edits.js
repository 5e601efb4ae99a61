// A React app, built with the plugin and without it. Contenders take turns, each in a new process, and the figures
// are medians. A cold build has no cached results and no generated modules. Two edits in five under the dev server are
// to a model type or to a file with a call, so that its memory includes the compiler's.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inRotation, median } from "../support/measure.js";
import { createProject, inTemporaryFolder, makeCold } from "../support/projects.js";
import { times } from "../support/report.js";
import { workloadPath } from "../support/workload.js";
import { componentPath, EDITS, oneCall, reactApp } from "../workloads/builds/react-app.js";

const LINKS = {
  react: "node_modules/react",
  "@types/react": "node_modules/@types/react",
  "@types/node": "../node_modules/@types/node",
};

const run = (folder, tool, task, env = {}) =>
  JSON.parse(
    execFileSync(process.execPath, [workloadPath("builds/edit-loop.js"), folder, tool, task], {
      env: { ...process.env, ...env },
    }),
  );

/** What `job` gives for each tool, over all rounds. */
function inTurns(rounds, job) {
  const runs = { typeglass: [], plain: [] };
  for (let round = 0; round < rounds; round++)
    for (const tool of inRotation(Object.keys(runs), round)) runs[tool].push(job(tool));
  return runs;
}

function ratioRow(work, runs, key, limit) {
  const [ours, plain] = [runs.typeglass, runs.plain].map((each) => median(each.flatMap((one) => one[key])));
  const ms = (time) => `${time < 20 ? time.toFixed(1) : Math.round(time)} ms`;
  return {
    work,
    measured: `${times(ours / plain)} (${ms(ours)} against ${ms(plain)})`,
    target: limit ? `at most ${limit}×` : "none",
    met: !limit || ours / plain <= limit,
  };
}

function coldBuilds(folder, rounds, env) {
  return inTurns(rounds, (tool) => {
    makeCold(folder);
    return run(folder, tool, "build", env);
  });
}

function buildsAfterEdits(folder) {
  run(folder, "typeglass", "build");
  let count = 0;
  return inTurns(3, (tool) => {
    const [path, mark] = [join(folder, componentPath(100)), `edited${count++}`];
    writeFileSync(path, EDITS.component(readFileSync(path, "utf8"), mark));
    const result = run(folder, tool, "build");
    if (!readFileSync(join(folder, "out/main.js"), "utf8").includes(mark))
      throw new Error("The build is stale.");
    return result;
  });
}

function memoryRows({ typeglass: [ours], plain: [plain] }) {
  const [first, second] = ours.megabytes.map((each, i) => Math.round(each - plain.megabytes[i]));
  return [
    {
      work: "Peak memory of that server after 100 edits",
      measured: `${first} MB more than Vite alone (${Math.round(plain.megabytes[0])} MB)`,
      target: "at most 400 MB more",
      met: first <= 400,
    },
    {
      work: "The same after 200 edits",
      measured: `${second} MB more`,
      target: "within a tenth of that",
      met: second <= first * 1.1,
    },
  ];
}

function rowsIn(parent) {
  const [single, large] = [oneCall(), reactApp(3000)].map((files) => createProject(parent, files, LINKS));
  const rows = [
    ratioRow("Cold esbuild build of one file with one `is`", coldBuilds(single, 7), "time", 5),
    ratioRow(
      "The same with no code cache, as just after an install",
      coldBuilds(single, 3, { NODE_DISABLE_COMPILE_CACHE: "1" }),
      "time",
    ),
    ratioRow("Cold build of 3,000 files", coldBuilds(large, 3), "time", 10),
    ratioRow("The same after editing one component, in a new process", buildsAfterEdits(large), "time", 4),
  ];
  const watched = inTurns(1, (tool) => run(large, tool, "watch"));
  const served = inTurns(1, (tool) => run(createProject(parent, reactApp(300), LINKS), tool, "serve"));
  return [
    ...rows,
    ratioRow("Rebuild after a statement is added to a file that all others import", watched, "statement", 2),
    ratioRow("Rebuild after a model type is edited", watched, "model"),
    ratioRow("Vite's dev server, 300 files: from saving a component to serving it", served, "component", 2),
    ratioRow("From saving a file with a `cast` to serving it", served, "loader"),
    ratioRow("From saving a model type to serving its check", served, "model"),
    ...memoryRows(served),
  ];
}

export default () => inTemporaryFolder(rowsIn);
