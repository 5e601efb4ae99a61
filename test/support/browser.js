import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/find-chromium.js";

/** Starts headless Chromium with its background traffic off, so that only loopback is ever contacted. */
export function launchChromium(extraArguments = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is missing. Install it, or set CHROMIUM to its path.");
  const quiet = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args: [...quiet, ...extraArguments] });
}
