// `node --import typeglass/register app.ts`, and `bun --preload typeglass/register app.ts`

import * as nodeModule from "node:module";
import { hookRequire } from "./node/require-hook.js";
import { portForReports } from "./node/watch-reports.js";

const { Bun } = globalThis as { Bun?: { plugin(plugin: object): void } };

if (Bun) {
  Bun.plugin((await import("./bun.js")).default());
} else if (typeof nodeModule.registerHooks === "function") {
  // Hooks on this thread came in Node 22.15, and those on another are deprecated from 24.15.
  nodeModule.registerHooks({ ...(await import("./node/same-thread-hooks.js")) });
} else {
  hookRequire();
  const port = portForReports();
  nodeModule.register("./node/other-thread-hooks.js", import.meta.url, {
    data: port,
    transferList: port && [port],
  });
}

if (!Bun) process.setSourceMapsEnabled(true);
