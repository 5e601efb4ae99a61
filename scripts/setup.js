// Makes a fresh clone ready to run. --browser also makes sure of Chromium and Firefox, and --bench installs the peers.
import { join } from "node:path";
import { findChromium, findFirefox } from "./find-browsers.js";
import { install, modifiedAt, root, run } from "./install.js";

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
