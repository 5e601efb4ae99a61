import { expect, test } from "vitest";
import { runNode, writeFiles } from "../support/project.js";
import { frozenUrl, pluginProject } from "./support/plugin-host.js";
import { imageSource } from "./support/made-up.js";

const { folder, build } = pluginProject();

function run(script) {
  writeFiles(folder, { "script.js": script });
  const { stdout, stderr } = runNode(folder, ["--expose-gc", "script.js"]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

/** How many objects can be reached from the registry through properties, maps and sets. */
const COUNT_REGISTRY = `function countRegistry() {
  const seen = new Set([globalThis[Symbol.for("typeglass.registry")]]);
  for (const each of seen) {
    const values = Reflect.ownKeys(each).map((key) => Object.getOwnPropertyDescriptor(each, key).value);
    if (each instanceof Map || each instanceof Set) values.push(...each.keys(), ...each.values());
    for (const value of values) if (typeof value === "object" && value) seen.add(value);
  }
  return seen.size;
}`;

test("after 1,000 replacements no witness or class of an old image is held, and the table is not full", async () => {
  const external = { external: ["typeglass"] };
  await build(
    "host",
    `import "host-api";
    export const ask = () => {
      const made = witness<Show<Invoice[][]>>();
      const classes = conformers<Command>().map((type) => type.class);
      return [made, witnessFor<Show<unknown>>(new Date()), ...classes, conforms<Command>(new classes[0]!())];
    };`,
    external,
  );
  // The engine keeps a module's own variables for good, so what is tracked is made inside a function.
  await build(
    "addon",
    `(() => {
      class Greet implements Command { run = () => "hello"; }
      const invoices = { show: () => "invoice", Greet };
      conform<Show<Invoice>>(invoices);
      conform<Show<Date>>({ show: () => "date" });
      (globalThis as any).held.push(new WeakRef(invoices), new WeakRef(Greet));
    })();`,
    external,
  );
  const { alive, tracked, afterUnload, shared } = run(`
    import { cacheStatistics, loadImage, shareCache } from "typeglass";
    import { ask } from "./host.js";
    shareCache({ entries: 100 });
    globalThis.held = [];
    const track = () => ask().forEach((each) => Object(each) === each && held.push(new WeakRef(each)));
    const countAlive = async () => {
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      return new Set(held.flatMap((each) => each.deref() ?? [])).size;
    };
    const handles = [];
    for (let i = 0; i <= 1000; i++) {
      handles.push(await loadImage(new URL("addon.js", import.meta.url), { replace: handles.at(-1) }));
      track();
    }
    const alive = await countAlive();
    handles.at(-1).unload();
    console.log(JSON.stringify({ alive, tracked: held.length, afterUnload: await countAlive(), shared: cacheStatistics().shared }));`);
  expect(tracked).toBe(1001 * 5);
  // The last image's two witnesses and the one made from them, and its class.
  expect(alive).toBe(4);
  expect(afterUnload).toBe(0);
  expect(shared.full).toBe(false);
});

test("1,000 replacements, each with types of its own, grow neither the registry nor the table", () => {
  for (let i = 0; i <= 1000; i++) writeFiles(folder, { [`many/${i}.js`]: imageSource([i * 2, i * 2 + 1]) });
  const [early, late] = run(`
    import { cacheStatistics, conformers, loadImage, shareCache, witness } from "typeglass";
    import { primitiveNode } from "typeglass/abi";
    import { typeFor } from "./node_modules/typeglass/dist/runtime/reflection/unique-types.js";
    import { showOf } from "./node_modules/typeglass/test/protocols/support/made-up-types.js";
    ${COUNT_REGISTRY}
    shareCache({ entries: 100 });
    const all = typeFor(showOf(primitiveNode("unknown")));
    const counts = [];
    let replace;
    for (let i = 0; i <= 1000; i++) {
      replace = await loadImage(new URL("many/" + i + ".js", import.meta.url), { replace });
      for (const type of conformers(all)) witness(typeFor(showOf(type[Symbol.for("typeglass.type")].node)));
      if (i === 100 || i === 1000) counts.push({ objects: countRegistry(), ...cacheStatistics(), hits: 0, misses: 0, invalidations: 0 });
    }
    console.log(JSON.stringify(counts));`);
  expect(late).toEqual(early);
  expect(late).toMatchObject({ entries: 4, shared: { full: false, images: 1 } });
});

test.each(["this version", "the released version"])(
  "a table that %s made serves threads of both",
  (maker) => {
    writeFiles(folder, {
      "lasting.js": imageSource([1]),
      "unloadable.js": imageSource([2]),
      "common.js": `import { typeFor } from "./node_modules/typeglass/dist/runtime/reflection/unique-types.js";
      import { showOf, typeNumbered } from "./node_modules/typeglass/test/protocols/support/made-up-types.js";
      export * as current from "typeglass";
      export * as released from "${frozenUrl("v1-runtime.js")}";
      export const question = (number) => typeFor(showOf(typeNumbered(number)));`,
      "worker.js": `import { parentPort, workerData } from "node:worker_threads";
      import * as common from "./common.js";
      const { attachCache, loadWitness, shareCache } = common[workerData.version];
      if (workerData.buffer) attachCache(workerData.buffer);
      const ask = async (number) => (await loadWitness(common.question(number)))?.number ?? null;
      parentPort.postMessage(workerData.buffer ? [await ask(1), await ask(2)] : shareCache());`,
    });
    const answers = run(`
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    import { current, question } from "./common.js";
    const inWorker = async (version, buffer) =>
      (await once(new Worker("./worker.js", { workerData: { version, buffer } }), "message"))[0];
    const buffer = await inWorker("${maker === "this version" ? "current" : "released"}");
    await import("./lasting.js");
    const image = await current.loadImage(new URL("unloadable.js", import.meta.url));
    current.attachCache(buffer);
    // The released thread goes first, and notes in the table that nothing answers the second question.
    const loaded = [await inWorker("released", buffer), await inWorker("current", buffer), current.witness(question(2))];
    image.unload();
    console.log(JSON.stringify({ loaded, unloaded: [await inWorker("released", buffer), await inWorker("current", buffer)] }));`);
    expect(answers).toEqual({
      loaded: [[1, null], [1, 2], { number: 2 }],
      unloaded: [
        [1, null],
        [1, null],
      ],
    });
  },
);
