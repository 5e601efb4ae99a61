// Each file's result, for as long as nothing that it read has changed. The disk cache, watch mode and the dev server
// all bring it up to date in the same way: by telling it how the inputs differ from those it was made from.

import { posix } from "node:path";
import { COMPONENT_FILE, componentBehind, scriptOf } from "../../compiler/project/components.js";
import type { Changes, Inputs } from "../../compiler/project/inputs.js";
import { isInDependency, packageOf } from "../../compiler/project/packages.js";
import type { ProgramInfo } from "../../compiler/project/program/program-info.js";
import type { FileResult } from "../file-result.js";
import type { SourceIndex } from "../scan/source-index.js";
import type { Surface } from "../scan/surface.js";
import { DECLARATION_FILE, JAVASCRIPT_FILE, SOURCE_OR_COMPONENT } from "../source-kinds.js";
import { editedNames, linksOf } from "./edited-surface.js";
import { ImportGraph, type StoredGraph } from "./import-graph.js";
import { type Files, Invalidation, unknownEffect } from "./invalidation.js";

export interface Entry {
  /** Of the text that the bundler gave, where that is not what is on disk, and of the aliases learned by then. */
  readonly digest: string;
  /** What the scan found. Undefined if it found nothing. */
  readonly work?: string;
  readonly wantsAvailability?: boolean;
  readonly result?: FileResult;
  /** The tsconfig and the files of globals that the result was read with. */
  readonly environment?: string;
  /** See `hotFilesOf`. */
  readonly isHotFile?: boolean;
  /** A function may have come to take a type, so the scan must look for calls again. */
  needsScan?: boolean;
  /** An import or a file has come or gone, so a program must confirm that imports and globals are as they were. */
  needsProgramInfo?: boolean;
}

export interface StoredResults {
  readonly entries: readonly (readonly [path: string, Entry])[];
  readonly graph: StoredGraph;
  readonly jsxNames: readonly string[];
}

const SCAN_LAYER = "scan";

/** Only the edits of such a file are followed. Any other that changes may be a setting, and discards everything. */
export const isTracked = (path: string): boolean =>
  (SOURCE_OR_COMPONENT.test(path) || JAVASCRIPT_FILE.test(path)) && !isInDependency(path);

export class Results {
  readonly entries: Map<string, Entry>;
  /** Why each entry was dropped, for the profile. */
  readonly reasons = new Map<string, string>();
  #graph: ImportGraph;
  readonly #root: string;
  readonly #inputs: Inputs;
  readonly #index: SourceIndex;
  readonly #files: Files & { readonly jsxNames: Set<string> };

  constructor(root: string, inputs: Inputs, index: SourceIndex, stored?: StoredResults) {
    this.#root = root;
    this.#inputs = inputs;
    this.#index = index;
    this.entries = new Map(stored?.entries);
    this.#graph = ImportGraph.from(stored?.graph ?? []);
    this.#files = {
      textOf: (path) => this.#scriptText(path),
      surfaceOf: (path, text) => (isInDependency(path) ? undefined : index.summaries.surfaceOf(path, text)),
      jsxNames: new Set(["React", "h", ...(stored?.jsxNames ?? [])]),
    };
  }

  toStored(): StoredResults {
    this.#graph.update(SCAN_LAYER, this.#index.imports);
    return { entries: [...this.entries], graph: this.#graph.toStored(), jsxNames: [...this.#files.jsxNames] };
  }

  /** Adds the results of a parallel build that read the same inputs. */
  absorb(other: StoredResults): void {
    if (this.#isInDoubt()) return;
    for (const [path, entry] of other.entries)
      if (!this.entries.has(path) && !entry.needsProgramInfo) this.entries.set(path, entry);
    this.#graph.absorb(ImportGraph.from(other.graph));
    for (const name of other.jsxNames) this.#files.jsxNames.add(name);
  }

  /** Drops whatever the changes may bear on. `haveImportsMoved` says that an import now resolves to another file. */
  apply({ texts, entries: paths }: Changes, haveImportsMoved: boolean): void {
    const untracked =
      [...texts.keys()].find((path) => !isTracked(path) || this.#isLibraryOutput(path)) ??
      paths.find((path) => this.#isInOtherPackage(`${path}/`) && this.#inputs.listings.has(path));
    if (untracked) return this.#dropAll(`${untracked} changed`);
    this.#graph.update(SCAN_LAYER, this.#index.imports);

    const invalidation = new Invalidation(this.#graph, this.#files);
    let haveFilesMoved = haveImportsMoved || paths.length > 0;
    let [haveImportsChanged, haveLinksChanged, isScanValid] = [false, false, true];
    const edited = new Set<string>();
    for (const [file, oldText] of texts) {
      const versions = [oldText, this.#inputs.texts.of(file)].map((text) =>
        text === undefined
          ? undefined
          : COMPONENT_FILE.test(file)
            ? scriptOf(file, text)
            : { path: file, text },
      );
      for (const version of versions) if (version) this.#drop(version.path, "it was edited");
      for (const version of versions) if (version) edited.add(version.path).add(file);
      const [before, after] = versions;
      if (!before && !after) continue;
      if (!before || !after || before.path !== after.path) {
        haveFilesMoved = true;
        for (const { path, text } of versions.flatMap((each) => each ?? []))
          invalidation.addEffect(path, unknownEffect(path, text));
        continue;
      }
      const { path } = after;
      const [old, current] = [before, after].map(({ text }) => this.#files.surfaceOf(path, text));
      if (old && current) invalidation.addNames(path, editedNames(old, current), current);
      else for (const { text } of [before, after]) invalidation.addEffect(path, unknownEffect(path, text));
      const differs = (read: (surface: Surface) => string) => !old || !current || read(old) !== read(current);
      haveImportsChanged ||= differs(({ specifiers, directives }) => [...specifiers, directives].join("\0"));
      haveLinksChanged ||= differs(linksOf);
      isScanValid &&= !haveFilesMoved && this.#index.takeEdit(path, before.text, after.text);
    }

    const needsScan = haveFilesMoved || !isScanValid;
    if (needsScan) this.#index.forget();
    for (const [path, entry] of this.entries) {
      const { result } = entry;
      entry.needsScan ||= needsScan;
      if (result) entry.needsProgramInfo ||= haveFilesMoved || haveImportsChanged;
      if (haveFilesMoved && !entry.wantsAvailability)
        this.entries.set(path, { ...entry, wantsAvailability: undefined });
      const reason = result && reasonToRedo(result, edited, haveLinksChanged || haveFilesMoved);
      if (reason) this.#drop(path, reason);
    }
    this.#settle(invalidation);
  }

  /** Call it with each program before reading from it. */
  takeProgramInfo({ project, imports, jsxNames }: ProgramInfo): void {
    for (const name of jsxNames) this.#files.jsxNames.add(name);
    this.#graph.update(SCAN_LAYER, this.#index.imports);
    const invalidation = new Invalidation(this.#graph, this.#files);
    for (const edge of this.#graph.update(`program ${project}`, imports)) invalidation.addMoved(edge);
    this.#settle(invalidation);
  }

  #settle(invalidation: Invalidation): void {
    invalidation.finish();
    if (invalidation.globalReason) return this.#dropEntries(invalidation.globalReason);
    for (const [path, reason] of invalidation.affected) this.#drop(path, reason);
  }

  #drop(path: string, reason: string): void {
    if (this.entries.delete(path)) this.reasons.set(path, reason);
  }

  #dropEntries(reason: string): void {
    for (const path of this.entries.keys()) this.#drop(path, reason);
    this.#index.forget();
  }

  #dropAll(reason: string): void {
    this.#dropEntries(reason);
    this.#graph = new ImportGraph();
  }

  #isInDoubt(): boolean {
    return [...this.entries.values()].some(({ needsProgramInfo }) => needsProgramInfo);
  }

  #scriptText(path: string): string | undefined {
    const { texts } = this.#inputs;
    const component = componentBehind(path);
    const markup = component && texts.of(path) === undefined ? texts.of(component) : undefined;
    return component && markup !== undefined ? scriptOf(component, markup)?.text : texts.of(path);
  }

  #isInOtherPackage(path: string): boolean {
    const folderOf = (each: string) => packageOf(each, this.#inputs)?.folder;
    return folderOf(`${path}index.ts`) !== folderOf(posix.join(this.#root, "index.ts"));
  }

  /** A library's types are named with the help of all its declarations and scripts, imported or not. */
  #isLibraryOutput(path: string): boolean {
    return (
      (DECLARATION_FILE.test(path) || JAVASCRIPT_FILE.test(path)) &&
      this.#isInOtherPackage(`${posix.dirname(path)}/`)
    );
  }
}

/** What a result may depend on besides the declarations that its file imports. */
function reasonToRedo(
  result: FileResult,
  edited: ReadonlySet<string>,
  haveLinksChanged: boolean,
): string | undefined {
  const { diagnostics } = result;
  if (diagnostics.some(({ severity }) => severity === "error"))
    return "it had an error, whose cause may lie anywhere";
  const shown = diagnostics.flatMap(({ notes }) => notes).find(({ location }) => edited.has(location.file));
  if (shown) return `a warning shows a line of ${shown.location.file}`;
  if (haveLinksChanged && result.dependsOnModuleGraph)
    return "the way to a class that it needs may have changed";
  return undefined;
}
