import { findPointer, POINTER_PREFIX, SIDECAR_VERSION } from "../runtime/format/sidecar.js";
import { type SidecarContents, sidecarIdOf } from "../runtime/format/sidecar.js";

export interface Sidecar {
  readonly id: string;
  /** The whole file. */
  readonly text: string;
}

/** The same sections give the same bytes, in any order and with any repeats. */
export function emitSidecar(texts: Iterable<string>): Sidecar {
  const sections = [...new Set(texts)].sort();
  const contents: SidecarContents = {
    typeglassSidecar: SIDECAR_VERSION,
    id: sidecarIdOf(sections),
    sections,
  };
  return { id: contents.id, text: `${JSON.stringify(contents, undefined, 1)}\n` };
}

export const pointerLine = ({ id }: Sidecar): string => `${POINTER_PREFIX}${id}\n`;

/** Adds the pointer below all code, so that a source map stays right, and above the comment that names that map. */
export function withPointer(code: string, sidecar: Sidecar): string {
  const earlier = findPointer(code);
  if (earlier) {
    const rest = code.slice(earlier.start).replace(/^.*\r?\n?/, "");
    return code.slice(0, earlier.start) + pointerLine(sidecar) + rest;
  }
  const lastLine = code.trimEnd().lastIndexOf("\n") + 1;
  if (code.startsWith("//# sourceMappingURL=", lastLine))
    return code.slice(0, lastLine) + pointerLine(sidecar) + code.slice(lastLine);
  return `${code}${code.endsWith("\n") ? "" : "\n"}${pointerLine(sidecar)}`;
}
