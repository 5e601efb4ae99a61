// Makes a fresh clone ready to run. --browser also makes sure of Chromium, and --bench installs the peers.
import { join } from "node:path";
import { findChromium } from "./find-chromium.js";
import { install, modifiedAt, root, run } from "./install.js";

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
