// One measurement, in a process of its own: node build.js <folder> <typeglass | typia | ts-patch | plain> [file to edit]
// It prints the milliseconds from the start of the process to the end of the build, those of each rebuild, and the
// most memory that was held.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const [folder, tool, edited] = process.argv.slice(2);
const entry = join(folder, tool === "ts-patch" ? "compiled/main.js" : "main.ts");

const PLUGINS = {
  typeglass: async () => [(await import("typeglass/esbuild")).default()],
  typia: async () => [(await import("../../support/typia.js")).typiaPlugin(entry)],
  async "ts-patch"() {
    const tspc = fileURLToPath(new URL("../../node_modules/ts-patch/bin/tspc.js", import.meta.url));
    execFileSync(process.execPath, [tspc], {
      cwd: folder,
      stdio: ["ignore", 2, 2],
      env: { ...process.env, TSP_CACHE_DIR: join(folder, "patched") },
    });
    return [];
  },
  plain: async () => [],
};

/** esbuild is a child process. Only Linux tells its peak. */
function childKilobytes() {
  if (process.platform !== "linux") return 0;
  const [child] = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").split(" ");
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child}/status`, "utf8"))[1]);
}

const builder = await context({
  absWorkingDir: folder,
  entryPoints: [entry],
  outdir: "out",
  bundle: true,
  format: "esm",
  platform: "node",
  plugins: await PLUGINS[tool](),
});
await builder.rebuild();
const milliseconds = performance.now();
const megabytes = (process.resourceUsage().maxRSS + childKilobytes()) / 1000;

const rebuilds = [];
if (edited) {
  const path = join(folder, edited);
  const original = readFileSync(path, "utf8");
  for (let edit = 0; edit < 5; edit++) {
    writeFileSync(path, original.replace(/interface StarCreatedEvent \{/, `$& added${edit}?: string;`));
    const start = performance.now();
    await builder.rebuild();
    rebuilds.push(performance.now() - start);
    if (!readFileSync(join(folder, "out/main.js"), "utf8").includes(`added${edit}`))
      throw new Error("The rebuild is stale.");
  }
  writeFileSync(path, original);
}
await builder.dispose();
console.log(JSON.stringify({ milliseconds, megabytes, rebuilds }));
