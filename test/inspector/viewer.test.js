import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openFiles, view } from "typeglass/inspector";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { writeSection } from "../../dist/runtime/format/section.js";
import { launchChromium } from "../support/browser.js";
import { eventually } from "../support/eventually.js";
import { createProject, runCli, writeFiles } from "../support/project.js";
import { allOf, buildShop, buildSource, dumpOf, readerOf } from "./support/builds.js";
import { runCliAsync, startNode } from "./support/processes.js";

const folder = await buildShop();
const browser = await launchChromium();
afterAll(() => browser.close());

/** Any error, refused load or request beyond the file itself fails the test. */
async function openFile(path, hash = "", options = {}) {
  const page = await browser.newPage(options);
  const url = pathToFileURL(path).href;
  const events = [];
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || events.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(events).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

async function openReader(reader, hash, options) {
  const place = createProject({ "page.html": (await view(reader)).html });
  return openFile(join(place, "page.html"), hash, options);
}

const openShop = (hash, options) => openReader(openFiles(join(folder, "out")), hash, options);
const expectHeading = (page, start) =>
  eventually(() => page.locator("h1").textContent()).toMatch(new RegExp(`^${start}`));
const listed = (page) => page.locator("aside a .name").allTextContents();
const rowsOf = (locator) =>
  locator
    .locator("tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

async function goTo(page, name) {
  await page.keyboard.press("/");
  await page.locator("input").fill(name);
  await page.keyboard.press("Enter");
  await expectHeading(page, `${name} `);
}

test("types are found and followed with the keyboard alone", async () => {
  const page = await openShop();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("/", "o", "r", "d", "e", "r");
  expect(await listed(page)).toEqual(["Order", "Container<Page<Order>, Order>", "Page<Order>"]);
  await press("ArrowDown", "End", "Home", "Enter");
  await expectHeading(page, "Order");
  await press("Tab");
  expect(await page.locator(":focus").textContent()).toBe("Customer");
  await press("Enter");
  await expectHeading(page, "Customer");
  expect(await page.locator(".chips").textContent()).toBe("Order");
  await page.goBack();
  await expectHeading(page, "Order");
  await press("3");
  await expectHeading(page, "Protocols");
  await press("/", "s", "k", "u");
  expect(await page.locator("aside a").allTextContents()).toEqual(["Line.sku"]);
  await press("Escape");
  expect((await listed(page)).length).toBeGreaterThan(10);
});

test("the picture of a layout has the bits that the program writes", async () => {
  await import(pathToFileURL(join(folder, "out/main.js")).href);
  const memory = globalThis.shop.commandMemory();
  const page = await openShop();
  await goTo(page, "Command");
  const rows = await page
    .locator(".case:has(.bit)")
    .evaluateAll((cases) =>
      cases.map((each) => [
        each.firstChild.textContent,
        [...each.querySelectorAll(".byte")].map((byte) =>
          [...byte.children]
            .map(
              ({ classList }) =>
                ({ payload: "x", spare: "s", padding: ".", tag: +classList.contains("set") })[classList[1]],
            )
            .join(""),
        ),
      ]),
    );
  const pictures = Object.fromEntries(rows);
  expect(Object.keys(pictures)).toEqual(["move", "lift", "signal", "dock", "halt"]);
  expect(pictures.lift.join(" ")).toBe(`xxxxxxxx ${"........ ".repeat(3)}${"xxxxxxxx ".repeat(4)}01sssssx`);
  const bitsAt = (offset) =>
    [...memory.subarray(offset, offset + 9)].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  const patternOf = (name) =>
    new RegExp(`^${pictures[name].join("").replaceAll("x", ".").replaceAll("s", "0")}$`);
  expect([bitsAt(0), bitsAt(12)]).toEqual([
    expect.stringMatching(patternOf("lift")),
    expect.stringMatching(patternOf("halt")),
  ]);
  await page.click("text=Layouts");
  await eventually(() => page.locator("h2 a").allTextContents()).toEqual([
    "Command",
    "Money",
    "Point",
    "Tier",
  ]);
});

test("protocols stand against types by image, and availability by platform", async () => {
  const page = await openShop("#protocols");
  expect(
    await rowsOf(
      page.locator("section", { has: page.locator('h2:text-is("main.js"), h2 :text-is("main.js")') }),
    ),
  ).toEqual([
    ["Type", "Container", "Show"],
    ["Page<Order>", expect.stringContaining("Item = Order"), "–"],
    ["string", "–", expect.stringContaining("✓")],
    ["T[]", "–", expect.stringContaining("where T: Show<T>")],
  ]);
  expect(await page.locator("section").count()).toBe(3);
  await page.click("header >> text=Availability");
  await eventually(() => rowsOf(page)).toEqual([
    ["Declaration", "node", "safari"],
    ["Order", "18+", "16+"],
    ["Order.remark", "18+deprecated in 20use notes", "16+"],
  ]);
});

test("the cost of each type is the one that dump gives", async () => {
  const page = await openShop();
  const shown = await rowsOf(page.locator("section", { hasText: "What each type costs" }));
  const expected = allOf(await dumpOf(join(folder, "out")), "types").map(({ name, bytes }) => [name, bytes]);
  expect(shown.map(([name, , , bytes]) => [name, +bytes.replace(",", "")])).toEqual(
    expect.arrayContaining(expected),
  );
});

test.each(["light", "dark"])("text is legible in %s, and the button switches", async (colorScheme) => {
  const page = await openShop("", { colorScheme });
  await goTo(page, "Order");
  const measure = () =>
    page.evaluate(() => {
      const luminance = (colour) =>
        colour
          .match(/[\d.]+/g)
          .slice(0, 3)
          .reduce(
            (sum, value, i) => sum + [0.2126, 0.7152, 0.0722][i] * ((value / 255 + 0.055) / 1.055) ** 2.4,
            0.05,
          );
      const ground = luminance(getComputedStyle(document.body).backgroundColor);
      const inks = [...document.querySelectorAll("main *, header *")].map((each) =>
        luminance(getComputedStyle(each).color),
      );
      return {
        isDark: ground < 0.5,
        contrast: Math.min(...inks.map((ink) => Math.max(ink / ground, ground / ink))),
      };
    });
  const { isDark, contrast } = await measure();
  expect([isDark, contrast > 4.5]).toEqual([colorScheme === "dark", true]);
  await page.click("button.theme");
  expect((await measure()).isDark).toBe(!isDark);
});

test("names and comments that hold HTML stay text", async () => {
  const text = '</script><img src=x onerror="console.log(1)"><!--<script>$&';
  const annotations = { doc: text, availability: [{ domain: text, message: text, deprecated: true }] };
  const field = { name: text, type: 1, ...annotations };
  const records = [
    {
      kind: "object",
      declaration: { package: text, file: text, path: [text] },
      fields: [field],
      ...annotations,
    },
    { kind: "literal", value: text },
  ];
  const page = await openReader({ ...readerOf([writeSection("types", { records })]), source: text });
  await page.click("aside a");
  await eventually(() => page.locator("h1").textContent()).toBe(`${text} object`);
  expect(await page.locator(".lead").textContent()).toBe(text);
  for (const tab of ["Availability", "Overview"]) {
    await page.click(`header >> text=${tab}`);
    await expectHeading(page, tab);
    expect(await page.locator("main").textContent()).toContain(text.slice(0, 40));
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 2]);
  }
});

test("every webhook type opens, and no view grows with the number of types", async () => {
  const source =
    'import { typeOf } from "typeglass"; import type { WebhookEvent } from "@octokit/webhooks-types"; export const type = typeOf<WebhookEvent>();';
  const out = await buildSource(source, {}, { packages: ["@octokit/webhooks-types"] });
  const page = await openReader(openFiles(out));
  const names = allOf(await dumpOf(out), "types").map(({ name }) => name);
  expect((await listed(page)).sort()).toEqual(names.sort());
  const { opened, largest } = await page.evaluate(() => {
    const result = { opened: [], largest: 0 };
    for (const link of document.querySelectorAll("header a, aside a")) {
      history.replaceState(null, "", link.hash);
      dispatchEvent(new HashChangeEvent("hashchange"));
      result.opened.push(document.querySelector("h1").firstChild.textContent);
      result.largest = Math.max(result.largest, document.querySelectorAll("main *").length);
    }
    return result;
  });
  expect(opened.slice(4).sort()).toEqual(names);
  expect(largest).toBeLessThan(4000);
});

describe("the command", () => {
  test("writes a snapshot of a live process", async () => {
    const { address } = await startNode(
      folder,
      'await import("./out/main.js"); shop.shareCache(); shop.showsMoney()',
    );
    const { status } = await runCliAsync(folder, [
      "view",
      address,
      "--global",
      "order",
      "--timeout",
      "120",
      "--out",
      "pages/live.html",
    ]);
    expect(status).toBe(0);
    const text = await (
      await openFile(join(folder, "pages/live.html"), "#process")
    )
      .locator("main")
      .textContent();
    for (const part of ["does not conform", "Shared cache", "Page<Customer>", "(case invoice)"])
      expect(text).toContain(part);
  });

  test("still writes what is readable beside a damaged image, and the page says so", async () => {
    writeFiles(folder, { "broken.js": 'a("@typeglass:7:types:")' });
    expect(runCli(folder, ["view", "out", "broken.js"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("format version 7"),
    });
    const page = await openFile(join(folder, "typeglass.html"));
    expect(await page.getByRole("alert").textContent()).toContain("format version 7");
    expect(await listed(page)).toContain("Order");
  });

  test("writes nothing without sections, and never over a bundle", () => {
    expect(runCli(folder, ["view", "package.json", "--out", "none.html"]).status).toBe(2);
    expect(existsSync(join(folder, "none.html"))).toBe(false);
    const before = readFileSync(join(folder, "out/main.js"), "utf8");
    expect(runCli(folder, ["view", "out", "--out", "out/main.js"]).stderr).toContain("Choose another file");
    expect(readFileSync(join(folder, "out/main.js"), "utf8")).toBe(before);
  });
});
