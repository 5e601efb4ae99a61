// Where typeglass keeps files of its own: inside node_modules, which every project already ignores.

import { accessSync, constants, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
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

/** Once a folder has more than `most` entries, deletes those that are over a day old. Any of them can be made again. */
export function prune(folder: string, most: number): void {
  const names = attempt(() => readdirSync(folder)) ?? [];
  for (const name of names.length > most ? names : []) {
    const path = `${folder}/${name}`;
    attempt(() => statSync(path).mtimeMs < Date.now() - DAY && rmSync(path, { recursive: true }));
  }
}
