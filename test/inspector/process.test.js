import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { basename, join } from "node:path";
import { dump, inspect, openProcess } from "typeglass/inspector";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { PAGE_SIZE, readPaged } from "../../dist/inspector/process/conformances/paged-memory.js";
import { valueLines } from "../../dist/inspector/values/value-lines.js";
import { cliPath, runCli, writeFiles } from "../support/project.js";
import { allOf, buildShop, buildSource, dumpOf, sortedTypes, typesAsReported } from "./support/builds.js";
import {
  listen,
  runCliAsync,
  serveFolder,
  snapshotOf,
  startChromium,
  startNode,
} from "./support/processes.js";

const folder = await buildShop();
const startShop = (more = "") => startNode(folder, `await import("./out/main.js"); ${more}`);
const linesOf = ({ globals }) => globals.flatMap(valueLines);

/** The same for a process and for a page. */
async function expectAnswerToTurn(ask, look) {
  expect([await ask("shop.showsMoney()"), await ask("shop.showsMoney()")]).toEqual([false, false]);
  const before = await look();
  expect(before.problems).toEqual([]);
  expect(before.cache.entries).toMatchObject([
    { protocol: "Show<unknown>", conforms: false, hits: 1, status: "current" },
  ]);
  expect(before.instantiations.map(({ name }) => name)).toEqual(["Page<Customer>"]);

  await ask("shop.loadMoney()");
  expect((await look()).cache.entries).toMatchObject([{ conforms: false, status: "unchecked" }]);
  expect(await ask("shop.showsMoney()")).toBe(true);
  await ask("void shop.shareCache()");
  const after = await look();
  expect(after.images.slice(before.images.length).map(({ file }) => basename(file))).toEqual([
    expect.stringMatching(/^money-/),
  ]);
  expect(after.cache.entries).toMatchObject([
    { type: "Money", conforms: true, status: "current", image: after.images.at(-1).file, line: 4 },
  ]);
  const { hits, misses, invalidations, shared } = await ask("shop.cacheStatistics()");
  expect(after.cache).toMatchObject({ hits, misses, invalidations });
  expect(after.sharedCache).toMatchObject({
    entries: shared.entries,
    bytes: shared.bytes,
    threads: [{ number: 1, isInspected: true }],
  });
}

const SHOP_GLOBALS = ["order", "customers", "parcel", "order.value.lines[0].sku"];
const SHOP_LINES = [
  "order: Order",
  "    tier: Tier = 1 (case Tier.Plus)",
  "  payment: Payment | null (case invoice)",
  '    ["points"]: bigint = 12n',
  "customers: Page<Customer>",
  "  items: Customer[]",
  "parcel: Parcel",
  "  payment: Payment (case card)",
  'order.value.lines[0].sku: "kettle"',
];

describe("a Node process", () => {
  test("has a negative entry before a dynamic load, and a positive one after", async () => {
    const { address, ask } = await startShop();
    await expectAnswerToTurn(ask, () => snapshotOf(address));
  });

  test("is a reader like a folder: dump gives the same types", async () => {
    const { url } = await startShop("await shop.loadMoney()");
    const reader = await openProcess(url, { timeout: 120_000 });
    onTestFinished(() => reader.close());
    const typesIn = (report) => sortedTypes(typesAsReported(allOf(report, "types")));
    expect(typesIn(await dump(reader))).toEqual(typesIn(await dumpOf(join(folder, "out"))));
  });

  test("prints its state, and globals through their box or class", async () => {
    const { address } = await startShop("shop.shareCache(); shop.showsMoney(); shop.showsText()");
    const { status, stdout } = await runCliAsync(folder, [
      "inspect",
      address,
      "--timeout",
      "120",
      ...SHOP_GLOBALS.flatMap((path) => ["--global", path]),
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Show<unknown> +no \(negative\) +0 hits/);
    expect(stdout).toMatch(/string\[\] +Show<string\[\]> +yes/);
    expect(stdout).toMatch(/thread 1 .*\(this one\)/);
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(SHOP_LINES.map((line) => `  ${line}`)));
  });

  test("runs none of the app's code, changes nothing, and lets the app exit", async () => {
    const { address, ask, child } = await startShop(`
      shop.shareCache(); shop.showsMoney();
      let calls = 0, isWatching = false;
      const spy = (real = () => {}) => function (...rest) { if (isWatching) calls++; return apply(real, this, rest); };
      const { apply } = Reflect;
      const traps = Object.fromEntries(["get", "ownKeys", "getOwnPropertyDescriptor", "has"].map((name) => [name, spy(Reflect[name])]));
      globalThis.tricky = { error: new Error("no"), proxy: new Proxy({}, traps), toJSON: spy(), map: new Map([[{}, new Error("deep")]]), long: "x".repeat(1e6), many: Array(1e5).fill(0) };
      tricky.self = tricky;
      Object.defineProperty(tricky, "getter", { get: spy(), enumerable: true });
      Object.defineProperty(globalThis, "lazy", { get: spy() });
      Error.prepareStackTrace = spy();
      for (const [owner, name] of [[Array.prototype, "map"], [Array.prototype, Symbol.iterator], [Set.prototype, "forEach"], [Object, "keys"], [Reflect, "getPrototypeOf"], [JSON, "stringify"]]) {
        owner[name] = spy(owner[name]);
      }
      const { sections, topics } = globalThis[Symbol.for("typeglass.registry")];
      globalThis.state = () => [sections.filter((each) => each.payload).length, topics.conformances.hits, topics.types.size, Reflect.ownKeys(globalThis).length];
      // The channel to the test calls some of these itself, so the count covers only the time between two signals.
      process.on("SIGUSR2", () => (isWatching = !isWatching, process.stderr.write("watching " + isWatching + " " + calls + "\\n")));`);
    const toggle = async (text) => {
      let log = "";
      child.kill("SIGUSR2");
      while (!log.includes(text)) log += (await once(child.stderr, "data"))[0];
      return Number(log.split(text)[1].trim().split("\n")[0]);
    };
    const before = await ask("state()");
    const start = await toggle("watching true");
    const snapshot = await snapshotOf(address, { globals: ["tricky", "lazy", ...SHOP_GLOBALS] });
    expect((await toggle("watching false")) - start).toBe(0);
    expect(await ask("state()")).toEqual(before);
    expect(snapshot.problems).toEqual([]);
    expect(linesOf(snapshot)).toEqual(
      expect.arrayContaining([
        "  error: [error: no]",
        "  proxy: [proxy]",
        "  getter: [getter]",
        "  self: [circular]",
        "lazy: [getter]",
        "    … 99,900 more",
        `  long: "${"x".repeat(1000)}…"`,
      ]),
    );
    child.disconnect();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("stops a proxy's trap before it has any effect", async () => {
    const { address, ask } = await startShop(`globalThis.calls = 0;
      globalThis.held = { before: 1, proxy: new Proxy({}, { getPrototypeOf: () => (calls++, null) }), after: 2 };`);
    expect(linesOf(await snapshotOf(address, { globals: ["held"] }))).toEqual([
      "held: Object",
      "  before: 1",
      "  proxy: [proxy]",
      "  after: 2",
    ]);
    expect(await ask("calls")).toBe(0);
  });

  test("names instantiations of every form, knows reflected classes, and lists the threads", async () => {
    const out =
      await buildSource(`import { box, conform, shareCache, attachCache, typeOf, type TypeArgument, type Exact } from "typeglass";
      interface Pair<A, B> { first: A; second: B }
      interface User { id: number }
      /** @protocol */ interface Named<Self> { name(value: Self): string }
      conform<Named<User>>({ name: () => "user" });
      /** @reflect */ class Animal { legs = 4; mood: "calm" | "cross" = "calm" }
      class Dog extends Animal {}
      class Plain { at = 1 }
      function make<T>(type?: TypeArgument<T>) {
        return [typeOf<T[]>(), typeOf<Pair<T, 5n>>(), typeOf<{ a?: T; b: [T, ...T[]] }>(), typeOf<Map<string, T | null>>(), typeOf<Exact<Pair<T, T>>>(), typeOf<(x: T) => void>()];
      }
      function nest<T>(type?: TypeArgument<T>) { return typeOf<Set<T>>() }
      Object.assign(globalThis, { made: [...make<User>(), nest(make<User>()[2].fields[1].type), nest<string>()], dog: new Dog(), plain: new Plain(), plainType: typeOf<Plain>(), shareCache, attachCache });`);
    const { address, ask } = await startNode(
      out,
      `await import("./main.js");
      const { Worker } = await import("node:worker_threads");
      const code = 'const w = require("worker_threads"); import("./main.js").then(() => { attachCache(w.workerData); w.parentPort.postMessage(0) })';
      for (const _ of [1, 2]) await new Promise((done, fail) => new Worker(code, { eval: true, execArgv: [], workerData: shareCache() }).on("message", done).on("error", fail))`,
    );
    const snapshot = await snapshotOf(address, { globals: ["dog", "plain"] });
    expect(snapshot.problems).toEqual([]);
    expect(snapshot.instantiations).toEqual(
      await ask("made.map(({ name, mangledName }) => ({ name, mangledName }))"),
    );
    expect(linesOf(snapshot)).toEqual([
      "dog: Animal",
      "  legs: number = 4",
      '  mood: "calm" | "cross" = "calm"',
      "plain: Plain",
      "  at: number = 1",
    ]);
    expect(snapshot.sharedCache.threads.map(({ number, modules }) => [number, modules])).toEqual([
      [1, 1],
      [2, 1],
      [3, 1],
    ]);
  });
});

test("a Chromium page has a negative entry before a dynamic load, and a positive one after", async () => {
  writeFiles(folder, {
    "out/shop.html": '<script>const lexical = { a: 1 }</script><script type="module" src="main.js"></script>',
    "out/plain.html": "<title>Plain</title>",
  });
  const origin = await serveFolder(join(folder, "out"));
  const { browser, address } = await startChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${origin}/shop.html`);
  await expectAnswerToTurn(
    (expression) => page.evaluate(expression),
    () => snapshotOf(address),
  );
  const snapshot = await snapshotOf(address, { globals: [...SHOP_GLOBALS, "lexical.a"] });
  expect(linesOf(snapshot)).toEqual(expect.arrayContaining([...SHOP_LINES, "lexical.a: 1"]));

  await (await browser.newPage()).goto(`${origin}/plain.html`);
  await expect(snapshotOf(address)).rejects.toThrow(/has 2 targets that fit\. Pick one with --target/);
  await expect(snapshotOf(address, { target: "plain.html" })).rejects.toMatchObject({ code: "no-runtime" });
  expect((await snapshotOf(address, { target: "shop" })).target).toMatchObject({
    type: "page",
    url: `${origin}/shop.html`,
  });
});

test("shared memory is fetched in pages: only those that are read, and each once", async () => {
  const memory = Uint32Array.from({ length: 100 * PAGE_SIZE }, (_, i) => i);
  const fetched = [];
  const fetchPage = async (offset) => (
    fetched.push(offset / PAGE_SIZE),
    new DataView(memory.buffer, offset, PAGE_SIZE)
  );
  const offsets = [0, 8, 90 * PAGE_SIZE, 4, 90 * PAGE_SIZE + 4];
  const words = await readPaged(fetchPage, memory.byteLength, (read) =>
    offsets.map((offset) => read(offset, 4)),
  );
  expect([words, fetched]).toEqual([offsets.map((offset) => offset / 4), [0, 90]]);
});

describe("bad input", () => {
  async function expectOneMessage(parameters, message) {
    const { status, stderr } = await runCliAsync(folder, ["inspect", "--timeout", "120", ...parameters]);
    expect(stderr).toMatch(message);
    expect([status, stderr.trim().split("\n").length]).toEqual([2, 1]);
  }

  /** Stands between the inspector and a child, and calls `atLimit` in place of passing on the nth request. */
  async function relayTo({ url }, limit, atLimit) {
    // The host that a list names is not to be trusted, so this one cannot be reached.
    const list = JSON.stringify([
      { id: "1", type: "node", title: "", url: "", webSocketDebuggerUrl: "ws:///1" },
    ]);
    const { server, address } = await listen((_, response) => response.end(list));
    new WebSocketServer({ server }).on("connection", (outer) => {
      const inner = new WebSocket(url)
        .on("message", (data) => outer.send(String(data)))
        .on("error", () => {});
      const opened = new Promise((resolve) => inner.on("open", resolve));
      let count = 0;
      // Politely, because Node 20 can crash if a socket drops while it has a request in hand.
      outer.on("close", () => opened.then(() => inner.close()));
      outer.on("message", async (data) =>
        ++count < limit ? (await opened, inner.send(String(data))) : atLimit(outer),
      );
    });
    return address;
  }

  test("there is no default address", () => {
    expect(runCli(folder, ["inspect"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("missing required argument 'host:port'"),
    });
  });

  test.each(["", "9229", "nowhere", ":80", "a b:1", "name:0", "name:99999"])(
    "%j is no address",
    async (address) => {
      await expect(openProcess(address)).rejects.toMatchObject({ code: "bad-address" });
    },
  );

  test("a closed port", async () => {
    // The near end of our own connection: no one else can take that port, and nothing listens on it.
    const socket = connect((await listen(() => {})).server.address().port, "127.0.0.1");
    await once(socket, "connect");
    onTestFinished(() => void socket.destroy());
    await expectOneMessage(
      [`127.0.0.1:${socket.localPort}`],
      /nothing is listening at 127\.0\.0\.1:\d+\. Start Node with --inspect/,
    );
  });

  test("a server that is no debugger, or never answers", async () => {
    await expectOneMessage(
      [(await listen((_, response) => response.end("<html>"))).address],
      /does not speak the DevTools protocol/,
    );
    await expectOneMessage(
      [(await listen(() => {})).address, "--timeout", "0.2"],
      /did not answer within 0\.2 s/,
    );
  });

  test("a process without typeglass, or without that global", async () => {
    await expectOneMessage([(await startNode(folder, "")).address], /typeglass has registered nothing in/);
    await expectOneMessage(
      [(await startShop()).address, "--global", "order.none"],
      /has no global order\.none/,
    );
  });

  test("damaged state gets a message, and the rest is still read", async () => {
    const { address, ask } = await startShop("shop.showsMoney(); new Uint32Array(shop.shareCache())[2] = 99");
    expect(await snapshotOf(address)).toMatchObject({
      cache: { misses: 1 },
      problems: [{ message: expect.stringContaining("the shared cache is damaged") }],
    });
    await ask('globalThis[Symbol.for("typeglass.registry")].topics.conformances = { entries: 5 }');
    expect(await snapshotOf(address)).toMatchObject({
      images: [{}, {}],
      problems: [{ code: "unreadable-state" }],
    });
  });

  test("a target that is killed after it was attached to", async () => {
    const { address, child } = await startShop();
    const reader = await openProcess(address, { timeout: 120_000 });
    child.kill("SIGKILL");
    await once(child, "exit");
    await expect(inspect(reader)).rejects.toMatchObject({ code: "connection-lost" });
    await reader.close();
  });

  test("wherever the connection is lost there is one problem, and what was read is still shown", async () => {
    const target = await startShop("shop.shareCache(); shop.showsMoney()");
    const outcomes = [];
    for (let limit = 1; limit < 100 && outcomes.at(-1) !== "whole"; limit += 5) {
      const address = await relayTo(target, limit, (socket) => socket.terminate());
      const { problems, images } = await snapshotOf(address, { globals: ["parcel"] }).catch((error) => ({
        problems: [error],
      }));
      if (problems.length > 0) expect(problems).toMatchObject([{ code: "connection-lost" }]);
      outcomes.push(problems.length === 0 ? "whole" : images ? "part" : "none");
    }
    expect([...new Set(outcomes)]).toEqual(["none", "part", "whole"]);
    const address = await relayTo(target, 5 * outcomes.indexOf("part") + 1, (socket) => socket.terminate());
    expect(await runCliAsync(folder, ["inspect", address, "--timeout", "120"])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("main.js"),
      stderr: expect.stringMatching(/^error: .* closed the connection .*\n$/),
    });
  });

  test("an interrupt detaches before it ends the command", async () => {
    let closed;
    const address = await relayTo(await startShop(), 8, (socket) => {
      closed = once(socket, "close");
      command.kill("SIGINT");
    });
    const command = spawn(process.execPath, [cliPath, "inspect", address, "--timeout", "120"], {
      stdio: "ignore",
    });
    onTestFinished(() => void command.kill("SIGKILL"));
    expect(await once(command, "exit")).toEqual([null, "SIGINT"]);
    expect((await closed)[0]).toBe(1000);
  });

  test("a target that hangs, or sends nonsense", async () => {
    const target = await startShop();
    await expect(snapshotOf(await relayTo(target, 1, () => {}), { timeout: 1000 })).rejects.toThrow(
      /did not answer/,
    );
    await expect(snapshotOf(await relayTo(target, 1, (socket) => socket.send("{")))).rejects.toThrow(
      /not the DevTools protocol/,
    );
    await expect(
      snapshotOf(await relayTo(target, 1, (socket) => socket.send('{"id":1,"result":{}}'))),
    ).rejects.toMatchObject({ code: "unreadable-state" });
  });
});
