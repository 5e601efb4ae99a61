// Installs the heavy tools and the packed tarball in toolchains/, and runs the tests there. Arguments go to Vitest.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { install, root, run } from "./install.js";

const folder = join(root, "toolchains");
const apps = join(folder, "apps");

install(folder);
for (const path of [apps, join(folder, "node_modules/typeglass")])
  rmSync(path, { recursive: true, force: true });
mkdirSync(apps);
run("npm pack --ignore-scripts --silent --pack-destination toolchains/apps");
const [tarball] = readdirSync(apps);
run(
  `npm install --no-save --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund ./apps/${tarball}`,
  folder,
);

const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, vitest, { cwd: folder, stdio: "inherit" }).status ?? 1;
