import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { heap, tasks } from "typeglass/inspector";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUILDERS } from "../plugin/support/tools.js";
import { bundle, createProject, runCli, runNode, writeFiles } from "../support/project.js";
import { buildZoo, createZoo, snapshotZoo } from "./support/builds.js";
import { runCliAsync, serveFolder, startChromium, startNode } from "./support/processes.js";

const folder = await buildZoo();
const image = join(folder, "out");
const [before, after] = snapshotZoo(folder);
const timeout = 240_000;

/** As fixtures/inspector/zoo/main.ts makes them, with the tickets and ten visits. */
const COUNTS = {
  Cat: 11 + 1,
  Dog: 12,
  Puppy: 13,
  Seal: 14,
  Otter: 15,
  Owl: 16,
  "Crate<number>": 18,
  "Crate<string>": 19,
  Badge: 21 + 5 + 6 + 7 + 2,
  Permit: 22 + 8 + 3,
  Entrance: 31 + 1,
  Exit: 32 + 4 + 1,
  Pen: 41,
  Paddock: 42,
  Aviary: 43,
  Keeper: 51 + 52,
  Feed: 61 + 62 + 63,
  Alarm: 64,
  "Page<Badge>": 2,
  "Page<Permit>": 3,
  Ticket: 71,
  Visit: 10,
  "{ stops: number[]; }": 10,
  "Record<string, Exit>": 1,
  Zoo: 1,
};

const countsOf = (entries) => Object.fromEntries(entries.map(({ name, count }) => [name, count]));
const casesOf = ({ types }, name) => countsOf(types.find((type) => type.name === name).cases);

function expectZoo(report) {
  expect(countsOf(report.types)).toEqual(COUNTS);
  expect(casesOf(report, "Feed")).toEqual({ hay: 61, fish: 62, none: 63 });
  expect(
    report.ambiguous.map(({ candidates, count }) => [candidates.map(({ name }) => name), count]),
  ).toEqual([[["Entrance", "Exit"], 33]]);
  expect(countsOf(report.unmatched)).toMatchObject({ "{ holder, serial }": 9, "{ keeperId, shift }": 53 });
  expect(report.unmatched.filter(({ kind, count }) => kind === "class" && count === 17)).toHaveLength(1);
  expect(report.types.find(({ name }) => name === "Ticket").image).toMatch(/tickets-\w+\.js$/);
}

describe("known populations of a minified program are counted exactly", () => {
  test("in a file from Node, where every byte is counted once", async () => {
    const report = await heap(before, { image });
    expectZoo(report);
    // Node writes no small integers into a file, so these cases cannot be told apart.
    expect(casesOf(report, "Alarm")).toEqual({ "Level.Low or Level.High": 64 });
    const { nodes, snapshot } = JSON.parse(readFileSync(before, "utf8"));
    const fields = snapshot.meta.node_fields;
    const bytes = nodes.reduce(
      (sum, value, i) => sum + (fields[i % fields.length] === "self_size" ? value : 0),
      0,
    );
    const entries = [...report.types, ...report.ambiguous, ...report.unmatched];
    expect([report.total.bytes, entries.reduce((sum, each) => sum + each.bytes, 0)]).toEqual([bytes, bytes]);
  });

  test("in a live Node process, from its own records, after a warning", async () => {
    const { address, ask } = await startNode(
      folder,
      'await import("./out/main.js"); await plant.tickets(); plant.leak(10)',
    );
    const flags = ["--format", "json", "--timeout", "240", "--save", "saved.heapsnapshot"];
    const { status, stdout, stderr } = await runCliAsync(folder, ["heap", address, ...flags]);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^Taking a heap snapshot.*paused.*memory\.\n$/),
    ]);
    expectZoo(JSON.parse(stdout));
    expect(casesOf(JSON.parse(stdout), "Alarm")).toEqual({ "Level.Low": 24, "Level.High": 40 });

    const again = await runCliAsync(folder, ["heap", address, ...flags]);
    expect(again).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: .*exists already/) });
    await ask("plant.leak(7)");
    const { types } = await heap(address, { since: join(folder, "saved.heapsnapshot"), timeout });
    expect(types[0]).toMatchObject({ name: "Visit", growth: { count: 7 } });
  });

  test("in a page of Chromium, whose tasks are found too", async () => {
    writeFiles(folder, { "index.html": '<script type="module" src="out/main.js"></script>' });
    const { browser, address } = await startChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${await serveFolder(folder)}/index.html`);
    await page.evaluate("plant.tickets().then(() => { plant.leak(10); plant.requests(3) })");
    const save = join(folder, "page.heapsnapshot");
    const report = await heap(address, { target: "index.html", timeout, save, type: "Visit" });
    expectZoo(report);
    expect(report.types.find(({ paths }) => paths).paths).toEqual([
      { path: expect.stringMatching(/ → Zoo\.visits\.get\(…\)$/), count: 10 },
    ]);
    expectZoo(await heap(save, { image }));
    const withoutPlaces = ({ tasks: all, trees }) =>
      trees
        .map(({ task, depth, count, ends }) => {
          const { kind, through, line, column } = all.find(({ id }) => id === task);
          return JSON.stringify([depth, depth > 0 && count, ends, kind, through, line, column]);
        })
        .sort();
    expect(withoutPlaces(await tasks(save))).toEqual(withoutPlaces(await tasks(after)));
  });

  test.each(["cjs", "iife"])("in one %s file", async (format) => {
    const other = await buildZoo({ format, splitting: false, outExtension: { ".js": ".cjs" } });
    const [snapshot] = snapshotZoo(other, "./out/main.cjs");
    expect(countsOf((await heap(snapshot, { image: join(other, "out") })).types)).toEqual(COUNTS);
  });

  test.each(["vite", "webpack"])("in chunks from %s, with no source maps", async (tool) => {
    const other = createZoo();
    await BUILDERS[tool](other, { build: { minify: true, sourcemap: false } });
    for (const file of readdirSync(join(other, "out")))
      if (file.endsWith(".map")) rmSync(join(other, "out", file));
    const [snapshot] = snapshotZoo(other);
    expect(countsOf((await heap(snapshot, { image: join(other, "out") })).types)).toEqual(COUNTS);
  });

  test("from a sidecar, for a program that only checks", async () => {
    const project = createProject({
      "main.ts": `import { is } from "typeglass";
        import { writeHeapSnapshot } from "./v8.js";
        interface Order { orderId: number; cart: Cart }
        class Cart { lines = 0; empty() { this.lines = 0; } }
        const orders = Array.from({ length: 9 }, (_, orderId) => ({ orderId, cart: new Cart() }));
        writeHeapSnapshot("a.heapsnapshot");
        console.log(orders.every((each) => is<Order>(each)));`,
      "v8.js": 'export { writeHeapSnapshot } from "node:v8";',
    });
    await bundle(project, { minify: true, plugin: { sidecar: true } });
    expect(runNode(project, ["out/main.js"]).stdout).toBe("true\n");
    const { types } = await heap(join(project, "a.heapsnapshot"), { image: join(project, "out") });
    expect(countsOf(types)).toEqual({ Order: 9, Cart: 9 });
  });
});

test("one command finds the leak, and prints no string from the heap unless asked", () => {
  const { status, stdout } = runCli(folder, [
    "heap",
    "before.heapsnapshot",
    "after.heapsnapshot",
    "--image",
    "out",
  ]);
  expect(status).toBe(0);
  expect(stdout.split("\n")[3]).toMatch(/^ +\+500 +\+20\.0 kB +510 +20\.4 kB .* Visit$/);
  expect(stdout).toMatch(
    /what keeps Visit alive\n {2}510 \(\+500\) {2}main\.js: \w+ → Zoo\.visits\.get\(…\)\n$/,
  );
  const json = (...flags) =>
    runCli(folder, ["heap", after, "--image", "out", "--type", "Visit", "--format", "json", ...flags]).stdout;
  expect(json()).not.toMatch(/secret-\d|key_from_data/);
  expect(json("--strings")).toMatch(/get\(\\"secret-\d+\\"\)[^]*key_from_data/);
});

test("paths fold lists, pass through closures and weak maps, and keep a key from data out", () => {
  const project = createProject({
    "main.js": `import { writeHeapSnapshot } from "node:v8";
      class Leaf {}
      const make = () => new Leaf();
      let chain;
      for (let i = 0; i < 1000; i++) chain = { next: chain, leaf: make() };
      const listen = (leaf) => function onData() { return leaf; };
      const owner = {};
      globalThis.app = { chain, listeners: [listen(make()), listen(make())], owner, notes: new WeakMap([[owner, make()]]),
        byToken: Object.assign(new (class Table {})(), { [["t", "0", "k", "\\x1b[2J"].join("")]: make() }) };
      chain = undefined;
      writeHeapSnapshot("a.heapsnapshot");`,
  });
  runNode(project, ["main.js"]);
  const { stdout } = runCli(project, ["heap", "a.heapsnapshot", "--type", "Leaf", "--format", "json"]);
  const { paths } = JSON.parse(stdout).unmatched.find(({ name }) => name === "Leaf");
  expect(paths.slice(0, 2)).toEqual([
    { path: "globalThis.app.chain.next (repeated).leaf", count: 998 },
    { path: "globalThis.app.listeners[…] → function onData → variable leaf", count: 2 },
  ]);
  const shown = runCli(project, ["heap", "a.heapsnapshot", "--type", "Leaf", "--strings"]).stdout;
  expect([stdout.includes("t0k"), shown.includes("t0k"), shown.includes("\x1b")]).toEqual([
    false,
    true,
    false,
  ]);
});

describe("bad input gets one message and exit code 2", () => {
  const text = readFileSync(before, "latin1");
  test.each([
    ["a cut file", text.slice(0, text.length >> 1), "is cut short"],
    ["a cut zip", gzipSync(text).subarray(0, 100_000), "is cut short"],
    ["an empty file", "", "is not a V8 heap snapshot"],
    ["other JSON", '{"nodes":[{"id":1}],"startTime":0}', "is not a V8 heap snapshot"],
    [
      "a wrong count",
      text.replace(/"edge_count":\d+/, (all) => `${all.slice(0, 13)}${+all.slice(13) + 1}`),
      "is inconsistent",
    ],
    ["a huge count", text.replace(/"node_count":\d+/, '"node_count":2000000000'), "is cut short"],
    ["two snapshots in one", text + text, "is inconsistent"],
  ])("%s", (_, content, message) => {
    writeFileSync(join(folder, "bad.heapsnapshot"), content, "latin1");
    const { status, stdout, stderr } = runCli(folder, ["heap", "bad.heapsnapshot", "--image", "out"]);
    expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([
      2,
      "",
      [expect.stringContaining(message)],
    ]);
  });

  test.each([
    [["heap", "none.heapsnapshot"], "there is no file"],
    [["tasks", "out"], "cannot read out"],
    [["tasks", "before.heapsnapshot", "--image", "gone"], "there is no file or folder gone"],
    [["heap", "before.heapsnapshot", "--image", "out", "--type", "Vist"], "It has Feed,"],
    [["heap", "before.heapsnapshot", "--target", "1"], "need a running process"],
  ])("%j", (parameters, message) => {
    expect(runCli(folder, parameters)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("a process that dies meanwhile leaves no half of a file", async () => {
    const { address, child } = await startNode(folder, "");
    const save = join(folder, "half.heapsnapshot");
    rmSync(save, { force: true });
    const exit = once(child, "exit");
    const onProgress = ({ step }) => step === "pausing" && child.kill("SIGKILL");
    await expect(tasks(address, { save, timeout, onProgress })).rejects.toMatchObject({
      code: "connection-lost",
    });
    await exit;
    expect(existsSync(save)).toBe(false);
  });
});
