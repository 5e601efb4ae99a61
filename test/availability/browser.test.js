import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { bundle } from "../support/project.js";
import { copyOfFixture } from "./support.js";

let browser, script;

beforeAll(async () => {
  const folder = copyOfFixture("programs");
  const plugin = { targets: "chrome 60, safari 12" };
  await bundle(folder, { entryPoints: ["page.ts"], platform: "browser", format: "iife", plugin });
  script = readFileSync(join(folder, "out/page.js"), "utf8");
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function pageWith(options) {
  const page = await browser.newPage(options);
  await page.addScriptTag({ content: script });
  return page;
}

const answersOf = (page, lists) => page.evaluate((all) => all.map((list) => globalThis.ask(list)), lists);

test("guards answer for the version that Chromium reports", async () => {
  const page = await pageWith();
  const major = parseInt(browser.version());
  expect(await answersOf(page, [`chrome ${major}`, `chrome ${major + 1}`])).toEqual([true, false]);
  expect(await page.evaluate(() => globalThis.answers)).toEqual({
    past: true,
    future: false,
    unlisted: true,
    baseline: major >= 120,
    specific: false,
    worker: false,
    symbols: [true, false],
  });
});

test("in a worker, `worker` is on and the platform is the page's", async () => {
  const page = await browser.newPage();
  const answers = await page.evaluate((code) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code, ";postMessage(answers)"])));
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  }, script);
  expect(answers).toMatchObject({ worker: true, past: true, future: false });
});

const WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko)";
const BLINK = "AppleWebKit/537.36 (KHTML, like Gecko)";

test.each([
  [
    `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Version/16.4 Safari/605.1.15`,
    "safari 16.4, chrome 9000",
    "safari 16.5",
  ],
  [
    `Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) ${WEBKIT} CriOS/120.0 Mobile/15E148 Safari/604.1`,
    "safari 18, ios 17.2",
    "safari 17.3",
  ],
  [
    `Mozilla/5.0 (Windows NT 10.0) ${BLINK} Chrome/120.0.0.0 Safari/537.36 Edg/120.0.2210.91`,
    "chrome 9000, edge 120",
    "chrome 121",
  ],
  [
    `Mozilla/5.0 (Linux; Android 13) ${BLINK} SamsungBrowser/23.0 Chrome/115.0.0.0 Mobile Safari/537.36`,
    "chrome 115",
    "samsung 24",
  ],
  [
    "Mozilla/5.0 (X11; Linux x86_64; rv:115.0) Gecko/20100101 Firefox/115.0",
    "baseline 2022",
    "baseline 2023",
  ],
])("as %s, %j holds and %j does not", async (userAgent, yes, no) => {
  expect(await answersOf(await pageWith({ userAgent }), [yes, no])).toEqual([true, false]);
});

test("a touch screen tells an iPad from the Mac that it claims to be", async () => {
  const userAgent = `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Version/15.6 Safari/605.1.15`;
  const lists = ["safari_ios 15", "safari_ios 17"];
  expect(await answersOf(await pageWith({ userAgent, hasTouch: true }), lists)).toEqual([true, false]);
  expect(await answersOf(await pageWith({ userAgent }), lists)).toEqual([true, true]);
});
