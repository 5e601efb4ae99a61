import { posix } from "node:path";
import type { Inputs } from "../project/inputs.js";

const NOT_SOURCE = /^(?:\..*|node_modules|dist|coverage)$/;

/** The files of a project, found without its tsconfig. Links to folders are not followed. */
export function filesUnder(folder: string, inputs: Inputs, depth = Infinity): string[] {
  const { files, directories } = inputs.listings.of(folder);
  const entered = (depth > 0 ? directories : [])
    .filter((name) => !NOT_SOURCE.test(name))
    .map((name) => posix.join(folder, name))
    .filter((path) => inputs.realPaths.of(path) === path);
  return [
    ...files.map((name) => posix.join(folder, name)),
    ...entered.flatMap((path) => filesUnder(path, inputs, depth - 1)),
  ];
}
