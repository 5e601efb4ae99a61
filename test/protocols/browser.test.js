import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { eventually } from "../support/eventually.js";
import { copyProject, writeFiles } from "../support/project.js";
import { pluginProject } from "./support/plugin-host.js";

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

async function expectPluginsToSwitch(page) {
  await expectWorkerToFollow(page);
  await page.click("#replace");
  await rendered(page).toEqual([...KNOWN, "39.00 EUR, 4.50 EUR", "43.50 EUR"]);
  await textOf(page, "plugins").toBe("Accounting formats");
  await textOf(page, "worker").toBe("renders 9.99 USD");
  await page.click("#unload");
  await expectWorkerToFollow(page);
}

describe("the built example", () => {
  const common = copyExample();
  beforeAll(() => build(common));

  test("with cross-origin isolation, the page learns a type and the worker follows", async () => {
    const page = await open(await preview({ ...common, preview: loopback }));
    await expectWorkerToFollow(page);
    await textOf(page, "statistics").toMatch(/^3 hits, .* 0 negative/);
  });

  test("a plugin is replaced, switched off and loaded again, in the page and its worker", async () => {
    await expectPluginsToSwitch(await open(await preview({ ...common, preview: loopback })));
  });

  test("without isolation, the page works alone and names the missing headers", async () => {
    const page = await open(await preview({ ...common, configFile: false, preview: loopback }));
    await textOf(page, "worker").toMatch(/Opener-Policy: same-origin\n.*Embedder-Policy: require-corp/);
    await expectPluginToLoad(page);
  });
});

/** The example with a lazily imported chunk in place of the plugin that it can unload. */
function copyWithLazyChunk() {
  const common = copyExample();
  const page = readFileSync(join(common.root, "page.ts"), "utf8");
  expect(page).toContain(`switchTo("money")`);
  writeFiles(common.root, { "page.ts": page.replace(`switchTo("money")`, `import("./money-plugin.ts")`) });
  return common;
}

test("the worker follows a lazily imported chunk too", async () => {
  const common = copyWithLazyChunk();
  await build(common);
  await expectWorkerToFollow(await open(await preview({ ...common, preview: loopback })));
});

test("in a browser, a URL is read afresh, through a redirect too, and a bad one changes nothing", async () => {
  const { folder, build: buildFile } = pluginProject();
  const options = { platform: "browser" };
  await buildFile(
    "host",
    `export { loadImage } from "typeglass"; export const ask = () => witness<Show<Date>>()?.show(new Date());`,
    options,
  );
  await buildFile("addon", `conform<Show<Date>>({ show: () => "edition" });`, options);
  let edition = 0;
  const server = createHttpServer(({ url }, response) => {
    const name = url.slice(1).split("?")[0];
    if (name === "moved.js") return response.writeHead(302, { location: `/addon.js?${edition}` }).end();
    if (name === "missing.js") return response.writeHead(404).end();
    if (!name.endsWith(".js")) return response.writeHead(200, { "content-type": "text/html" }).end("<p>");
    response.writeHead(200, { "content-type": "text/javascript", "cache-control": "max-age=3600" });
    response.end(readFileSync(join(folder, name), "utf8").replace(`"edition"`, () => `"${++edition}"`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  // As text, which the test runner does not rewrite.
  const answers = await page.evaluate(`(async () => {
    const { ask, loadImage } = await import("/host.js");
    const code = await (await fetch("/addon.js")).blob();
    const answers = [];
    let replace;
    for (const url of ["addon.js", "addon.js", "missing.js", "page.html", "moved.js", URL.createObjectURL(code)]) {
      replace = await loadImage(url, { replace }).catch((error) => (answers.push(error.cause.name), replace));
      answers.push(ask());
    }
    replace.unload();
    return [...answers, ask()];
  })()`);
  expect(answers).toEqual(["2", "3", "TypeError", "3", "TypeError", "3", "4", "1", undefined]);
});

test("under the dev server, plugins switch as they do once built", async () => {
  const server = await createServer({ ...copyExample(), server: loopback });
  await expectPluginsToSwitch(await open(await server.listen()));
});

test.each([
  ["an image", copyExample],
  ["a lazily imported chunk", copyWithLazyChunk],
])("a hot update withdraws the old records of %s", async (_name, copy) => {
  const common = copy();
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
