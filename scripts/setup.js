// Makes a fresh clone ready to run. --browser also makes sure of Chromium and Firefox, and --bench installs the peers.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findChromium, findFirefox } from "./find-browsers.js";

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

function installBrowser(name, debianPackage, setting) {
  if (process.getuid?.() === 0 && modifiedAt("/usr/bin/apt-get")) {
    run(`apt-get update -qq && apt-get install -y -qq ${debianPackage}`);
  } else {
    console.error(`The browser tests need ${name}. Install it, or set ${setting} to its path.`);
    process.exit(1);
  }
}

install(root);
await import("./build.js");
if (process.argv.includes("--browser")) {
  if (!findChromium()) installBrowser("Chromium or Chrome", "chromium", "CHROMIUM");
  if (!findFirefox()) installBrowser("Firefox", "firefox-esr", "FIREFOX");
}
if (process.argv.includes("--bench")) install(join(root, "bench"));
