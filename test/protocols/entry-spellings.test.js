// Node finds its script by more names than the file's own, and `loadWitness` must not run it again under any.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bundle, createProject, runNode } from "../support/project.js";

const folder = createProject(
  {
    "package.json": { name: "app", type: "module", main: "out/main.js" },
    "show.ts": `/** @protocol */ export interface Show<Self> { show(value: Self): string }`,
    "main.ts": `import { isMainThread, Worker } from "node:worker_threads";
      import { conform, shareCache } from "typeglass";
      import type { Show } from "./show.js";
      conform<Show<Date>>({ show: String });
      const workerData = shareCache();
      console.log("main ran");
      if (isMainThread) new Worker(new URL("./worker.js", import.meta.url), { workerData });`,
    "worker.ts": `import { workerData } from "node:worker_threads";
      import { attachCache, loadWitness } from "typeglass";
      import type { Show } from "./show.js";
      attachCache(workerData);
      await loadWitness<Show<Date>>().catch((error) => console.log(error.message));`,
  },
  { packages: ["@types/node"], compilerOptions: { types: ["node"] } },
);

beforeAll(async () => {
  await bundle(folder, { entryPoints: ["main.ts", "worker.ts"] });
  symlinkSync(join(folder, "out"), join(folder, "linked"), "junction");
});

test.each(["out/main.js", "out/main", ".", "linked/main.js"])("node %s runs its script once", (script) => {
  const { stdout } = runNode(folder, [script]);
  expect(stdout.match(/main ran/g)).toHaveLength(1);
  expect(stdout).toContain("that is another thread's entry");
});

test("a first argument that names no script is passed over", () => {
  const { stderr, status } = runNode(folder, ["--eval", 'import("./out/main.js")', "no-such-script"]);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
});
