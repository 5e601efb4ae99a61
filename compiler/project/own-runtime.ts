import { readFileSync } from "node:fs";
import type { ts } from "../typescript.js";

const answers = new WeakMap<ts.SourceFile, boolean>();

function isTypeglass(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).name === "typeglass";
  } catch {
    return false;
  }
}

/** Whether a file declares part of typeglass's runtime, in any installed copy and under any folder name. */
export function isOwnRuntime(file: ts.SourceFile): boolean {
  let answer = answers.get(file);
  if (answer === undefined) {
    const folder = /^(.*)\/runtime\//.exec(file.fileName)?.[1].replace(/\/dist$/, "");
    answers.set(file, (answer = folder !== undefined && isTypeglass(folder)));
  }
  return answer;
}
