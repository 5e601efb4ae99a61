// Where typeglass keeps files of its own: inside node_modules, which every project already ignores.

import { accessSync, constants, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { attempt, type Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { foldersUpFrom } from "../../compiler/project/packages.js";

const HOUR = 60 * 60 * 1000;
const DAY = 24 * HOUR;

/** Under node_modules. A build can do without its cache, but not without its generated modules. */
const WRITTEN_FOLDERS = ["", "/.typeglass", "/.typeglass/esm", "/.typeglass/script"];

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

/** A folder that is not there yet counts too. One that a build as another user left does not. */
function canWriteIn(folder: string): boolean {
  const isUsable = (): boolean => {
    const stats = statSync(folder, { throwIfNoEntry: false });
    if (stats) accessSync(folder, constants.W_OK);
    return stats?.isDirectory() ?? true;
  };
  return attempt(isUsable) ?? false;
}

export function workFolder(root: string, inputs: Inputs): string {
  const owner = folderWithTypeglass(root, inputs) ?? nearestWith("node_modules", root, inputs);
  const folder = owner && posix.join(owner, "node_modules");
  return folder && WRITTEN_FOLDERS.every((each) => canWriteIn(folder + each)) ? folder : scratchFolder();
}

/** Deletes the files that nothing has written for a week or, once there are more than `most`, for a day. */
export function prune(folder: string, most: number): void {
  const names = attempt(() => readdirSync(folder)) ?? [];
  for (const name of names) {
    // A build that was killed while it wrote leaves its temporary file.
    const lifetime = name.endsWith(".tmp") ? HOUR : names.length > most ? DAY : 7 * DAY;
    const path = `${folder}/${name}`;
    attempt(() => statSync(path).mtimeMs < Date.now() - lifetime && rmSync(path, { recursive: true }));
  }
}
