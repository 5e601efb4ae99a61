// `node --import typeglass/register app.ts`

import * as nodeModule from "node:module";
import { hookRequire } from "./node/require-hook.js";
import { portForReports } from "./node/watch-reports.js";

process.setSourceMapsEnabled(true);

// Hooks on this thread came in Node 22.15, and those on another are deprecated from 24.15.
if (typeof nodeModule.registerHooks === "function") {
  nodeModule.registerHooks({ ...(await import("./node/same-thread-hooks.js")) });
} else {
  hookRequire();
  const port = portForReports();
  nodeModule.register("./node/other-thread-hooks.js", import.meta.url, {
    data: port,
    transferList: port && [port],
  });
}
