import { realpathSync, statSync } from "node:fs";
import { SIDECAR_SUFFIX } from "../../runtime/format/sidecar.js";
import { InspectorError, type Problem, problemFrom } from "../problem.js";
import type { Reader, Reading, StoredImage } from "../reader.js";
import { withSidecar } from "../sidecars/check.js";
import { pointerIn, readSidecar, SidecarFinder } from "../sidecars/on-disk.js";
import { readScript, scriptsIn, unreadableFile } from "./contents.js";
import { neighbourFinder } from "./neighbours.js";
import { scanSections } from "./scan.js";

/** A pipe, such as /dev/stdin, can be read but may have no real path. */
function realPathOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}

/** Each file once, by the first path that leads to it. */
function distinctFiles(files: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const file of files) {
    const realPath = realPathOf(file);
    if (!byRealPath.has(realPath)) byRealPath.set(realPath, file);
  }
  return [...byRealPath.values()];
}

function addSidecar(image: StoredImage, pointer: string | undefined, finder: SidecarFinder): StoredImage {
  const sidecar = finder.find(image.file, pointer);
  if (sidecar) return withSidecar(image, sidecar);
  if (pointer === undefined) return image;
  throw new InspectorError(
    "missing-sidecar",
    `${image.file} was built with a sidecar, but there is no ${image.file}${SIDECAR_SUFFIX}, so some of its types cannot be seen. Copy that file from the build's output.`,
  );
}

function readFiles(paths: readonly string[]): Reading {
  const problems: Problem[] = [];
  const onError = (path: string, error: unknown): [] => {
    problems.push(problemFrom(unreadableFile(path, error)));
    return [];
  };
  const filesAt = (path: string): string[] => {
    try {
      return statSync(path).isDirectory() ? scriptsIn(path, true, onError) : [path];
    } catch (error) {
      return onError(path, error);
    }
  };
  const finder = new SidecarFinder();
  const imageIn = (file: string): StoredImage => {
    let image: StoredImage = { file, sections: [] };
    try {
      if (file.endsWith(SIDECAR_SUFFIX)) return withSidecar(image, readSidecar(file));
      const bytes = readScript(file);
      image = { file, size: bytes.length, sections: scanSections(bytes) };
      return addSidecar(image, pointerIn(bytes), finder);
    } catch (error) {
      if (error instanceof InspectorError) problems.push(problemFrom(error));
      else onError(file, error);
      return image;
    }
  };

  const files = distinctFiles(paths.flatMap(filesAt));
  // `dist/*` names each sidecar as well as its script.
  const claimed = new Set(files.map((file) => file + SIDECAR_SUFFIX));
  const images = files
    .filter((file) => !claimed.has(file))
    .map(imageIn)
    .filter(({ sections }) => sections.length > 0);
  if (images.length > 0) {
    return { images, problems, findSection: neighbourFinder(images.map(({ file }) => file)) };
  }
  if (problems.length > 0) throw new InspectorError(problems[0].code, problems[0].message);
  throw new InspectorError(
    "no-sections",
    `there are no typeglass sections in ${paths.join(", ")}. Name the output of a build that uses the typeglass plugin; if it is split into chunks, name the folder. By design, is<T> leaves a check but no section, and so do validate<T> and cast<T> of a plain type; typeOf<T>() always leaves one, and with the setting "sidecar": true every call does.`,
  );
}

/** A reader of bundles and generated modules, with their sidecars. A folder stands for the scripts in and below it. */
export function openFiles(paths: string | readonly string[]): Reader {
  const all = typeof paths === "string" ? [paths] : paths;
  return { source: all.join(", "), read: async () => readFiles(all), close: async () => {} };
}
