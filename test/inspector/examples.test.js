// For each example, what `dump` reads from its files is what the app says of itself while it runs.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { bundle, copyProject, repositoryRoot, runNode, writeFiles } from "../support/project.js";
import { allOf, dumpOf, reportOfApp, sortedTypes, typesAsReported } from "./support/builds.js";
import { serveFolder } from "./support/processes.js";

const PACKAGES = [
  "vite",
  "@octokit/webhooks-types",
  "@octokit/webhooks-examples",
  "@types/node",
  "hono",
  "@hono/node-server",
  "@hono/standard-validator",
];

const REPORTER = `import { images } from "typeglass";
globalThis.report = () => (${reportOfApp})(images);`;

/** Once its modules have run, the app reports and stops. */
async function runInNode(folder) {
  writeFiles(folder, {
    "entry.js": `${REPORTER}
      import "./main.ts";
      import { writeFileSync } from "node:fs";
      import { isMainThread } from "node:worker_threads";
      if (isMainThread) {
        writeFileSync("report.json", JSON.stringify(report()));
        process.exit();
      }`,
  });
  await bundle(folder, { entryPoints: ["entry.js"], minify: true });
  const { status, stderr } = runNode(folder, ["out/entry.js"], { env: { ...process.env, PORT: "0" } });
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
}

/** A page that loads code on demand does so at a button. */
async function runInChromium(folder) {
  const html = readFileSync(join(folder, "index.html"), "utf8");
  writeFiles(folder, {
    "reporter.js": REPORTER,
    "index.html": `${html}<script type="module" src="./reporter.js"></script>`,
  });
  await build({ root: folder, logLevel: "silent", build: { outDir: "out" } });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${await serveFolder(join(folder, "out"))}/index.html`);
  // A plugin that has been replaced is no longer reported, so each report is kept.
  const reports = [await page.evaluate("report()")];
  for (const button of await page.locator("button#load, button#replace").all()) {
    await button.click();
    await page.waitForFunction(
      `JSON.stringify(report()) !== ${JSON.stringify(JSON.stringify(reports.at(-1)))}`,
    );
    reports.push(await page.evaluate("report()"));
  }
  return reports.flat();
}

test.each(readdirSync(join(repositoryRoot, "examples")))("%s", async (name) => {
  const folder = copyProject(`examples/${name}`, { packages: PACKAGES });
  const isPage = existsSync(join(folder, "index.html"));
  const reported = await (isPage ? runInChromium : runInNode)(folder);
  const { images, problems } = await dumpOf(join(folder, "out"));
  // A worker's bundle is an image of another thread.
  const loaded = images.filter(({ file }) => !/worker[^/\\]*$/.test(file));
  const types = sortedTypes(typesAsReported(allOf({ images: loaded }, "types")));
  expect(problems).toEqual([]);
  expect(types.length).toBeGreaterThan(0);
  expect(types).toEqual(sortedTypes(reported.flatMap((image) => image.types)));
});
