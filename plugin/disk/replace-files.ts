// The one way in which typeglass replaces a file. A reader sees the old contents or the new, never a part.

import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { threadId } from "node:worker_threads";

export interface ReplaceOptions {
  /** The files can be made again, so they need not outlast a power cut, and waiting for the disk would slow a build. */
  readonly isDisposable?: boolean;
}

/** All are on disk before any is replaced, so a full disk or a locked folder changes none. Each keeps its mode. */
export function replaceFiles(
  files: Iterable<readonly [path: string, contents: string | Buffer]>,
  { isDisposable = false }: ReplaceOptions = {},
): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, contents] of files) {
      const draft = join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`);
      mkdirSync(dirname(path), { recursive: true });
      drafts.set(path, draft);
      writeFileSync(draft, contents, { flush: !isDisposable });
      const mode = statSync(path, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined) chmodSync(draft, mode);
    }
    for (const [path, draft] of drafts) {
      renameSync(draft, path);
      drafts.delete(path);
    }
  } finally {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
  }
}
