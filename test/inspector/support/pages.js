import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { view } from "typeglass/inspector";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { eventually } from "../../support/eventually.js";
import { createProject } from "../../support/project.js";
import { BROWSERS } from "./browsers.js";

/** Gives the path of the page. */
export async function writePage(reader, options) {
  return join(createProject({ "page.html": (await view(reader, options)).html }), "page.html");
}

/** What the tests do to a page, in either browser. */
function drive(page) {
  const texts = (selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
  const expectHeading = (start) =>
    eventually(async () => (await texts("h1"))[0].slice(0, start.length)).toBe(start);
  const search = (text) =>
    page.$eval(
      "input",
      (input, value) => {
        input.focus();
        input.value = value;
        input.dispatchEvent(new Event("input"));
      },
      text,
    );
  return {
    page,
    texts,
    expectHeading,
    search,
    listed: () => texts("aside a .name"),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async goTo(name) {
      await search(name);
      await page.keyboard.press("Enter");
      await expectHeading(`${name} `);
    },
    async openTab(name) {
      await page.click(`header a[href="#${name.toLowerCase()}"]`);
      await expectHeading(name);
    },
    /** Of the section with this heading, or of the whole view. */
    rows: (heading) =>
      page.evaluate((wanted) => {
        const section = [...document.querySelectorAll("section")].find(
          (each) => each.firstChild.textContent === wanted,
        );
        const rows = (wanted ? section : document).querySelectorAll("tr");
        return [...rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
      }, heading),
  };
}

/** Declares the tests once for each browser. Any error, refused load or request beyond the file itself fails a test. */
export function inEachBrowser(declare) {
  describe.each(Object.keys(BROWSERS))("in %s", (name) => {
    let browser;
    beforeAll(async () => void (browser = await BROWSERS[name]()));
    afterAll(() => browser?.close());
    declare(async (path, hash = "", width = 1280) => {
      const page = await browser.newPage();
      const url = pathToFileURL(path).href;
      const events = [];
      page.on("pageerror", (error) => events.push(error.message));
      page.on("console", (message) => events.push(message.text()));
      page.on(
        "request",
        (request) =>
          request.url().startsWith(url) || request.url().startsWith("data:") || events.push(request.url()),
      );
      onTestFinished(async () => {
        await page.close();
        expect(events).toEqual([]);
      });
      await page.setViewport({ width, height: 720 });
      await page.goto(url + hash, { timeout: 0 });
      return drive(page);
    }, name);
  });
}
