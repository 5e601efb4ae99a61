import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { tasks } from "typeglass/inspector";
import { expect, test } from "vitest";
import { createProject, runCli, runNode } from "../support/project.js";
import { buildZoo, snapshotZoo } from "./support/builds.js";
import { runCliAsync, startNode } from "./support/processes.js";

const folder = await buildZoo({ sourcemap: true });
const [, snapshot] = snapshotZoo(folder);
const timeout = 240_000;

test("one command finds the stuck request in a minified program, and every other sort of task", () => {
  const { status, stdout } = runCli(folder, ["tasks", "after.heapsnapshot"]);
  const [heading, first, ...others] = stdout.trimEnd().split("\n\n");
  expect([status, heading]).toEqual([0, "after.heapsnapshot: 348 suspended tasks"]);
  expect(first.split("\n")).toEqual([
    "40 × handleRequest  requests.ts:21  (waits through Promise.all)",
    "  2 × loadUser  requests.ts:13",
    "    acquire  requests.ts:6",
    "      a promise held by main.js: pool → Pool.waiters[…]",
    "  loadCart  requests.ts:17  (waits through then)",
    "    acquire  requests.ts:6",
    "      a promise held by main.js: pool → Pool.waiters[…]",
  ]);
  expect(others.map((tree) => tree.split("\n")[0]).sort()).toEqual([
    "counter  requests.ts:46  (generator)",
    "descend  requests.ts:50  (50 levels of recursion)",
    "exportRows  requests.ts:42",
    "settleAll  requests.ts:25  (waits through Promise.allSettled)",
    "takeAny  requests.ts:29  (waits through Promise.any)",
    "takeFirst  requests.ts:33  (waits through Promise.race)",
    "takeLock  requests.ts:56",
  ]);
  expect(stdout).toContain("  rows  requests.ts:37  (async generator)\n    acquire");
  expect(stdout).toContain("    takeLock  requests.ts:56  (deadlock: this task is listed above)");
});

test("awaits is another task's id, and a build that has moved is found through image", async () => {
  const moved = createProject({});
  cpSync(join(folder, "out"), join(moved, "dist"), { recursive: true });
  rmSync(join(folder, "out"), { recursive: true });
  try {
    const { tasks: all } = await tasks(snapshot, { image: join(moved, "dist") });
    const exporter = all.find((task) => task.function === "exportRows");
    expect(all.find(({ id }) => id === exporter.awaits)).toMatchObject({
      function: "rows",
      file: join(moved, "requests.ts"),
      line: 37,
    });
    expect(new Set((await tasks(snapshot)).tasks.map(({ file }) => basename(file)))).toEqual(
      new Set(["main.js"]),
    );
  } finally {
    cpSync(join(moved, "dist"), join(folder, "out"), { recursive: true });
  }
});

test("long chains and a widely shared task stay a few lines", () => {
  const project = createProject({
    "main.js": `import { writeHeapSnapshot } from "node:v8";
      const forever = new Promise(() => {});
      globalThis.forever = forever;
      async function connect() { await forever; }
      async function query(connection) { await connection; }
      let queue = connect();
      for (let i = 0; i < 20000; i++) query((queue = queue.then(() => {})));
      setTimeout(() => { writeHeapSnapshot("a.heapsnapshot"); process.exit(); });
      await forever;`,
  });
  runNode(project, ["main.js"]);
  expect(runCli(project, ["tasks", "a.heapsnapshot"]).stdout.split("\n").slice(2, -1)).toEqual([
    "20,000 × query  main.js:5  (waits through then)",
    "  connect  main.js:4  (awaited by several)",
    "    a promise held by globalThis.forever",
    "",
    "(top level)  main.js:1",
    "  a promise held by globalThis.forever",
  ]);
});

test("tasks that wait for timers fold, though each timer has a path of its own", () => {
  const project = createProject({
    "main.js": `import { writeHeapSnapshot } from "node:v8";
      async function nap(delay) { await new Promise((resolve) => setTimeout(resolve, delay)); }
      for (let i = 0; i < 9; i++) nap(1e7 + (i % 2));
      setTimeout(() => { writeHeapSnapshot("a.heapsnapshot"); process.exit(); });`,
  });
  runNode(project, ["main.js"]);
  expect(runCli(project, ["tasks", "a.heapsnapshot"]).stdout).toMatch(
    /\n\n9 × nap {2}main\.js:2\n.*Timeout\._onTimeout\n$/,
  );
});

test("the workers of a process that has no typeglass are listed, and target picks one", async () => {
  const project = createProject({
    "resize.js": `import { parentPort } from "node:worker_threads";
      async function resize() { await new Promise((resolve) => parentPort.once("message", resolve)); }
      resize();
      parentPort.postMessage("ready");`,
  });
  const { address, ask } = await startNode(
    project,
    `const { Worker } = await import("node:worker_threads");
     await new Promise((resolve) => new Worker("./resize.js", { execArgv: [] }).once("message", resolve))`,
  );
  const main = await tasks(address, { timeout });
  expect([main.tasks, main.workers]).toEqual([
    [],
    [expect.objectContaining({ id: "1", url: expect.stringMatching(/resize\.js$/) })],
  ]);
  for (const target of ["1", "resize.js"])
    expect((await tasks(address, { target, timeout })).tasks).toMatchObject([
      { function: "resize", line: 2 },
    ]);
  const { status, stderr } = await runCliAsync(project, [
    "tasks",
    address,
    "--target",
    "crop",
    "--timeout",
    "240",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("resize.js (1)")]);
  expect(await ask("1 + 1")).toBe(2);
});

test("the positions in a script that a loader made come from its inline map", async () => {
  const { address } = await startNode(
    folder,
    'await import("typeglass/register"); (await import("./requests.ts")).requests(1)',
  );
  const { tasks: all } = await tasks(address, { timeout });
  expect(all.find((task) => task.function === "handleRequest")).toMatchObject({
    file: join(folder, "requests.ts"),
    line: 21,
  });
});
