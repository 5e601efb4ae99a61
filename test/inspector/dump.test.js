import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { listImages, openFiles } from "typeglass/inspector";
import { describe, expect, test } from "vitest";
import { writeSection } from "../../dist/runtime/format/section.js";
import { bundle, createProject, repositoryRoot, runCli, runNode, writeFiles } from "../support/project.js";
import {
  allOf,
  buildShop,
  buildSource,
  dumpOf,
  reportOfApp,
  sectionTextsIn,
  sortedTypes,
  typesAsReported,
} from "./support/builds.js";

const folder = await buildShop();
const out = join(folder, "out");
const report = await dumpOf(out);
const main = readFileSync(join(out, "main.js"), "utf8");
const typeNamed = (name) => allOf(report, "types").find((type) => type.name === name);
const namesIn = (dumped) => allOf(dumped, "types").map(({ name }) => name);

await import(pathToFileURL(join(out, "main.js")).href);
const { shop } = globalThis;
await shop.loadMoney();

describe("what it reads", () => {
  test("each image has the types that the running app says it has", () => {
    const byFile = (pairs) => Object.fromEntries(pairs.map(([file, types]) => [file, sortedTypes(types)]));
    expect(report.problems).toEqual([]);
    expect(report.images).toHaveLength(3);
    expect(byFile(report.images.map(({ file, types }) => [basename(file), typesAsReported(types)]))).toEqual(
      byFile(reportOfApp(shop.images).map(({ file, types }) => [file, types])),
    );
  });

  test("a layout equals the app's, spare bits included", () => {
    const { read: _read, write: _write, caseAt: _caseAt, spareBits, ...facts } = shop.commandLayout();
    expect(typeNamed("Command").layout).toMatchObject({
      ...facts,
      spareBits: Buffer.from(spareBits).toString("hex"),
      recorded: true,
    });
    expect(typeNamed("Point").layout).toMatchObject({ size: 8, recorded: false });
    expect(typeNamed("Order").layout).toBeUndefined();
  });

  test("conformances have their conditions and associated types", () => {
    const conformances = Object.fromEntries(allOf(report, "conformances").map((each) => [each.type, each]));
    expect(conformances).toMatchObject({
      Parcel: { protocol: "Priced", form: "class" },
      Money: { protocol: "Show<Money>", protocolName: "Show" },
      "T[]": { conditions: [{ type: "T", protocol: "Show<T>" }] },
      "Page<Order>": { associatedTypes: { Item: "Order" } },
    });
  });

  test("the text shows cases, masks, conditions, captures and availability", () => {
    const { stdout, status } = runCli(folder, ["dump", "out"]);
    expect(status).toBe(0);
    for (const line of [
      'case lift: { kind: "lift"; shelf: u8; grams: i32; fragile: boolean; }',
      "spare bits: 00 00 00 00 00 00 00 00 3e",
      "where T: Show<T>",
      "associated Item = Order",
      "captures step: number",
      "@available safari 16",
      "remark?: string  @available node, introduced: 18, deprecated: 20, renamed: notes",
      "quantity: u16  @minimum 1",
    ]) {
      expect(stdout).toContain(`${line}\n`);
    }
  });

  test("the JSON is the library's report", () => {
    expect(JSON.parse(runCli(folder, ["dump", out, "--format", "json"]).stdout)).toEqual(report);
  });

  test("the costs of an image's types add up to its types sections", () => {
    for (const { file, types, anonymousTypes } of report.images) {
      const texts = sectionTextsIn(file).filter((text) => text.includes(":types:"));
      expect([...types, ...anonymousTypes].reduce((sum, { bytes }) => sum + bytes, 0)).toBe(
        texts.join("").length,
      );
    }
  });

  test("the first image that holds a type owns it", async () => {
    const twice = createProject({ "a.js": main, "b.js": main });
    const orders = allOf(await dumpOf(twice, { name: "Line" }), "types");
    expect(orders.map(({ owner }) => basename(owner))).toEqual(["a.js", "a.js"]);
    expect(runCli(twice, ["dump", ".", "--name", "Line"]).stdout).toContain("a copy; owned by a.js");
  });

  test("one chunk finds what it needs in its neighbours, and lists only itself", async () => {
    const { images, problems } = await dumpOf(join(out, "main.js"));
    expect(problems).toEqual([]);
    expect(images).toEqual(report.images.filter(({ file }) => file.endsWith("main.js")));
  });

  test("a bundle from the first release still reads the same", async () => {
    const frozen = join(repositoryRoot, "fixtures/inspector/format-1");
    const [{ file: _file, ...image }] = (await dumpOf(join(frozen, "sections.txt"))).images;
    expect(image).toMatchObject(JSON.parse(readFileSync(join(frozen, "dump.json"), "utf8")));
  });
});

test.each([
  ["custom", ["Customer"]],
  ["Page<*>", ["Page<Order>", "Page<T>"]],
  ["*Basic", ["Tier.Basic"]],
  [typeNamed("Line").mangledName, ["Line"]],
  ["nothing", []],
])("the filter %s selects %j", async (name, expected) => {
  expect(namesIn(await dumpOf(out, { name })).sort()).toEqual(expected);
});

test("a bundle whose first statement writes a file is read without that file appearing", async () => {
  const project = createProject({
    "main.ts": 'import { typeOf } from "typeglass"; interface User { id: 1 } typeOf<User>().name;',
  });
  await bundle(project, {
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    banner: { js: 'require("fs").writeFileSync("ran", "");' },
  });
  expect(runCli(project, ["dump", "out"]).stdout).toContain("object User");
  expect(runCli(project, ["view", "out"]).status).toBe(0);
  expect(existsSync(join(project, "ran"))).toBe(false);
  runNode(project, ["out/main.cjs"]);
  expect(existsSync(join(project, "ran"))).toBe(true);
});

test.each([
  ["a byte-order mark and CRLF", `\ufeff${main.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${main}`, "utf16le")],
  ["gzip", gzipSync(main)],
  ["lines broken inside strings", main.replace(/.{70}/g, "$&\\\n")],
  ["a string for eval", `eval(${JSON.stringify(main)})`],
])("a file is read through %s", async (_, content) => {
  const chunk = readdirSync(out).find((name) => name.startsWith("chunk"));
  const copy = createProject({ "main.js": content, [chunk]: readFileSync(join(out, chunk)) });
  const dumped = await dumpOf(join(copy, "main.js"));
  expect([namesIn(dumped), dumped.problems]).toEqual([namesIn(await dumpOf(join(out, "main.js"))), []]);
});

test("a folder's source maps, pages from view and circular links add no images", async () => {
  const site = await buildShop({ sourcemap: true });
  symlinkSync(join(site, "out"), join(site, "out/loop"), "junction");
  expect(runCli(site, ["view", "out", "--out", "out/types.html"]).status).toBe(0);
  expect((await listImages(openFiles(join(site, "out")))).images).toHaveLength(3);
});

describe("bad input", () => {
  const sectionOf = (name) =>
    writeSection("types", {
      records: [{ kind: "object", fields: [], declaration: { package: "p", file: "f", path: [name] } }],
    });
  const good = `a("${sectionOf("Good")}");`;
  const other = sectionOf("Other");

  test.each([
    [
      "truncated",
      `a("${other.slice(0, -9)}`,
      /^error: bad\.js is truncated: it ends inside the types section at byte 3\./,
    ],
    ["cut in its header", `a("${other.slice(0, 16)}`, /bad\.js is truncated/],
    [
      "damaged",
      `a("${other.replace("Other", "Otter")}");`,
      /bad\.js: the types section at byte 3 is damaged: it does not match its checksum/,
    ],
    [
      "wrong inside",
      `a("${writeSection("types", { records: [{ kind: "array", element: 7 }] })}");`,
      /records\[0\]\.element refers to no type/,
    ],
    [
      "of another version",
      `a("${other.replace(":1:", ":2:")}");a("@typeglass:2:x");`,
      /bad\.js has 2 sections of format version 2, but .* reads version 1/,
    ],
    [
      "missing a chunk",
      `a("${writeSection("types", { needs: ["0".repeat(14)], records: [] })}");`,
      /refers to types in a file that was not found/,
    ],
  ])("an image that is %s gets one message, and the others are still shown", (_, content, message) => {
    const { status, stdout, stderr } = runCli(createProject({ "bad.js": content, "good.js": good }), [
      "dump",
      ".",
    ]);
    expect(stderr).toMatch(message);
    expect([status, stderr.trim().split("\n").length]).toEqual([2, 1]);
    expect(stdout).toContain("object Good");
  });

  test("sections are decoded on demand, so damage elsewhere does not touch a list or a filter", async () => {
    const project = createProject({ "a.js": `${good}a("${other.replace("Other", "Otter")}");` });
    expect((await dumpOf(project, { name: "Good" })).problems).toEqual([]);
    expect(runCli(project, ["dump", "a.js", "--list"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^a\.js .* 2 sections/),
    });
    expect((await dumpOf(project)).problems).toMatchObject([{ code: "damaged-section" }]);
  });

  test("a kind of section or a property from a later release is passed over", async () => {
    const later = writeSection("types", {
      records: [{ kind: "string", novelty: 1, declaration: { package: "", file: "", path: ["Id"] } }],
    });
    const dumped = await dumpOf(
      createProject({ "a.js": `a("${later}");a("${writeSection("novelties", { records: [1] })}");` }),
    );
    expect([namesIn(dumped), dumped.problems]).toEqual([["Id"], []]);
  });

  test("a bundle that only calls is<T> has no sections, and the message says that this is by design", async () => {
    const path = await buildSource(
      'import { is } from "typeglass"; export const test = (value: unknown) => is<{ id: number }>(value);',
    );
    expect(runCli(path, ["dump", "main.js"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/no typeglass sections in main\.js.*By design, is<T>/),
    });
  });

  test("a path that does not exist is named", () => {
    expect(runCli(folder, ["dump", "nowhere"])).toMatchObject({
      status: 2,
      stderr: "error: there is no file or folder nowhere\n",
    });
  });

  test("terminal escapes in names, comments and paths are spelled out, and survive in JSON", () => {
    const text = "\x1b]0;title\x07\x9b2J\u202e\nerror: forged";
    const declaration = { package: text, file: text, path: [text] };
    const record = {
      kind: "object",
      declaration,
      doc: text,
      fields: [{ name: text, type: "string", doc: text }],
    };
    const project = createProject({});
    writeFiles(project, {
      "\x1b[31m.js": `a("${writeSection("types", { records: [record] })}");a("@typeglass:9:x");`,
    });
    for (const format of ["text", "json"]) {
      const { stdout, stderr } = runCli(project, ["dump", ".", "--format", format]);
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
      expect(stdout).toContain("\\u001b]0;title");
      expect(stdout).not.toMatch(/^error/m);
      if (format === "json")
        expect(JSON.parse(stdout).images[0].types[0]).toMatchObject({ name: text, doc: text });
    }
  });
});
