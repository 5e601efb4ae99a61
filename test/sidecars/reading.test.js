import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { openFiles, project, view } from "typeglass/inspector";
import { expect, test } from "vitest";
import { emitSidecar, withPointer } from "../../dist/emitters/sidecar.js";
import { writeSection } from "../../dist/runtime/format/section.js";
import { dumpOf } from "../inspector/support/builds.js";
import { bundle, createProject, runCli, writeFiles } from "../support/project.js";
import { CHECKS_ONLY, model, namesIn, problemCodesAt, SIDECAR, textAt } from "./support.js";

const POINT = `
  import type { u8 } from "typeglass";
  interface Point { x: u8; y: u8 }
  console.log(is<Point>(globalThis));`;

async function built(extra) {
  const files = { ...CHECKS_ONLY, "main.ts": CHECKS_ONLY["main.ts"] + POINT, "model.ts": model(extra) };
  const folder = createProject(files);
  await bundle(folder, { minify: true, plugin: { sidecar: true } });
  return folder;
}

const [original, other] = [await built(), await built("email: string")];
const NAMES = ["Address", "Coupon", "Point", "User"];

function copied(files = {}) {
  const folder = createProject({});
  cpSync(join(original, "out"), join(folder, "out"), { recursive: true });
  writeFiles(folder, files);
  return folder;
}

test("dump, view and project find it", async () => {
  const { stdout, status } = runCli(original, ["dump", "out/main.js"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/with a sidecar[^]*User .*in the sidecar[^]*As they typed it/);
  const reader = openFiles(join(original, "out"));
  expect((await view(reader)).html).toContain("Someone who can sign in.");
  expect((await project(reader, Uint8Array.of(3, 4), { type: "Point" })).value).toEqual({ x: 3, y: 4 });
});

test("it can be named by itself, and is not read twice when it is named with its script", async () => {
  expect(namesIn(await dumpOf(join(original, SIDECAR)))).toEqual(NAMES);
  expect((await dumpOf([join(original, "out/main.js"), join(original, SIDECAR)])).images).toHaveLength(1);
});

test("it is found for a script that was renamed, gzipped or given Windows line ends", async () => {
  const code = textAt(original, "out/main.js");
  const folder = copied({ "out/app.js.gz": gzipSync(code), "out/crlf.js": code.replaceAll("\n", "\r\n") });
  renameSync(join(folder, "out/main.js"), join(folder, "out/app.js"));
  for (const name of ["app.js", "app.js.gz", "crlf.js"])
    expect(namesIn(await dumpOf(join(folder, "out", name)))).toEqual(NAMES);
});

test("every command refuses one from another build", () => {
  const folder = copied({ [SIDECAR]: textAt(other, SIDECAR) });
  const commands = [
    ["dump", "out"],
    ["view", "out"],
    ["diff", join(original, "out"), "out"],
    ["project", "0304", "--image", "out", "--type", "Point"],
  ];
  for (const command of commands) {
    const { stdout, stderr, status } = runCli(folder, command);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/main\.js\.typeglass\.json is from another build than out.main\.js/);
  }
});

test("one that is missing is reported, so diff cannot pass for want of it", async () => {
  const folder = copied();
  rmSync(join(folder, SIDECAR));
  expect(await problemCodesAt(join(folder, "out"))).toEqual(["missing-sidecar"]);
  mkdirSync(join(folder, SIDECAR));
  expect(await problemCodesAt(join(folder, "out"))).toEqual(["missing-sidecar"]);
  rmSync(join(folder, SIDECAR), { recursive: true });
  symlinkSync(join(folder, SIDECAR), join(folder, SIDECAR));
  expect(await problemCodesAt(join(folder, "out"))).toEqual(["missing-sidecar"]);
});

test("one that its script does not point to is refused, and a bundled library's pointer is passed over", async () => {
  const code = textAt(original, "out/main.js");
  const folder = copied({ "out/main.js": code.replace(/\/\/# typeglass.*/, "") });
  expect(await problemCodesAt(join(folder, "out"))).toEqual(["foreign-sidecar"]);
  writeFiles(folder, { "app/main.js": `${code}\nconsole.log(1);\n` });
  expect(await problemCodesAt(join(folder, "app"))).toEqual(["no-sections"]);
});

const sound = textAt(original, SIDECAR);

test.each([
  ["empty", "", "damaged-sidecar"],
  ["cut short", sound.slice(0, 200), "damaged-sidecar"],
  ["a list", "[]", "damaged-sidecar"],
  ["edited", sound.replace("city", "town"), "damaged-sidecar"],
  ["without a list of sections", JSON.stringify({ ...JSON.parse(sound), sections: 3 }), "damaged-sidecar"],
  ["of a later version", JSON.stringify({ typeglassSidecar: 2 }), "unknown-version"],
])("one that is %s is refused", async (_, text, code) => {
  expect(await problemCodesAt(join(copied({ [SIDECAR]: text }), "out"))).toEqual([code]);
});

test("its sections are checked as a bundle's are, even when its checksum is right", async () => {
  const loop = writeSection("types", { records: [{ kind: "array", element: 7 }] });
  const sidecar = emitSidecar([...JSON.parse(sound).sections, loop, "no section"]);
  const folder = copied({ [SIDECAR]: sidecar.text, "out/main.js": withPointer("run();", sidecar) });
  const report = await dumpOf(join(folder, "out"));
  expect(namesIn(report)).toEqual(NAMES);
  expect(report.problems).toEqual([
    { code: "damaged-section", message: expect.stringMatching(/typeglass\.json: .*and 1 other/) },
  ]);
});
