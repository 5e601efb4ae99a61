import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function run(command, cwd = root) {
  // Set-up talks on stderr, so that stdout holds only what the job itself prints.
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

export function install(folder) {
  const installed = modifiedAt(join(folder, "node_modules/.package-lock.json"));
  if (installed >= modifiedAt(join(folder, "package-lock.json"))) return;
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund", folder);
}
