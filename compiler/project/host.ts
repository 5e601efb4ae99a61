// The compiler's view of the world: the standard library from memory, and everything else through `Inputs`.

import { getLibFiles, libFolderInMemoryPath } from "@ts-morph/common";
import { ts } from "../typescript.js";
import type { Inputs } from "./inputs.js";

export const isStandardLibrary = (file: ts.SourceFile): boolean =>
  file.fileName.startsWith(`${libFolderInMemoryPath}/`);

/** Parsed files, kept while their text is unchanged. Parsing and binding the standard library is the fixed cost. */
export class SourceFiles {
  readonly #inputs: Inputs;
  readonly #library = new Map(
    getLibFiles().map((file) => [`${libFolderInMemoryPath}/${file.fileName}`, file.text]),
  );
  readonly #overlays = new Map<string, string>();
  readonly #parsed = new Map<string, ts.SourceFile>();

  constructor(inputs: Inputs) {
    this.#inputs = inputs;
  }

  textOf(path: string): string | undefined {
    return this.#library.get(path) ?? this.#overlays.get(path) ?? this.#inputs.texts.of(path);
  }

  exists(path: string): boolean {
    return this.#library.has(path) || this.#overlays.has(path) || this.#inputs.kinds.of(path) === "file";
  }

  /** Makes the compiler see the text that the bundler has, which another plugin may have edited. */
  overlay(path: string, text: string): void {
    if (text === this.#inputs.texts.of(path)) this.#overlays.delete(path);
    else this.#overlays.set(path, text);
  }

  dropOverlay(path: string): void {
    this.#overlays.delete(path);
  }

  parse(path: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const text = this.textOf(path);
    if (text === undefined) return undefined;
    let file = this.#parsed.get(path);
    if (file?.text !== text) this.#parsed.set(path, (file = ts.createSourceFile(path, text, options)));
    return file;
  }
}

export function createHost(root: string, files: SourceFiles, inputs: Inputs): ts.CompilerHost {
  return {
    getSourceFile: (path, options) => files.parse(path, options),
    getDefaultLibLocation: () => libFolderInMemoryPath,
    getDefaultLibFileName: (options) => `${libFolderInMemoryPath}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => root,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    fileExists: (path) => files.exists(path),
    readFile: (path) => files.textOf(path),
    directoryExists: (path) => inputs.kinds.of(path) === "folder",
    getDirectories: (path) => [...inputs.listings.of(path).directories],
    realpath: (path) => inputs.realPaths.of(path),
    writeFile: () => {},
  };
}
