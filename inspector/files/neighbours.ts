// One chunk of a build refers to sections in others. They are found by id, which names their content, so a file
// that has nothing to do with it can do no harm.

import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { StoredSection } from "../reader.js";
import { readScript, scriptsIn } from "./contents.js";
import { scanSections } from "./scan.js";

const RELATIVE_SCRIPT = /["'`](\.\.?\/[^"'`\n\0]{1,200}\.[cm]?[jt]s)["'`]/g;

/** The sections of the files that these import, and then of those beside them. */
function* sectionsNear(files: readonly string[]): Generator<StoredSection> {
  const queue = new Set(files.map((file) => resolve(file)));
  const folders = new Set([...queue].map(dirname));
  let done = 0;
  for (const file of queue) {
    try {
      const bytes = statSync(file).isFile() ? readScript(file) : Buffer.of();
      yield* scanSections(bytes);
      for (const [, path] of bytes.toString("latin1").matchAll(RELATIVE_SCRIPT)) {
        queue.add(resolve(dirname(file), path));
      }
    } catch {
      // The user did not name this file. What is still missing in the end gets the message.
    }
    if (++done < queue.size) continue;
    for (const folder of folders) for (const script of scriptsIn(folder, false, () => {})) queue.add(script);
    folders.clear();
  }
}

/** Opens files one at a time, and stops at the first that has the section. */
export function neighbourFinder(files: readonly string[]): (id: string) => StoredSection | undefined {
  const found = new Map<string, StoredSection>();
  const sections = sectionsNear(files);
  return (id) => {
    while (!found.has(id)) {
      const { value, done } = sections.next();
      if (done) break;
      found.set(value.id, value);
    }
    return found.get(id);
  };
}
