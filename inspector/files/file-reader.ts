import { realpathSync, statSync } from "node:fs";
import { InspectorError, type Problem, problemFrom } from "../problem.js";
import type { Reader, Reading, StoredImage } from "../reader.js";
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
  const imageIn = (file: string): StoredImage[] => {
    try {
      const bytes = readScript(file);
      const sections = scanSections(bytes);
      return sections.length > 0 ? [{ file, size: bytes.length, sections }] : [];
    } catch (error) {
      return onError(file, error);
    }
  };

  const images = distinctFiles(paths.flatMap(filesAt)).flatMap(imageIn);
  if (images.length > 0) {
    return { images, problems, findSection: neighbourFinder(images.map(({ file }) => file)) };
  }
  if (problems.length > 0) throw new InspectorError(problems[0].code, problems[0].message);
  throw new InspectorError(
    "no-sections",
    `there are no typeglass sections in ${paths.join(", ")}. Name the output of a build that uses the typeglass plugin; if it is split into chunks, name the folder. By design, is<T> leaves a check but no section, and so do validate<T> and cast<T> of a plain type; typeOf<T>() always leaves one.`,
  );
}

/** A reader of bundles and generated modules. A folder stands for the scripts in and below it. */
export function openFiles(paths: string | readonly string[]): Reader {
  const all = typeof paths === "string" ? [paths] : paths;
  return { source: all.join(", "), read: async () => readFiles(all), close: async () => {} };
}
