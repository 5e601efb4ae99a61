import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openFiles } from "typeglass/inspector";
import { describe, expect, test } from "vitest";
import { writeSection } from "../../dist/runtime/format/section.js";
import { eventually } from "../support/eventually.js";
import { bundle, copyProject, repositoryRoot, runCli, writeFiles } from "../support/project.js";
import { allOf, buildShop, buildSource, buildZoo, dumpOf, readerOf, snapshotZoo } from "./support/builds.js";
import { inEachBrowser, writePage } from "./support/pages.js";
import { runCliAsync, startNode } from "./support/processes.js";

const folder = await buildShop();
const shop = await writePage(openFiles(join(folder, "out")));

const libraryFolder = copyProject("fixtures/inspector/library");
await bundle(libraryFolder, { minify: true });
const library = await writePage(openFiles(join(libraryFolder, "out")));

const webhooksOut = await buildSource(
  'import { typeOf } from "typeglass"; import type { WebhookEvent } from "@octokit/webhooks-types"; export const type = typeOf<WebhookEvent>();',
  {},
  { packages: ["@octokit/webhooks-types"] },
);
const webhooks = await writePage(openFiles(webhooksOut));

const zooFolder = await buildZoo({ sourcemap: true });
runCli(zooFolder, ["view", "out", ...snapshotZoo(zooFolder)]);
const zoo = join(zooFolder, "typeglass.html");

inEachBrowser((open, browserName) => {
  test("types are found and followed with the keyboard alone", async () => {
    const { page, press, listed, texts, expectHeading } = await open(shop);
    await press("/", "o", "r", "d", "e", "r");
    expect(await listed()).toEqual(["Order", "Container<Page<Order>, Order>", "Page<Order>"]);
    await press("ArrowDown", "End", "Home", "Enter");
    await expectHeading("Order");
    await press("Tab");
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Customer");
    await press("Enter");
    await expectHeading("Customer");
    expect(await texts(".chips")).toEqual(["Order"]);
    await page.evaluate(() => history.back());
    await expectHeading("Order");
    await press("3");
    await expectHeading("Protocols");
    await press("/", "s", "k", "u");
    expect(await texts("aside a")).toEqual(["Line.sku"]);
    await press("Escape");
    expect((await listed()).length).toBeGreaterThan(10);
  });

  test("the picture of a layout has the bits that the program writes", async () => {
    await import(pathToFileURL(join(folder, "out/main.js")).href);
    const memory = globalThis.shop.commandMemory();
    const { page, goTo, openTab, texts } = await open(shop);
    await goTo("Command");
    const rows = await page.$$eval(".case:has(.bit)", (cases) =>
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
    await openTab("Layouts");
    expect(await texts("h2 a")).toEqual(["Command", "Money", "Point", "Tier"]);
  });

  test("the tag bits of a wide layout have room for their digits", async () => {
    const { page, goTo } = await open(library);
    await goTo("Wide");
    const bits = await page.$$eval(".byte:has(.set) .tag", (all) =>
      all.map((bit) => [bit.textContent, bit.offsetWidth >= 9]),
    );
    expect(bits.length).toBeGreaterThan(1);
    expect(await page.$eval(".scroller", (box) => box.scrollWidth - box.clientWidth)).toBe(0);
    expect(bits).toEqual(bits.map(() => [expect.stringMatching(/^[01]$/), true]));
  });

  test("protocols stand against types by image, and a type's conformances name their chunk", async () => {
    const { rows, texts, goTo } = await open(shop, "#protocols");
    expect(await rows("main.js")).toEqual([
      ["Type", "Container", "Show"],
      ["Page<Order>", expect.stringContaining("Item = Order"), "–"],
      ["string", "–", expect.stringContaining("✓")],
      ["T[]", "–", expect.stringContaining("where T: Show<T>")],
    ]);
    expect(await texts("section")).toHaveLength(3);
    await goTo("Money");
    expect((await rows("Conformances"))[1][2]).toMatch(/^money-\w+\.js$/);
  });

  test("availability has every sort of member, and what a platform inherits", async () => {
    const [titles, ...rows] = await (await open(library, "#availability")).rows();
    const cells = Object.fromEntries(
      rows.map(([subject, ...rest]) => [
        subject,
        Object.fromEntries(rest.flatMap((cell, i) => (cell === "–" ? [] : [[titles[i + 1], cell]]))),
      ]),
    );
    expect(Object.keys(cells).sort()).toEqual([
      "Codec = string",
      "ModernOptions = Options",
      "Options.captions",
      "Options.casting",
      "Options.subtitles",
      "Player",
      "Player.seek(label: string)",
      "new Player(source: string)",
      "set Player.volume",
    ]);
    expect(cells.Player).toEqual({
      chrome: "110+",
      edge: "chrome 110+inherited",
      safari: "16.4+",
      safari_ios: "safari 16.4+inherited",
    });
    expect(cells["Options.casting"]).toEqual({ edge: "120+" });
    expect(cells["Options.captions"]).toMatchObject({
      baseline: "2023+",
      edge: "120+from baseline",
      safari_ios: "17.2+from baseline",
    });
    expect(cells["Options.subtitles"]).toMatchObject({
      everywhere: "deprecateduse captions",
      edge: "deprecatedfrom *",
    });
    expect(cells["set Player.volume"].safari_ios).toBe("unavailable");
    expect(cells["new Player(source: string)"].chrome).toBe("112+");
  });

  test("inline and nullable parts keep their comments, modifiers and tags", async () => {
    const { rows, goTo, texts } = await open(library);
    await goTo("Profile");
    expect((await rows("Fields")).slice(1).map(([, , notes]) => notes)).toEqual([
      ".street As on the envelope.readonly.zip @pattern ^\\d{5}$",
      ".host Tried second.readonly",
      "@minLength 2",
      "",
    ]);
    await goTo("Shape");
    expect((await rows("Cases"))[1][1]).toContain(".radius @minimum 0");
    await goTo("Keyed");
    expect(await texts("tbody .badge")).toEqual(["keys: @minimum 1", "@format email"]);
  });

  test("parentheses stand where TypeScript needs them", async () => {
    const { goTo, texts } = await open(library);
    await goTo("Nested");
    const source = readFileSync(join(libraryFolder, "main.ts"), "utf8");
    expect(await texts("tbody td:first-of-type")).toEqual(source.match(/(?<=field\d: ).*(?=;)/g));
  });

  test("search leads to members of enums, cases and anonymous types, and marks them", async () => {
    const { search, texts, press } = await open(library);
    for (const [text, item, row] of [
      ["Lossless", "Quality.Lossless", "Quality.Lossless"],
      ["quality.draft", "Quality.Draft", "Quality.Draft"],
      ["radius", "Shape.radius", "radius"],
      ["zip", "Profile.address.zip", "zip"],
      ["looseField", "{ looseField: number; }.looseField", "looseField"],
    ]) {
      await search(text);
      expect(await texts("aside a")).toEqual([item]);
      await press("Enter");
      await eventually(() => texts(".found th")).toEqual([row]);
    }
  });

  test("search finds every field of the webhooks, with an exact match first, and their alias", async () => {
    const { page, search, texts } = await open(webhooks);
    // The sections' own text is the list of names, which the page's walk has no part in.
    const bundleText = readFileSync(join(webhooksOut, "main.js"), "utf8");
    const names = [...new Set(bundleText.match(/(?<=\{~name~:~)[^~^]+(?=~,~type~)/g))];
    expect(names.length).toBeGreaterThan(680);
    const missed = await page.evaluate((all) => {
      const input = document.querySelector("input");
      return all.filter((name) => {
        input.value = name;
        input.dispatchEvent(new Event("input"));
        const [type, detail] = [...(document.querySelector("aside a")?.children ?? [])].map(
          (each) => each.textContent,
        );
        return (
          type?.toLowerCase() !== name.toLowerCase() &&
          !detail?.endsWith(`.${name}`) &&
          detail !== `"${name}"`
        );
      });
    }, names);
    expect(missed).toEqual([]);
    await search("WebhookEvent");
    expect((await texts("aside a"))[0]).toBe("WebhookEvent= Schema");
  });

  test("every webhook type opens, and no view grows with the number of types", async () => {
    const { page, listed } = await open(webhooks);
    const names = allOf(await dumpOf(webhooksOut), "types")
      .map(({ name }) => name)
      .sort();
    const declarations = readFileSync(
      join(repositoryRoot, "node_modules/@octokit/webhooks-types/schema.d.ts"),
      "utf8",
    );
    const aliases = [...declarations.matchAll(/^export type (\w+) =\s+(\w+);/gm)].flatMap(
      ([, alias, type]) => (names.includes(type) ? [alias] : []),
    );
    expect((await listed()).sort()).toEqual([...names, ...aliases].sort());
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
    expect([...new Set(opened.slice(4))].sort()).toEqual(names);
    expect(largest).toBeLessThan(4000);
  });

  test("Back returns to where a view was scrolled, with the rows that were added to it", async () => {
    const { page, expectHeading } = await open(webhooks);
    const scrollTop = () => page.$eval("main", (main) => main.scrollTop);
    await page.$eval("main .more", (more) => more.click());
    await page.$$eval("main tbody a", (links) => links.at(-1).scrollIntoView());
    const left = await scrollTop();
    expect(left).toBeGreaterThan(7000);
    await page.$$eval("main tbody a", (links) => links.at(-1).click());
    await eventually(scrollTop).toBe(0);
    await page.evaluate(() => history.back());
    await expectHeading("Overview");
    expect(await scrollTop()).toBe(left);
  });

  test("the cost of each type is the one that dump gives, and the rows add up as the note says", async () => {
    const shown = (await (await open(shop)).rows("What each type costs"))
      .slice(1)
      .map(([name, , , bytes]) => [name, +bytes.replace(",", "")]);
    const report = await dumpOf(join(folder, "out"));
    expect(shown).toEqual(
      expect.arrayContaining(allOf(report, "types").map(({ name, bytes }) => [name, bytes])),
    );
    const sections = report.images.flatMap(
      ({ file }) => readFileSync(file, "utf8").match(/@typeglass:1:types:[^"'`]+/g) ?? [],
    );
    expect(shown.reduce((sum, [, bytes]) => sum + bytes, 0)).toBe(sections.join("").length);
  });

  test("text is legible in light and in dark, and the button switches", async () => {
    const { page, goTo } = await open(shop);
    await goTo("Order");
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
    const first = await measure();
    await page.click("button.theme");
    const second = await measure();
    expect([first.isDark, second.isDark]).toEqual([browserName === "Firefox", browserName !== "Firefox"]);
    expect(Math.min(first.contrast, second.contrast)).toBeGreaterThan(4.5);
  });

  test("nothing overflows at a phone's width, but for matrices and layouts, which scroll by themselves", async () => {
    for (const path of [shop, library, webhooks, zoo]) {
      const { page } = await open(path, "", 360);
      const overflowing = await page.evaluate(() =>
        [...document.querySelectorAll("header a, aside a")]
          .filter((_, i) => i < 40 || i % 10 === 0)
          .flatMap((link) => {
            history.replaceState(null, "", link.hash);
            dispatchEvent(new HashChangeEvent("hashchange"));
            const boxes = document.querySelectorAll(
              "html, header, header nav, main, .scroller:not(:has(.matrix, .picture))",
            );
            return [...boxes].some((box) => box.scrollWidth > box.clientWidth) ? [link.textContent] : [];
          }),
      );
      expect(overflowing).toEqual([]);
    }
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
    const path = await writePage({ ...readerOf([writeSection("types", { records })]), source: text });
    const { page, texts, openTab } = await open(path);
    await page.click("aside a");
    await eventually(() => texts("h1")).toEqual([`${text} object`]);
    expect(await texts(".lead")).toEqual([text]);
    for (const tab of ["Availability", "Overview"]) {
      await openTab(tab);
      expect((await texts("main"))[0]).toContain(text.slice(0, 40));
      expect([(await texts("img")).length, (await texts("script")).length]).toEqual([0, 2]);
    }
  });

  test("the heap's picture gives each type its share, and the tabs show the leak and the stuck requests", async () => {
    const { page, rows, texts, openTab } = await open(zoo, "#heap");
    expect((await rows("Declared types"))[1]).toEqual([
      expect.stringMatching(/^Visit.*Zoo\.visits\.get/),
      "+500",
      "+20.0 kB",
      "510",
      "20.4 kB",
      expect.any(String),
    ]);
    const areas = await page.$$eval(".tile", (tiles) =>
      Object.fromEntries(
        tiles.map((tile) => [tile.title.split("\n")[0], tile.offsetWidth * tile.offsetHeight]),
      ),
    );
    // 510 objects of 40 bytes, and 103.
    expect(areas.Visit / areas.Keeper).toBeCloseTo(510 / 103, 0);
    await openTab("Tasks");
    expect((await texts(".tree li"))[0]).toMatch(
      /^40 ×handleRequest .*requests\.ts:21 waits through Promise\.all$/,
    );
    expect(readFileSync(zoo, "utf8")).not.toMatch(/secret-\d|key_from_data/);
  });

  test("a live process gets its tabs, and each namesake links to its own type", async () => {
    const { address } = await startNode(libraryFolder, 'await import("./out/main.js")');
    const { status, stderr } = await runCliAsync(libraryFolder, [
      "view",
      address,
      "--heap",
      "--timeout",
      "120",
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining("paused")]);
    const { page, texts } = await open(join(libraryFolder, "typeglass.html"), "#process");
    expect((await texts("header a")).slice(4)).toEqual(["Process", "Heap", "Tasks"]);
    const leads = await page.$$eval("tbody th a", (links) =>
      links.map(({ hash }) => {
        history.replaceState(null, "", hash);
        dispatchEvent(new HashChangeEvent("hashchange"));
        return document.querySelector(".lead").textContent;
      }),
    );
    expect(leads).toEqual(["The item of main.ts.", "The item of other.ts."]);
  });

  test("the command writes the state of a live process", async () => {
    const { address } = await startNode(
      folder,
      'await import("./out/main.js"); shop.shareCache(); shop.showsMoney()',
    );
    const flags = ["--global", "order", "--timeout", "120", "--out", "pages/live.html"];
    expect((await runCliAsync(folder, ["view", address, ...flags])).status).toBe(0);
    const [text] = await (await open(join(folder, "pages/live.html"), "#process")).texts("main");
    for (const part of ["does not conform", "Shared cache", "Page<Customer>", "(case invoice)"])
      expect(text).toContain(part);
  });

  test("the command still writes what is readable beside a damaged image, and the page says so", async () => {
    writeFiles(folder, { "broken.js": 'a("@typeglass:7:types:")' });
    expect(runCli(folder, ["view", "out", "broken.js"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("format version 7"),
    });
    const { texts, listed } = await open(join(folder, "typeglass.html"));
    expect(await texts("[role=alert]")).toEqual([expect.stringContaining("format version 7")]);
    expect(await listed()).toContain("Order");
  });
});

describe("the command", () => {
  test("writes nothing without sections", () => {
    expect(runCli(folder, ["view", "package.json", "--out", "none.html"]).status).toBe(2);
    expect(existsSync(join(folder, "none.html"))).toBe(false);
  });

  test.each(["out/main.js", "model.ts", "index.html"])("leaves %s alone, which it did not write", (file) => {
    writeFiles(folder, { "index.html": "<!doctype html><title>typeglass</title>" });
    const before = readFileSync(join(folder, file), "utf8");
    expect(runCli(folder, ["view", "out", "--out", file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Choose another file"),
    });
    expect(readFileSync(join(folder, file), "utf8")).toBe(before);
  });
});
