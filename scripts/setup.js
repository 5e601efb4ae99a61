// Makes a fresh clone ready to run. --browser also makes sure of Chromium, and --bench installs the peers.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findChromium } from "./find-chromium.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command, cwd = root) {
  // Set-up talks on stderr, so that stdout holds only what the job itself prints.
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function install(folder) {
  const installed = modifiedAt(join(folder, "node_modules/.package-lock.json"));
  if (installed >= modifiedAt(join(folder, "package-lock.json"))) return;
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund", folder);
}

function installChromium() {
  if (process.getuid?.() === 0 && modifiedAt("/usr/bin/apt-get")) {
    run("apt-get update -qq && apt-get install -y -qq chromium");
  } else {
    console.error("The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.");
    process.exit(1);
  }
}

install(root);
await import("./build.js");
if (process.argv.includes("--browser") && !findChromium()) installChromium();
if (process.argv.includes("--bench")) install(join(root, "bench"));
