// What the compiler that emits may ask of the world. It asks through `Inputs`, so that watch mode knows what it read.

import { createHash } from "node:crypto";
import { LIBRARY_FOLDER, libraryText } from "../loading/standard-library.js";
import type { Inputs } from "../project/inputs.js";
import type { ts } from "../typescript.js";
import type { ChosenCompiler } from "./compiler-choice.js";

/** By path. A builder tells what changed by `version`. */
export type ParsedFiles = Map<string, ts.SourceFile & { version?: string }>;

export function createEmitHost(
  { compiler, isCarried }: ChosenCompiler,
  options: ts.CompilerOptions,
  inputs: Inputs,
  parsed: ParsedFiles,
): ts.CompilerHost {
  const carriedText = (path: string) => (isCarried ? libraryText(path) : undefined);
  const readFile = (path: string) => carriedText(path) ?? inputs.texts.of(path);
  const library = {
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${compiler.getDefaultLibFileName(options)}`,
  };
  return {
    ...compiler.createCompilerHost(options),
    ...(isCarried && library),
    readFile,
    fileExists: (path) => carriedText(path) !== undefined || inputs.kinds.of(path) === "file",
    directoryExists: (path) => inputs.kinds.of(path) === "folder",
    getDirectories: (path) => [...inputs.listings.of(path).directories],
    realpath: (path) => inputs.realPaths.of(path),
    getSourceFile(path, parsing) {
      const text = readFile(path);
      if (text === undefined) return undefined;
      if (parsed.get(path)?.text !== text) {
        const version = createHash("sha1").update(text).digest("base64");
        parsed.set(path, Object.assign(compiler.createSourceFile(path, text, parsing), { version }));
      }
      return parsed.get(path);
    },
  };
}
