// Where typeglass keeps files of its own: inside node_modules, which every project already ignores.

import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { threadId } from "node:worker_threads";
import { attempt, type Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { foldersUpFrom } from "../../compiler/project/packages.js";

const DAY = 24 * 60 * 60 * 1000;

let scratch: string | undefined;

/** For a project with no node_modules that can be written to. It lasts as long as the process. */
function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = withSlashes(realpathSync(mkdtempSync(join(tmpdir(), "typeglass-"))));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return (scratch = folder);
}

const nearestWith = (entry: string, start: string, inputs: Inputs): string | undefined =>
  [...foldersUpFrom(start)].find((folder) => inputs.kinds.of(posix.join(folder, entry)) === "folder");

/** The nearest folder from which `typeglass` can be imported. */
export const folderWithTypeglass = (start: string, inputs: Inputs): string | undefined =>
  nearestWith("node_modules/typeglass", start, inputs);

export function workFolder(root: string, inputs: Inputs): string {
  const owner = folderWithTypeglass(root, inputs) ?? nearestWith("node_modules", root, inputs);
  const folder = owner && posix.join(owner, "node_modules");
  const isWritable = folder && attempt(() => (accessSync(folder, constants.W_OK), true));
  return isWritable ? folder : scratchFolder();
}

/** Another build may be reading, so a file appears whole or not at all. */
export function writeWhole(path: string, text: string): void {
  const temporary = `${path}.${process.pid}-${threadId}.tmp`;
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(temporary, text);
  renameSync(temporary, path);
}

/** Once a folder has more than `most` entries, deletes those that are over a day old. Any of them can be made again. */
export function prune(folder: string, most: number): void {
  const names = attempt(() => readdirSync(folder)) ?? [];
  for (const name of names.length > most ? names : []) {
    const path = `${folder}/${name}`;
    attempt(() => statSync(path).mtimeMs < Date.now() - DAY && rmSync(path, { recursive: true }));
  }
}
