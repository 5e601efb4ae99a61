// The sidecars of a running program. Its pointers are read from the scripts that the engine holds, so a sidecar is
// matched against the code that runs, which may be older than the files on disk.

import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { POINTER_PREFIX, SIDECAR_SUFFIX } from "../../runtime/format/sidecar.js";
import { InspectorError, type Problem, problemFrom } from "../problem.js";
import type { Connection } from "../process/devtools/connection.js";
import { fetchResource, type ScriptLine, searchScripts } from "../process/devtools/scripts.js";
import type { Target } from "../process/devtools/targets.js";
import type { Reading, StoredImage } from "../reader.js";
import { foreignSidecar, type FoundSidecar, parseSidecar, withSidecar } from "./check.js";
import { SidecarFinder } from "./on-disk.js";

export interface Process {
  readonly connection: Connection;
  readonly target: Target;
  /** Where the user keeps sidecars that are not beside the scripts. */
  readonly folder: string | undefined;
}

const POINTER_LINE = `^${POINTER_PREFIX}[0-9a-z]{14}\\s*$`;

function pathOf(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

function hasSidecarsBeside(url: string): boolean {
  const path = pathOf(url);
  try {
    return path !== undefined && readdirSync(dirname(path)).some((name) => name.endsWith(SIDECAR_SUFFIX));
  } catch {
    return false;
  }
}

/** Listing scripts takes the debugger, so a server is spared that unless the disk shows a sign of sidecars. */
const mayHaveSidecars = ({ target, folder }: Process, images: readonly StoredImage[]): boolean =>
  folder !== undefined ||
  target.type !== "node" ||
  [target.url, ...images.map(({ file }) => file)].some(hasSidecarsBeside);

/** The page is made to ask no server but its own. */
async function servedSidecar(
  { connection, target }: Process,
  script: string,
): Promise<FoundSidecar | undefined> {
  if (!URL.canParse(script) || !URL.canParse(target.url)) return undefined;
  const { origin, pathname, protocol } = new URL(script);
  if (!/^https?:$/.test(protocol) || origin !== new URL(target.url).origin) return undefined;
  const url = origin + pathname + SIDECAR_SUFFIX;
  const text = await fetchResource(connection, url, target.type === "page");
  // Many servers answer an unknown path with the app's page.
  return text === undefined || /^\s*</.test(text) ? undefined : parseSidecar(url, text);
}

/** Undefined where there is none to be had, which is usual in production and so no fault. */
async function sidecarOf(process: Process, { url, line }: ScriptLine, finder: SidecarFinder) {
  const id = line.slice(POINTER_PREFIX.length).trim();
  if (process.folder !== undefined) {
    const kept = finder.findBelow(process.folder, id);
    if (kept) return kept;
    throw new InspectorError(
      "foreign-sidecar",
      `${process.folder} has no sidecar from the build that ${url} came from. Name the output of that build.`,
    );
  }
  const path = pathOf(url);
  const sidecar = path === undefined ? await servedSidecar(process, url) : finder.find(path, id);
  if (sidecar && sidecar.id !== id) throw foreignSidecar(sidecar.file, `the running ${url}`);
  return sidecar;
}

/**
 * `loads` gives the image that each call to `loadImage` in force brought, by its tag. The engine also keeps the
 * scripts of those that were unloaded.
 */
export async function addSidecars(
  process: Process,
  reading: Reading,
  loads: ReadonlyMap<string, string>,
): Promise<Reading> {
  if (!mayHaveSidecars(process, reading.images)) return reading;
  const images = new Map(reading.images.map((image) => [image.file, image]));
  const problems: Problem[] = [...reading.problems];
  const finder = new SidecarFinder();
  const report = (error: unknown): undefined => void problems.push(problemFrom(error));
  for (const script of (await searchScripts(process.connection, POINTER_LINE).catch(report)) ?? []) {
    const tag = /typeglass-load=([\w-]+)/.exec(script.url)?.[1];
    const url = tag === undefined ? script.url : loads.get(tag);
    if (url === undefined || images.get(url)?.sidecar) continue;
    const sidecar = await sidecarOf(process, { ...script, url }, finder).catch(report);
    if (sidecar) images.set(url, withSidecar(images.get(url) ?? { file: url, sections: [] }, sidecar));
  }
  return { images: [...images.values()], problems };
}
