import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished, test } from "vitest";
import { createProject, repositoryRoot, writeFiles } from "../support/project.js";
import { eventually } from "../support/eventually.js";

test("Vitest's watch reruns a test when only a type changes, even with its module cache on", async () => {
  const root = createProject(
    {
      "vitest.config.js": `import typeglass from "typeglass/vite";
        export default { plugins: [typeglass()], test: { experimental: { fsModuleCache: true } } };`,
      "types.ts": "export interface T { retries: number }",
      "fits.ts": `import { is } from "typeglass"; import type { T } from "./types.js";
        export const fits = (value: unknown) => is<T>(value);`,
      "fits.test.ts": `import { test } from "vitest"; import { fits } from "./fits.js";
        test("fits", () => console.log("verdict", fits({ retries: "3" })));`,
    },
    { packages: ["vitest"] },
  );
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("VITEST")));
  const child = spawn(
    process.execPath,
    [join(repositoryRoot, "node_modules/vitest/vitest.mjs"), "--watch", "--reporter=default"],
    { cwd: root, env },
  );
  onTestFinished(() => child.kill() && once(child, "exit"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  // Vitest colours even piped output where CI or FORCE_COLOR is set.
  const printed = () => stripVTControlCharacters(output);

  await eventually(printed).toMatch(/verdict false[^]*Waiting for file changes/);
  writeFiles(root, { "types.ts": "export interface T { retries: string }" });
  await eventually(printed).toContain("verdict true");
});
