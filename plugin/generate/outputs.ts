// What stands where `generate` would write. A file that anyone else wrote must never be replaced.

import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { decodeText, withSlashes } from "../../compiler/project/inputs.js";
import { isGenerated } from "./mark.js";

export type OutputState = "missing" | "foreign" | "stale" | "current";

/** The real path that a file has, or will have once it is written. */
export function realPathFor(path: string): string {
  const absolute = resolve(path);
  try {
    return withSlashes(realpathSync.native(absolute));
  } catch {
    const folder = dirname(absolute);
    return withSlashes(folder === absolute ? absolute : join(realPathFor(folder), basename(absolute)));
  }
}

/** Git may check a file out with other line ends, which does not make it stale. */
export function stateOf(path: string, wanted?: string): OutputState {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry) return "missing";
  const text = entry.isFile() ? decodeText(readFileSync(path)) : "";
  if (!isGenerated(text)) return "foreign";
  return text.replaceAll("\r\n", "\n") === wanted ? "current" : "stale";
}
