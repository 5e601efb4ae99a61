// A pointer holds an id and no path, so a script cannot make the inspector open a file outside its own folder.

import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { findPointer, POINTER_PREFIX, SIDECAR_SUFFIX } from "../../runtime/format/sidecar.js";
import { readScript, unreadableFile } from "../files/contents.js";
import { InspectorError } from "../problem.js";
import { foreignSidecar, type FoundSidecar, parseSidecar } from "./check.js";

/** The id of the sidecar that a script points to. */
export function pointerIn(script: Buffer): string | undefined {
  const at = script.lastIndexOf(POINTER_PREFIX);
  const startsLine = at === 0 || script[at - 1] === 0x0a;
  return startsLine ? findPointer(script.toString("latin1", at))?.id : undefined;
}

/** A pipe or a device of that name is not opened, since a read of it may never end. */
export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Throws `InspectorError`. */
export function readSidecar(file: string): FoundSidecar {
  let json: string;
  try {
    json = readScript(file).toString();
  } catch (error) {
    throw unreadableFile(file, error);
  }
  return parseSidecar(file, json);
}

/** The sound sidecars of a folder, by id. */
function sidecarsIn(folder: string, recursive: boolean): Map<string, string> {
  const files = new Map<string, string>();
  for (const name of readdirSync(folder, { recursive, encoding: "utf8" }).sort()) {
    const file = join(folder, name);
    try {
      if (name.endsWith(SIDECAR_SUFFIX) && isFile(file)) files.set(readSidecar(file).id, file);
    } catch (error) {
      // It belongs to another script, which reports it.
      if (!(error instanceof InspectorError)) throw error;
    }
  }
  return files;
}

/** Lists each folder once, however many of its scripts were renamed. */
export class SidecarFinder {
  readonly #folders = new Map<string, Map<string, string>>();

  /** `id` is the script's pointer. Undefined if there is no sidecar; throws if there is one that cannot be used. */
  find(script: string, id: string | undefined): FoundSidecar | undefined {
    const file = script + SIDECAR_SUFFIX;
    if (!isFile(file)) return id === undefined ? undefined : this.#findRenamed(dirname(script), id);
    if (id === undefined) {
      throw new InspectorError(
        "foreign-sidecar",
        `${script} does not point to the sidecar ${file}, so it was not read. If an earlier build left it, delete it. If a later step strips comments, let it keep the line "${POINTER_PREFIX}…".`,
      );
    }
    const sidecar = readSidecar(file);
    if (sidecar.id !== id) throw foreignSidecar(file, script);
    return sidecar;
  }

  /** For a folder that the user named. Throws if it cannot be listed. */
  findBelow(folder: string, id: string): FoundSidecar | undefined {
    try {
      return this.#findIn(folder, id, true);
    } catch (error) {
      throw error instanceof InspectorError ? error : unreadableFile(folder, error);
    }
  }

  #findRenamed(folder: string, id: string): FoundSidecar | undefined {
    try {
      return this.#findIn(folder, id, false);
    } catch {
      return undefined;
    }
  }

  #findIn(folder: string, id: string, recursive: boolean): FoundSidecar | undefined {
    if (!this.#folders.has(folder)) this.#folders.set(folder, sidecarsIn(folder, recursive));
    const file = this.#folders.get(folder)?.get(id);
    return file === undefined ? undefined : readSidecar(file);
  }
}
