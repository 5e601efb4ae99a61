import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { createProject, runNode } from "../support/project.js";

const folder = createProject({
  "main.ts": `import { is } from "typeglass"; console.log(is<{ a: 1 }>({ a: 1 }));`,
  "build.js": `import { readFileSync } from "node:fs"; import { createTransformer } from "typeglass/transform";
    const transformer = createTransformer();
    console.log(transformer.transform(readFileSync("main.ts", "utf8"), "main.ts").code);
    transformer.finish();`,
});
const temporary = join(folder, "temporary");
const cacheFolder = () => join(temporary, readdirSync(temporary)[0]);
const cacheFiles = () => readdirSync(cacheFolder()).map((name) => join(cacheFolder(), name));

function build(flags = []) {
  rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
  const { stdout, stderr, status } = runNode(folder, [...flags, "build.js"], {
    env: { ...process.env, TMPDIR: temporary, TEMP: temporary, NODE_DISABLE_COMPILE_CACHE: "" },
  });
  return { stdout, stderr, status };
}

let clean;
beforeAll(() => {
  mkdirSync(temporary);
  clean = build();
});

test("the first build writes it, and the second uses it as it is", () => {
  expect(clean).toMatchObject({ stderr: "", status: 0 });
  const [path] = cacheFiles();
  const { ino, size } = statSync(path);
  expect(size).toBeGreaterThan(500_000);
  expect(build()).toEqual(clean);
  expect(statSync(path).ino).toBe(ino);
});

/** V8 keeps the hash of its version in the second word of its header. */
function asOfAnotherNode(bytes) {
  bytes[8] ^= 1;
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  return bytes;
}

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["empty", () => Buffer.alloc(0)],
  ["overwritten in the middle", (bytes) => bytes.fill(7, 5000, 400_000)],
  ["from another Node", asOfAnotherNode],
])("one that is %s costs only time, and is replaced", (_, damage) => {
  const [path] = cacheFiles();
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  expect(build()).toEqual(clean);
  expect(readFileSync(path).equals(damaged)).toBe(false);
});

test.skipIf(process.platform === "win32")("a folder that others can write to is not used", () => {
  for (const path of cacheFiles()) rmSync(path);
  chmodSync(cacheFolder(), 0o777);
  expect(build()).toEqual(clean);
  expect(cacheFiles()).toEqual([]);
});

test("a folder that cannot be made costs only time", () => {
  const path = cacheFolder();
  rmSync(path, { recursive: true });
  writeFileSync(path, "a file, where a folder is wanted");
  expect(build()).toEqual(clean);
});
