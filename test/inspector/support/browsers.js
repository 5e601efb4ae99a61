// Playwright drives only its own build of Firefox. Puppeteer drives a stock one, through WebDriver BiDi, and Chromium.

import { launch } from "puppeteer-core";
import { findChromium, findFirefox } from "../../../scripts/find-browsers.js";
import { QUIET_CHROMIUM } from "../../support/browser.js";

const LIMITS = { timeout: 240_000, protocolTimeout: 240_000 };

/** Chromium prefers light and Firefox dark, so that the page is seen to start in each. */
export const BROWSERS = {
  Chromium: () =>
    launch({
      ...LIMITS,
      executablePath: findChromium(),
      args: [...QUIET_CHROMIUM, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
    }),
  Firefox: () => {
    if (!findFirefox()) throw new Error("Firefox is missing. Install it, or set FIREFOX to its path.");
    return launch({
      ...LIMITS,
      browser: "firefox",
      executablePath: findFirefox(),
      // The pages are files, so nothing needs the network.
      extraPrefsFirefox: {
        "network.dns.disabled": true,
        "layout.css.prefers-color-scheme.content-override": 0,
      },
    });
  },
};
