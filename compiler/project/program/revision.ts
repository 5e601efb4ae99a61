// Which files an edit can affect. What the checker says of a file depends on the files that its imports lead to,
// and on those that declare globals, augmentations or codings, with what they import in turn.

import { reachableFrom } from "../../../runtime/format/graph.js";
import type { ts } from "../../typescript.js";
import { fullFileOf, bearsOnAllFiles } from "../parsing/deferred-file.js";
import { type ImportTargets, targetsOf } from "./program-info.js";

/** The files of one program, compared with those of the program before it. */
export class Revision {
  /** A new object after each change that may affect every file, such as that of a global. */
  readonly generation: object;
  readonly #files: ReadonlyMap<string, ts.SourceFile>;
  readonly #imports: ImportTargets;
  readonly #fileVersions = new Map<string, symbol>();

  constructor(program: ts.Program, imports: ImportTargets, previous?: Revision) {
    this.#files = new Map(program.getSourceFiles().map((file) => [file.fileName, file]));
    this.#imports = imports;
    const affected = previous && this.#affectedSince(previous);
    this.generation = previous && affected ? previous.generation : {};
    const fresh = Symbol("revision");
    for (const path of this.#files.keys())
      this.#fileVersions.set(
        path,
        (previous && affected?.has(path) === false && previous.versionOf(path)) || fresh,
      );
  }

  /** A new symbol after each change to the file, or to one that its imports lead to. */
  versionOf(path: string): symbol | undefined {
    return this.#fileVersions.get(path);
  }

  /** A file as it was and as it is, provided that nothing which it imports has changed. */
  versionsSince(earlier: Revision, path: string): [ts.SourceFile, ts.SourceFile] | undefined {
    const [before, after] = [earlier.#files.get(path), this.#files.get(path)];
    if (!before || !after) return undefined;
    const isAsItWas = (each: string): boolean => this.versionOf(each) === earlier.versionOf(each);
    if (!isAsItWas(path) && !targetsOf(path, this.#imports).every(isAsItWas)) return undefined;
    return [fullFileOf(before), fullFileOf(after)];
  }

  /** Undefined if every file is affected. */
  #affectedSince(previous: Revision): Set<string> | undefined {
    const importers = new Map<string, string[]>();
    for (const path of this.#imports.keys()) {
      for (const each of targetsOf(path, this.#imports))
        if (!importers.get(each)?.push(path)) importers.set(each, [path]);
    }
    const paths = new Set([...this.#files.keys(), ...previous.#files.keys()]);
    const changed = [...paths].filter((path) => this.#files.get(path) !== previous.#files.get(path));
    const affected = reachableFrom(changed, (path) => importers.get(path) ?? []);
    const versions = [...affected].flatMap((path) => [this.#files.get(path), previous.#files.get(path)]);
    return versions.some((file) => file && bearsOnAllFiles(file)) ? undefined : affected;
  }
}
