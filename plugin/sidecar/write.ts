// How every adapter gives a script its sidecar. One whose tool holds the output in memory calls `attachSidecar` for
// each script; one whose tool has already written it calls `writeSidecar`.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { attempt } from "../../compiler/project/inputs.js";
import { emitSidecar, type Sidecar, withPointer } from "../../emitters/sidecar.js";
import { SIDECAR_SUFFIX } from "../../runtime/format/sidecar.js";
import type { Session } from "../session.js";

export interface Attached {
  /** The script, with its pointer. */
  readonly code: string;
  /** The sidecar's name, which is the script's with a suffix, and its contents. */
  readonly name: string;
  readonly text: string;
}

/** A tool may name a script `main.js?v=3`, and write it as `main.js`. */
export const sidecarNameOf = (script: string): string => script.replace(/\?[^/\\]*$/, "") + SIDECAR_SUFFIX;

/**
 * `sources` are the files that went into the script, as absolute paths with or without a query. A tool that cannot
 * tell leaves them out, and gets those of the whole build. Undefined if the setting is off, or they use no type.
 */
export function sidecarOf(session: Session, sources?: Iterable<string>): Sidecar | undefined {
  if (!session.settings()?.sidecar) return undefined;
  const files = sources && Array.from(sources, (id) => id.split("?")[0]);
  const sections = session.resultsOf(files).flatMap((result) => result.sidecarSections ?? []);
  return sections.length > 0 ? emitSidecar(sections) : undefined;
}

export function attachSidecar(
  session: Session,
  script: { readonly name: string; readonly code: string },
  sources?: Iterable<string>,
): Attached | undefined {
  const sidecar = sidecarOf(session, sources);
  return (
    sidecar && {
      code: withPointer(script.code, sidecar),
      name: sidecarNameOf(script.name),
      text: sidecar.text,
    }
  );
}

const textAt = (path: string): string | undefined => attempt(() => readFileSync(path, "utf8"));

/** For a script on disk. What is already right is not written again, so that no watcher wakes. */
export function writeSidecar(session: Session, path: string, sources?: Iterable<string>): void {
  const code = session.settings()?.sidecar ? textAt(path) : undefined;
  if (code === undefined) return;
  const attached = attachSidecar(session, { name: path, code }, sources);
  if (!attached) return rmSync(sidecarNameOf(path), { force: true });
  if (textAt(attached.name) !== attached.text) writeFileSync(attached.name, attached.text);
  if (attached.code !== code) writeFileSync(path, attached.code);
}
