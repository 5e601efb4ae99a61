// The files that `generate` writes. A reader sees the old text or the new, never a part, and a file that anyone else
// wrote is never replaced.

import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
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

/** Every text is on disk before any file is replaced, so a full disk or a locked folder changes none of them. */
export function writeOutputs(files: ReadonlyMap<string, string>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, text] of files) {
      const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
      mkdirSync(dirname(path), { recursive: true });
      drafts.set(path, draft);
      writeFileSync(draft, text, { flush: true });
      const mode = statSync(path, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined) chmodSync(draft, mode);
    }
    for (const [path, draft] of drafts) renameSync(draft, path);
  } finally {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
  }
}
