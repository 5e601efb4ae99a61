import { openProcess } from "typeglass/inspector";
import { expect, test } from "vitest";
import { buildSource } from "./support/builds.js";
import { snapshotOf, startNode } from "./support/processes.js";

const folder = await buildSource(`import { typeOf } from "typeglass";
  export const kept = typeOf<{ id: string }>();`);
const start = (app = "{}") => startNode(folder, `await import("./main.js"); globalThis.app = ${app}`);

async function textsOf(app) {
  const { globals } = await snapshotOf((await start(app)).address, { globals: ["app"] });
  return globals[0].children.map(({ text }) => text);
}

test("a function is not a class because its text starts with those letters", async () => {
  expect(await textsOf("{ classify() {}, class() {}, a: classes => 1, b: class{}, c: class C {} }")).toEqual([
    "[function]",
    "[function]",
    "[function]",
    "[class]",
    "[class]",
  ]);
});

test("an early date keeps its year", async () => {
  expect(await textsOf(`[new Date("0001-06-01"), new Date("2031-06-01")]`)).toEqual([
    expect.stringContaining("0001"),
    "2031-06-01T00:00:00Z",
  ]);
});

test("a path may quote a key, and one that fails names the step", async () => {
  const { address } = await start(`{ "a.b": { c: 1 }, list: [] }`);
  const paths = [`app["a.b"].c`, `app['a.b'].c`, "app.list[2].id", "none.id"];
  const { globals, problems } = await snapshotOf(address, { globals: paths });
  expect(globals.map(({ text }) => text)).toEqual(["1", "1"]);
  expect(problems.map(({ message }) => message)).toEqual([
    "the process has no global app.list[2].id: app.list has no own property 2.",
    expect.stringContaining("A module's variables are not global"),
  ]);
});

test("a timeout may be any positive number", async () => {
  const { address } = await start();
  for (const timeout of [60_000.5, 3e9, Infinity]) await (await openProcess(address, { timeout })).close();
  for (const timeout of [0, -1, NaN]) {
    await expect(openProcess(address, { timeout })).rejects.toThrow(/timeout must be a positive number/);
  }
});
