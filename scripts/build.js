// Builds dist/: tsc first, then every script in build-steps/, each of which adds files that tsc cannot make.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const steps = join(root, "scripts/build-steps");

rmSync(join(root, "dist"), { recursive: true, force: true });
const compiler = join(root, "node_modules/typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [compiler], { cwd: root, stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

for (const step of readdirSync(steps).sort()) {
  await import(pathToFileURL(join(steps, step)).href);
}
chmodSync(join(root, "dist/cli/main.js"), 0o755);
