// The files as the compiler sees them: the standard library from memory, and everything else through `Inputs`.

import { markAsModule } from "../../internals.js";
import { isLibraryPath, libraryText, libraryTextWithoutDocs } from "../../loading/standard-library.js";
import { ts } from "../../typescript.js";
import { componentBehind, scriptOf } from "../components.js";
import { deferFile, fullTextOf } from "./deferred-file.js";
import type { Inputs } from "../inputs.js";
import { createLazyJsonFile } from "./json-file.js";
import { previewOf } from "./preview.js";

/** The language's own library is small and nearly always needed. */
const LANGUAGE_LIBRARY = /\/lib\.(?!dom\.d|webworker\.d)[^/]*$/;

/** Parsing and binding the standard library is the fixed cost, so every project in the process shares it. */
const parsedLibrary = new Map<string, ts.SourceFile>();

function createFile(
  path: string,
  text: string,
  parsing: ts.CreateSourceFileOptions,
  options: ts.CompilerOptions,
  isDeferred: boolean,
): ts.SourceFile {
  const parse = (): ts.SourceFile => {
    const file = ts.createSourceFile(path, text, parsing);
    // A component is a module even if its script neither imports nor exports.
    if (componentBehind(path)) markAsModule(file);
    return file;
  };
  const preview =
    !isDeferred || (isLibraryPath(path) && LANGUAGE_LIBRARY.test(path)) ? undefined : previewOf(path, text);
  return preview ? deferFile({ fileName: path, preview, text, parse, options }, parsing) : parse();
}

/** Parsed files, kept while their text is unchanged. */
export class SourceFiles {
  readonly #inputs: Inputs;
  readonly #overlays = new Map<string, string>();
  /** By the options that bear on parsing and binding, then by path. */
  readonly #parsed = new Map<string, Map<string, ts.SourceFile>>();
  readonly #json = new Map<string, ts.SourceFile>();

  readonly #isForChecking: boolean;

  /** A check opens every file, so it needs no previews, and of the library's comments it reads only the deprecations. */
  constructor(inputs: Inputs, isForChecking = false) {
    this.#isForChecking = isForChecking;
    this.#inputs = inputs;
  }

  textOf(path: string): string | undefined {
    const library = this.#isForChecking ? libraryTextWithoutDocs(path) : libraryText(path);
    return library ?? this.#overlays.get(path) ?? this.#savedText(path);
  }

  exists(path: string): boolean {
    const isKnown = isLibraryPath(path) || this.#overlays.has(path);
    return isKnown || this.#inputs.kinds.of(path) === "file" || this.#componentText(path) !== undefined;
  }

  /** Makes the compiler see the text that the bundler has, which another plugin may have edited. */
  overlay(path: string, text: string): void {
    if (text === this.#savedText(path)) this.#overlays.delete(path);
    else this.#overlays.set(path, text);
  }

  /** Call it for a file that has changed on disk. The text that the bundler gave for it is dropped. */
  forget(path: string): void {
    this.#json.delete(path);
    // What is remembered about a file's comments depends on its package's settings.
    if (path.endsWith("/package.json")) this.#parsed.clear();
    for (const each of [path, `${path}.ts`, `${path}.tsx`]) this.#overlays.delete(each);
  }

  /** Whether a file that was parsed is still there, with another text. */
  wasEdited(path: string): boolean {
    const text = this.#inputs.texts.get(path);
    const differs = (files: Map<string, ts.SourceFile>): boolean =>
      files.has(path) && fullTextOf(files.get(path) as ts.SourceFile) !== text;
    return text !== undefined && [...this.#parsed.values()].some(differs);
  }

  parse(
    path: string,
    parsing: ts.CreateSourceFileOptions,
    options: ts.CompilerOptions,
  ): ts.SourceFile | undefined {
    if (path.endsWith(".json")) return this.#jsonFile(path, options);
    const text = this.textOf(path);
    if (text === undefined) return undefined;
    const { moduleDetection, jsx, jsxImportSource, importHelpers } = options;
    const manner = `${parsing.impliedNodeFormat} ${moduleDetection} ${jsx} ${jsxImportSource} ${importHelpers}`;
    if (!this.#parsed.has(manner)) this.#parsed.set(manner, new Map());
    const known = isLibraryPath(path) ? parsedLibrary : (this.#parsed.get(manner) as typeof parsedLibrary);
    const last = known.get(path);
    if (last && fullTextOf(last) === text) return last;
    const file = createFile(path, text, parsing, options, !this.#isForChecking);
    known.set(path, file);
    return file;
  }

  #jsonFile(path: string, options: ts.CompilerOptions): ts.SourceFile {
    const file = this.#json.get(path) ?? createLazyJsonFile(path, () => this.textOf(path) ?? "", options);
    this.#json.set(path, file);
    return file;
  }

  #savedText(path: string): string | undefined {
    return this.#inputs.texts.of(path) ?? this.#componentText(path);
  }

  #componentText(path: string): string | undefined {
    const component = componentBehind(path);
    const markup = component && this.#inputs.texts.of(component);
    const script = component && markup ? scriptOf(component, markup) : undefined;
    return script?.path === path ? script.text : undefined;
  }
}
