// A sidecar is a JSON file beside a script, with sections that the script does not hold. The script ends in a comment
// that names the sidecar's id, which is a hash of those sections. So one from another build is told by its content.

import { hashText } from "./hash.js";

export const SIDECAR_VERSION = 1;

/** What is added to a script's name to give its sidecar's. */
export const SIDECAR_SUFFIX = ".typeglass.json";

/** The comment is a line of its own: this, and then the id. */
export const POINTER_PREFIX = "//# typeglassSidecar=";

export interface SidecarContents {
  /** The format version. A reader ignores any property that it does not know. */
  readonly typeglassSidecar: number;
  readonly id: string;
  /** Whole `types` sections, sorted, with all that they need. */
  readonly sections: readonly string[];
}

export const sidecarIdOf = (sections: readonly string[]): string => hashText(sections.join("\n"));

export interface Pointer {
  readonly id: string;
  /** The offset of its line. */
  readonly start: number;
}

/**
 * Only blank lines and line comments may follow a pointer. One higher up came with a library that was bundled in,
 * and says nothing about this script.
 */
export function findPointer(code: string): Pointer | undefined {
  for (let end = code.length; end > 0;) {
    const start = code.lastIndexOf("\n", end - 1) + 1;
    const line = code.slice(start, end).trim();
    if (line.startsWith(POINTER_PREFIX)) return { id: line.slice(POINTER_PREFIX.length), start };
    if (line && !line.startsWith("//")) return undefined;
    end = start - 1;
  }
  return undefined;
}
