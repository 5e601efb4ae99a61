import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { eventually } from "../support/eventually.js";
import { copyProject, writeFiles } from "../support/project.js";

const copyExample = () => ({
  root: copyProject("examples/plugins", { packages: ["vite"] }),
  logLevel: "silent",
});
const loopback = { host: "127.0.0.1", port: 0 };
let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

async function open(server) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => /error|warning/.test(message.type()) && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
  return page;
}

const rendered = (page) => eventually(() => page.locator("#order td:last-child").allTextContents());
const textOf = (page, id) => eventually(() => page.locator(`#${id}`).textContent());

const KNOWN = ["Ada", "March 14, 2031", "Kettle, Tea"];
const WITHOUT_PLUGIN = [...KNOWN, "no renderer", "no renderer"];

async function expectPluginToLoad(page) {
  await rendered(page).toEqual(WITHOUT_PLUGIN);
  await textOf(page, "plugins").toBe("none");
  await page.click("#load");
  await rendered(page).toEqual([...KNOWN, "€39.00, €4.50", "€43.50"]);
  await textOf(page, "plugins").toBe("Money formats");
}

async function expectWorkerToFollow(page) {
  await textOf(page, "worker").toBe("cannot render Money[]");
  await expectPluginToLoad(page);
  await textOf(page, "worker").toBe("renders $9.99");
}

describe("the built example", () => {
  const common = copyExample();
  beforeAll(() => build(common));

  test("with cross-origin isolation, the page learns a type and the worker follows", async () => {
    const page = await open(await preview({ ...common, preview: loopback }));
    await expectWorkerToFollow(page);
    await textOf(page, "statistics").toMatch(/^3 hits, .* 0 negative/);
  });

  test("without it, the page works alone and names the missing headers", async () => {
    const page = await open(await preview({ ...common, configFile: false, preview: loopback }));
    await textOf(page, "worker").toMatch(/Opener-Policy: same-origin\n.*Embedder-Policy: require-corp/);
    await expectPluginToLoad(page);
  });
});

test("under the dev server, a hot update withdraws the module's old records", async () => {
  const common = copyExample();
  const { root } = common;
  const source = readFileSync(join(root, "money-plugin.ts"), "utf8");
  const edit = (text) =>
    writeFiles(root, {
      "money-plugin.ts": `${text}\nimport.meta.hot?.accept(); setTimeout(() => dispatchEvent(new Event("edited")));`,
    });
  edit(source);
  const page = readFileSync(join(root, "page.ts"), "utf8");
  writeFiles(root, { "page.ts": `${page}\naddEventListener("edited", draw);` });

  const server = await createServer({ ...common, server: loopback });
  const tab = await open(await server.listen());
  await expectWorkerToFollow(tab);
  await tab.evaluate(() => (globalThis.wasNotReloaded = true));

  edit(
    source.replace("cents / 100", "cents").replace("class MoneyPlugin implements Plugin", "class Retired"),
  );
  await rendered(tab).toEqual([...KNOWN, "€3,900.00, €450.00", "€4,350.00"]);
  await textOf(tab, "plugins").toBe("none");
  await textOf(tab, "worker").toBe("renders $999.00");

  edit("export {};");
  await rendered(tab).toEqual(WITHOUT_PLUGIN);
  expect(await tab.evaluate(() => globalThis.wasNotReloaded)).toBe(true);
});
