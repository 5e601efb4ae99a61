import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/find-browsers.js";

export const QUIET_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts headless Chromium with its background traffic off, so that only loopback is ever contacted. */
export function launchChromium(extraArguments = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is missing. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: [...QUIET_CHROMIUM, ...extraArguments] });
}
