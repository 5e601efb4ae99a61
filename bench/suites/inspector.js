// The 20 MB bundles are copies of the minified webhooks example, and of its sections alone, which is the worst case.
// The baseline reads the file into a Buffer and finds every marker with `indexOf`. The page is timed in headless
// Chromium, from the start of its navigation, or from an event, until the next frame is drawn.

import { strictEqual } from "node:assert";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { listImages, openFiles, view } from "typeglass/inspector";
import { launchChromium } from "../../test/support/browser.js";
import { measureSlow } from "../support/measure.js";
import { times } from "../support/report.js";
import { workloadPath } from "../support/workload.js";

const SIZE = 20e6;
const MARKER = Buffer.from("@typeglass:");

function readAndSearch(path) {
  const bytes = readFileSync(path);
  let count = 0;
  for (let at = bytes.indexOf(MARKER); at >= 0; at = bytes.indexOf(MARKER, at + MARKER.length)) count++;
  return count;
}

async function listingRow(path, text, description) {
  const copies = Math.ceil(SIZE / text.length);
  writeFileSync(path, text.repeat(copies));
  const list = () => listImages(openFiles(path));
  const { sections } = (await list()).images[0];
  strictEqual(sections, copies * text.match(/"@typeglass:\d/g).length);
  const { ours, baseline } = await measureSlow(
    { ours: list, baseline: () => readAndSearch(path) },
    { rounds: 41 },
  );
  return {
    work: `Listing the images of a 20 MB ${description} (${sections.toLocaleString("en")} sections)`,
    measured: `${times(ours / baseline)} the time of reading it and searching it once`,
    target: "under 3×",
    met: ours / baseline < 3,
  };
}

/** Runs in the page. Gives the median milliseconds of a keystroke, and of opening a type. */
async function timeInteractions() {
  const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];
  const timeEach = async (items, act) => {
    const spans = [];
    for (const item of items) {
      const start = performance.now();
      act(item);
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      spans.push(performance.now() - start);
    }
    return median(spans);
  };
  const input = document.querySelector("input");
  const search = await timeEach(["p", "pu", "pul", "pull", "pul", "pu", "p", "", "e", "ev", ""], (text) => {
    input.value = text;
    input.dispatchEvent(new Event("input"));
  });
  const links = [...document.querySelectorAll("aside a")].filter((_, i) => i % 8 === 0);
  const open = await timeEach(links, ({ hash }) => {
    history.replaceState(null, "", hash);
    dispatchEvent(new Event("hashchange"));
  });
  return { search, open };
}

async function timePage(browser, bundle, path) {
  writeFileSync(path, (await view(openFiles(bundle))).html);
  const page = await browser.newPage();
  const loads = [];
  for (let round = 0; round < 5; round++) {
    await page.goto(pathToFileURL(path).href);
    loads.push(
      await page.evaluate(
        () =>
          new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now())))),
      ),
    );
  }
  return { load: loads.sort((a, b) => a - b)[2], ...(await page.evaluate(timeInteractions)) };
}

async function pageRows(bundle, smallBundle, path) {
  const browser = await launchChromium();
  try {
    const [large, small] = [
      await timePage(browser, bundle, path),
      await timePage(browser, smallBundle, path),
    ];
    return [
      ["opens", "load", 10],
      ["answers a keystroke", "search", 6],
      ["shows a type", "open", 6],
    ].map(([what, key, most]) => ({
      work: `The page for all webhook types ${what}`,
      measured: `in ${times(large[key] / small[key])} the time of the page for one small type`,
      target: `at most ${most}×`,
      met: large[key] <= small[key] * most,
    }));
  } finally {
    await browser.close();
  }
}

async function bundleInto(folder, name) {
  const outfile = join(folder, `${name}.js`);
  const entryPoints = [workloadPath(`sizes/${name}.ts`)];
  await build({ entryPoints, outfile, bundle: true, minify: true, format: "esm", plugins: [typeglass()] });
  return outfile;
}

export default async function inspectorSuite() {
  const folder = mkdtempSync(join(tmpdir(), "typeglass-bench-"));
  try {
    const outfile = await bundleInto(folder, "type-of-webhook");
    const text = readFileSync(outfile, "utf8");
    const large = join(folder, "large.js");
    return [
      await listingRow(large, text, "bundle"),
      await listingRow(large, text.match(/"@typeglass:\d[^"]*"/g).join(), "file of nothing but records"),
      ...(await pageRows(outfile, await bundleInto(folder, "type-of-account"), join(folder, "page.html"))),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
