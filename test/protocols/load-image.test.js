import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { taggedUrl } from "../../dist/runtime/images/loading/urls.js";
import { images, loadImage, onImageLoad, typeByName } from "../../dist/runtime/index.js";
import { bundle, runNode, writeFiles } from "../support/project.js";
import { frozenUrl, pluginProject } from "./support/plugin-host.js";

const { folder, build, copy, urlOf } = pluginProject();
const hostUrl = await build(
  "host",
  `conform<Show<number>>({ show: String });
  conform<Show<Date>>({ show: () => "the host's date" });
  conform<Show<Money>>({ show: () => "the host's money" });
  export const numbers = () => witness<Show<number[]>>();
  export const isMoney = () => typeOf<Money>().class === Money;
  export const ask = () => ({
    invoices: witness<Show<Invoice[][]>>()?.show([[{ total: 3 }]]),
    money: witnessFor<Show<unknown>>(new Money())?.show(new Money()),
    date: witnessFor<Show<unknown>>(new Date())?.show(new Date()),
    commands: conformers<Command>().map((type) => type.construct().run()),
  });`,
);
const host = await import(hostUrl);

const ALONE = { invoices: undefined, money: "the host's money", date: "the host's date", commands: [] };
const answersOf = (text) => ({ invoices: text, money: text, date: text, commands: [text] });
const addon = (text, more = "") => `
  class Greet implements Command { run = () => "${text}"; }
  conform<Show<Invoice>>({ show: () => "${text}" });
  ${more}
  conform<Show<Money>>({ show: () => "${text}" });
  conform<Show<Date>>({ show: () => "${text}" });
  export const name = typeOf<Greet>().mangledName;`;

const first = await build("addon", addon("first"), { outfile: "first.js" });
const second = await build("addon", addon("second"), { outfile: "second.js", minify: true });
const broken = await build(
  "addon",
  addon("broken", `if (is<Money>(1) === false) throw new RangeError("halfway");`),
  {
    outfile: "broken.js",
  },
);

async function load(url, options) {
  const image = await loadImage(url, options);
  onTestFinished(image.unload);
  return image;
}

let warn;
const warnings = (pattern) => warn.mock.calls.flat().filter((text) => pattern.test(text));
beforeEach(() => {
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(host.ask()).toEqual(ALONE);
});
afterEach(() => vi.restoreAllMocks());

test("unload withdraws conditional answers too, and what was overridden answers again", async () => {
  const numbers = host.numbers();
  const image = await load(first);
  expect(host.ask()).toEqual(answersOf("first"));
  expect(images().map(({ url }) => url)).toEqual([hostUrl, first]);
  expect(typeByName(image.exports.name).construct().run()).toBe("first");
  image.unload();
  expect(host.ask()).toEqual(ALONE);
  expect(host.isMoney()).toBe(true);
  expect(images().map(({ url }) => url)).toEqual([hostUrl]);
  expect(host.numbers().show([1, 2])).toBe(numbers.show([1, 2]));
  expect(() => typeByName(image.exports.name).construct()).toThrow(TypeError);
});

test("a URL that is loaded again runs the file as it is now, and a second unload leaves that alone", async () => {
  copy(first, "current.js");
  const old = await load(urlOf("current.js"));
  old.unload();
  copy(second, "current.js");
  await load(new URL(urlOf("current.js")));
  old.unload();
  expect(host.ask()).toEqual(answersOf("second"));
});

test("a path from the root, or any object with an href, names the same image", async () => {
  for (const given of [new URL(first).pathname, { href: first }]) {
    const image = await load(given);
    expect([image.url, host.ask()]).toEqual([first, answersOf("first")]);
    image.unload();
  }
});

test("Bun, which drops the query of a file: URL, is given a path with the query", () => {
  const load = { url: "file:///my%20app/a.js?v=1", path: "/my app/a.js", tag: "t-1" };
  expect(taggedUrl(load)).toBe("file:///my%20app/a.js?v=1&typeglass-load=t-1");
  vi.stubGlobal("Bun", {});
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(taggedUrl(load)).toBe("/my app/a.js?v=1&typeglass-load=t-1");
});

test("an image that throws leaves nothing, and what it was to replace stays", async () => {
  await expect(loadImage(broken)).rejects.toMatchObject({
    message: expect.stringMatching(/could not load file:.*broken\.js.*RangeError: halfway/),
    cause: expect.any(RangeError),
  });
  expect(host.ask()).toEqual(ALONE);
  expect(host.isMoney()).toBe(true);
  const replace = await load(first);
  await expect(loadImage(broken, { replace })).rejects.toThrow("halfway");
  expect(host.ask()).toEqual(answersOf("first"));
});

test("no look-up sees both images of a replacement or neither, not even one that the new image makes", async () => {
  const seen = [];
  globalThis.probe = () => seen.push(host.ask());
  const probe = "(globalThis as any).probe();";
  const slow = await build("addon", addon("slow", `${probe} await 0; ${probe}`), { outfile: "slow.js" });
  const replace = await load(first);
  onTestFinished(onImageLoad(globalThis.probe));
  await load(slow, { replace });
  expect(seen).toEqual(["first", "first", "slow", "slow"].map(answersOf));
  expect(warnings(/different builds/)).toEqual([]);
});

test("an image finds its own conformances as it runs, and others do not while it awaits", async () => {
  const url = await build(
    "own",
    `conform<Show<Invoice>>({ show: () => "own" });
    export const early = witness<Show<Invoice[]>>()?.show([{ total: 1 }]);
    await 0;
    export const waiting = (globalThis as any).probe();`,
  );
  globalThis.probe = host.ask;
  expect({ ...(await load(url)).exports }).toEqual({ early: "own", waiting: ALONE });
  expect(host.ask().invoices).toBe("own");
});

test("of two replacements that overlap, the one that ends last stays", async () => {
  const replace = await load(first);
  const ended = [];
  await Promise.all([first, second].map((url) => load(url, { replace }).then(() => ended.push(url))));
  expect(host.ask()).toEqual(answersOf(ended[1] === first ? "first" : "second"));
  expect(images()).toHaveLength(2);
});

test("listeners hear of each change, and of no failure", async () => {
  const heard = [];
  onTestFinished(onImageLoad(({ url }, change) => heard.push([change, url, host.ask().date])));
  const replace = await load(first);
  await loadImage(broken, { replace }).catch(() => {});
  await (await load(second, { replace })).unload();
  expect(heard).toEqual([
    ["load", first, "first"],
    ["unload", first, "second"],
    ["load", second, "second"],
    ["unload", second, ALONE.date],
  ]);
});

test("what an image registers later, or with a type from run time, goes with it", async () => {
  const url = await build(
    "late",
    `const declare = conform as (witness: object, type: unknown) => void;
    declare({ show: () => "run time" }, typeOf<Show<Invoice>>());
    export const heard: string[] = [];
    onImageLoad((_image, change) => heard.push(change));
    export function activate() { class Late implements Command { run = () => "late"; } return Late; }`,
  );
  const replace = await load(url);
  const image = await load(url, { replace });
  replace.exports.activate();
  expect(host.ask()).toEqual({ ...ALONE, invoices: "run time" });
  const Late = image.exports.activate();
  expect(host.ask().commands).toEqual([new Late().run()]);
  await image.unload();
  expect(host.ask()).toEqual(ALONE);
  expect(replace.exports.heard).toEqual(["load"]);
});

test.each([
  [
    "whose sections have no URL, as under webpack",
    (code) => code.replaceAll("import.meta.url", "undefined"),
    false,
  ],
  ["at a data: URL", (code) => code, true],
])("an image %s can be unloaded", async (_name, edit, isData) => {
  const code = edit(readFileSync(new URL(first), "utf8"));
  writeFiles(folder, { "edited.js": code });
  const url = isData ? `data:text/javascript;base64,${btoa(code)}` : urlOf("edited.js");
  const image = await load(url, { replace: await load(url) });
  expect(host.ask()).toEqual(answersOf("first"));
  image.unload();
  expect(host.ask()).toEqual(ALONE);
});

test.each(["with-runtime", "without-runtime"])(
  "a frozen image %s loads, is replaced and unloads",
  async (name) => {
    copy(frozenUrl(`v1-${name}.js`), "frozen.js");
    const image = await load(urlOf("frozen.js"), { replace: await load(urlOf("frozen.js")) });
    expect(host.ask()).toMatchObject({ invoices: "invoice of 3", money: "150c", commands: ["hello"] });
    expect(image.exports.numbers()).toBe("1,2");
    image.unload();
    expect(host.ask()).toEqual(ALONE);
  },
);

describe("bad input rejects with its cause and changes nothing", () => {
  const code = readFileSync(new URL(second), "utf8");
  writeFiles(folder, {
    "page.js": "<!doctype html>",
    "notes.txt": "text",
    "future.js": code.replaceAll("@typeglass:1:", "@typeglass:99:"),
    "damaged.js": code.replace(/(:conformances:\w+:)\{/, "$1"),
  });

  test.each([
    [urlOf("missing.js"), /Cannot find module/],
    [urlOf("page.js"), /SyntaxError/],
    [urlOf("notes.txt"), /Unknown file extension/],
    [urlOf("future.js"), /format version 99, but this copy reads version 1/],
    [urlOf("damaged.js"), /SyntaxError/],
    [urlOf("old.cjs"), /is CommonJS\. Build it as an ES module/],
    ["./first.js", /cannot tell what "\.\/first\.js" is relative to\. Pass a whole URL/],
    [undefined, /needs the URL of a module/],
  ])("%#", async (url, message) => {
    await expect(loadImage(url)).rejects.toThrow(message);
    expect(host.ask()).toEqual(ALONE);
    const replace = await load(first);
    await expect(loadImage(url, { replace })).rejects.toThrow(message);
    expect(host.ask()).toEqual(answersOf("first"));
    expect(images()).toHaveLength(2);
  });

  test("a `replace` that is not an image", async () => {
    await expect(loadImage(first, { replace: Promise.resolve() })).rejects.toThrow(/must be an image/);
    expect(host.ask()).toEqual(ALONE);
  });
});

describe("in a process of its own", () => {
  function warningsOf(statements) {
    const script = `import { loadImage } from "typeglass"; const { ask } = await import("./host.js"); ${statements}`;
    writeFiles(folder, { "script.js": script });
    const { stderr, status } = runNode(folder, ["script.js"]);
    expect(status, stderr).toBe(0);
    return stderr.split(/^(?=typeglass:)/m).filter((text) => text && !text.includes("equally specific"));
  }
  const importing = (...urls) => urls.map((url) => `await import("${url}"); ask();`).join("");

  test("import() of another build warns once and names replace, and of the same source does not", () => {
    expect(warningsOf(importing(first, `${first}?again`))).toEqual([]);
    expect(warningsOf(importing(first, second, `${second}?again`))).toEqual([
      expect.stringMatching(
        /two different builds of app\/addon\.ts.*\n.*first\.js\n.*second\.js\n.*\{ replace: /,
      ),
    ]);
  });

  test("the warning comes at once, and once for a bundle in which every file and class is new", async () => {
    const edited = (text) => `import type { Command } from "host-api";
      export class ${text} implements Command { run = () => "${text}"; }`;
    const urls = [];
    for (const text of ["Old", "New"]) {
      writeFiles(folder, { "größe.ts": edited(text) });
      const source = `import "./größe.js"; class ${text}Main implements Command { run = () => ""; }`;
      urls.push(await build("pair", source, { outfile: `${text}.js` }));
    }
    expect(warningsOf(urls.map((url) => `await import("${url}");`).join(""))).toEqual([
      expect.stringMatching(/two different builds of app\/größe\.ts/),
    ]);
  });

  test("a file that turns out to be CommonJS is refused each time, and changes nothing", async () => {
    writeFiles(folder, { "legacy/package.json": {} });
    const url = await build("addon", addon("legacy"), { outfile: "legacy/addon.js", format: "cjs" });
    const attempt = `await loadImage("${url}").then(() => process.exit(1), (error) => console.error(error.message));
      deepEqual(ask(), before);`;
    const script = `const { deepEqual } = await import("node:assert/strict"); const before = ask();`;
    const messages = warningsOf(script + attempt + attempt);
    expect(messages).toEqual([0, 1].map(() => expect.stringMatching(/none of it is in force.*is CommonJS/)));
  });

  test("conformances that a bundler split off the image are reported", async () => {
    writeFiles(folder, { "a.ts": `import "./shared.js";`, "b.ts": `import "./shared.js";` });
    writeFiles(folder, { "shared.ts": `/** @protocol */ interface P {} export class A implements P {}` });
    await bundle(folder, { entryPoints: ["a.ts", "b.ts"], outdir: "split", splitting: true });
    expect(warningsOf(`await loadImage("${urlOf("split/a.js")}");`)).toEqual([
      expect.stringMatching(
        /a\.js seems to have conformances in other files.*\n.*chunk.*\n.*without code splitting/,
      ),
    ]);
  });
});

test("a program that never calls loadImage carries none of it", async () => {
  const source = `export { shareCache, cacheStatistics, images } from "typeglass"; onImageLoad(() => witness<Show<Date>>());`;
  const inputsOf = async (text) => {
    writeFiles(folder, {
      "lean.ts": `import { onImageLoad, witness } from "typeglass"; import type { Show } from "host-api"; ${text}`,
    });
    const { metafile } = await bundle(folder, { entryPoints: ["lean.ts"], metafile: true });
    const inputs = Object.entries(metafile.outputs["out/lean.js"].inputs);
    return inputs.filter(
      ([path, { bytesInOutput }]) =>
        bytesInOutput > 0 && /\/loading\/|release|shared\/load-slots|followed/.test(path),
    );
  };
  expect(await inputsOf(source)).toEqual([]);
  expect((await inputsOf(`export { loadImage } from "typeglass";`)).length).toBeGreaterThan(5);
});
