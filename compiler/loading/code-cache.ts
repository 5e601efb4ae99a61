// Keeps V8's bytecode for the compiler between processes, which saves parsing nine megabytes of JavaScript. Node's own
// `enableCompileCache` needs Node 22. Like that one, this lives in the temporary folder, and so outlasts an install.

import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { threadId } from "node:worker_threads";
import { crc32 } from "node:zlib";
import { attempt } from "../project/inputs.js";

const CHECKSUM_BYTES = 4;
const WEEK = 7 * 24 * 60 * 60 * 1000;

let unsaved: { readonly path: string; readonly script: Script } | undefined;

/** The cache is code that will run, so a folder that another user owns or can write to is not used. */
function privateFolder(): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = join(tmpdir(), `typeglass-code-cache-${user ?? "user"}`);
  attempt(() => mkdirSync(folder, { mode: 0o700 }));
  const stats = attempt(() => lstatSync(folder));
  const isPrivate = user === undefined || (stats?.uid === user && (stats.mode & 0o022) === 0);
  return stats?.isDirectory() && isPrivate ? folder : undefined;
}

/** V8 refuses another version's data, but may crash on damaged data. */
function readIfWhole(path: string): Buffer | undefined {
  const bytes = attempt(() => readFileSync(path));
  if (!bytes || bytes.length <= CHECKSUM_BYTES) return undefined;
  const data = bytes.subarray(CHECKSUM_BYTES);
  return bytes.readUInt32LE() === crc32(data) ? data : undefined;
}

/** Loads a CommonJS file, so that a later `require` finds it ready. */
export function preloadWithCodeCache(file: string): void {
  const require = createRequire(file);
  const folder = require.cache[file] ? undefined : privateFolder();
  if (!folder) return;
  const source = readFileSync(file);
  // The data holds the name of its file, which stack traces show.
  const path = join(
    folder,
    [process.version, process.arch, cachedDataVersionTag(), crc32(source, crc32(file))].join("-"),
  );
  const cachedData = readIfWhole(path);
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData,
  });
  const module = Object.assign(new Module(file), { filename: file, loaded: true });
  script.runInThisContext()(module.exports, require, module, file, dirname(file));
  require.cache[file] = module;
  if (!cachedData || script.cachedDataRejected) unsaved = { path, script };
}

/** Call it after some work, because V8 compiles a function only when it first runs. A failure costs only time. */
export function saveCodeCache(): void {
  if (!unsaved) return;
  const { path, script } = unsaved;
  unsaved = undefined;
  const draft = `${path}.${process.pid}-${threadId}`;
  attempt(() => {
    for (const each of readdirSync(dirname(path)).map((name) => join(dirname(path), name)))
      if (lstatSync(each).mtimeMs < Date.now() - WEEK) rmSync(each);
  });
  attempt(() => {
    const [data, checksum] = [script.createCachedData(), Buffer.alloc(CHECKSUM_BYTES)];
    checksum.writeUInt32LE(crc32(data));
    writeFileSync(draft, Buffer.concat([checksum, data]));
    renameSync(draft, path);
  });
  attempt(() => rmSync(draft, { force: true }));
}
