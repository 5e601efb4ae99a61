// Decides which calls go to the checker. A function that takes a type can be called from any file whose imports
// lead to it, so the names of such functions flow along the import graph, and a file that mentions none of the
// names that reach it is never even parsed.

import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { COMPONENT_FILE, scriptOf } from "../../compiler/project/components.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { dependsOnTypeglass, isInDependency, packageOf } from "../../compiler/project/packages.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { type ImportResolver, specifiersIn, UNDECIDED } from "./imports.js";
import { CARRIER, type Outline, outlineOf, WHOLE_API } from "./outline.js";

/** Tags whose presence anywhere among a file's imports can matter to that file. */
const TAGS = ["@protocol", "@available"] as const;
export type TrackedTag = (typeof TAGS)[number];

interface Source {
  readonly path: string;
  readonly text: string;
  readonly importers: Set<Source>;
  /** Undefined until they have been followed. */
  imports?: Source[];
  usesApi: boolean;
  /** The names and tags that its imports offer, and those that it adds. */
  readonly names: Set<string>;
}

export interface UnresolvedImport {
  readonly importer: string;
  readonly specifier: string;
}

export class SourceIndex {
  readonly resolver: ImportResolver;
  readonly #inputs: Inputs;
  #sources = new Map<string, Source>();
  readonly #outlines = new Map<string, { text: string; outline: Outline | undefined }>();
  #unresolved: UnresolvedImport[] = [];

  constructor(inputs: Inputs, resolver: ImportResolver) {
    this.#inputs = inputs;
    this.resolver = resolver;
  }

  /** Call it when files may have changed. Parsed outlines are kept while their text is the same. */
  forget(): void {
    this.#sources = new Map();
    this.#unresolved = [];
  }

  /** Follows a file's imports, so that `knownFiles` and `takeUnresolved` cover them. */
  follow(path: string, text: string): void {
    this.#load(path, text);
  }

  /** The imports by name, in the project's own files, that have led nowhere since this was last called. */
  takeUnresolved(): UnresolvedImport[] {
    return this.#unresolved.splice(0);
  }

  /** Whether the tag is in this file or in any that its imports lead to. */
  reaches(path: string, text: string, tag: TrackedTag): boolean {
    return this.#load(path, text).names.has(tag);
  }

  /** This file and all that its imports lead to, as far as they were followed. */
  filesBelow(path: string, text: string): string[] {
    return [...reachableFrom([this.#load(path, text)], ({ imports }) => imports ?? [])].map(
      (source) => source.path,
    );
  }

  /** Every file that has been met so far. It is a new map after each `forget`. */
  sourcesMet(): ReadonlyMap<string, { readonly path: string; readonly text: string }> {
    return this.#sources;
  }

  /** The project's own source files that have been met so far. */
  knownFiles(): string[] {
    return [...this.#sources.keys()].filter((path) => !isInDependency(path) && /\.[cm]?tsx?$/.test(path));
  }

  /** The offsets at which calls that could need a type end; "all" where only the compiler's parser can tell. */
  candidateCalls(path: string, text: string): ReadonlySet<number> | "all" {
    const source = this.#load(path, text);
    const { names, usesApi } = source;
    const hasFunctions = [...names].some((name) => !name.startsWith("@"));
    const hasTypeArguments = hasFunctions && />\s*\(/.test(text);
    if (!hasTypeArguments && !this.#needsOutline(source)) return new Set();
    const outline = this.#outlineOf(source);
    if (!outline) return "all";
    const ends = outline.calls.filter(
      ({ name, root = "", hasTypeArguments: isGeneric }) =>
        names.has(name ?? "") ||
        outline.apiNames.has(root) ||
        (names.has(WHOLE_API) && outline.importedNames.has(root)) ||
        (isGeneric && (hasFunctions || usesApi)),
    );
    return new Set(ends.map(({ end }) => end));
  }

  #outlineOf({ path, text }: Source): Outline | undefined {
    if (this.#outlines.get(path)?.text !== text)
      this.#outlines.set(path, { text, outline: outlineOf(path, text) });
    return this.#outlines.get(path)?.outline;
  }

  #needsOutline({ text, names, usesApi }: Source): boolean {
    if (usesApi || names.has(WHOLE_API) || names.has("default") || text.includes("TypeArgument")) return true;
    return [...names].some((name) => !name.startsWith("@") && text.includes(name.replace(/^type /, "")));
  }

  #create(path: string, text: string): Source {
    const source = { path, text, importers: new Set<Source>(), usesApi: false, names: new Set<string>() };
    this.#sources.set(path, source);
    return source;
  }

  #load(path: string, text: string): Source {
    const known = this.#sources.get(path);
    if (known?.imports && known.text === text) return known;
    const start = known?.text === text ? known : this.#create(path, text);
    const met = new Set([start]);
    const toFollow = new Set([start]);
    for (const source of toFollow) {
      source.imports = [];
      for (const specifier of specifiersIn(source.text)) {
        if (specifier === "typeglass") source.usesApi = true;
        const target = this.#targetOf(source, specifier);
        if (!target) continue;
        const isNew = !this.#sources.has(target.path);
        const imported = this.#sources.get(target.path) ?? this.#create(target.path, target.text);
        if (isNew) met.add(imported);
        source.imports.push(imported);
        imported.importers.add(source);
        if (!imported.imports && this.#isWorthFollowing(imported, source)) toFollow.add(imported);
      }
    }
    this.#spreadNames(new Set([...[...met].reverse(), ...toFollow]));
    return start;
  }

  #targetOf(source: Source, specifier: string): { path: string; text: string } | undefined {
    if (/^typeglass(\/|$)/.test(specifier) || isBuiltin(specifier)) return undefined;
    const importer = source.path;
    const path = this.resolver.resolve(importer, specifier);
    if (path === UNDECIDED && !isInDependency(importer)) source.names.add(WHOLE_API);
    if (!path) {
      if (isInDependency(importer)) return undefined;
      // With its folder among the inputs, a watcher sees the file arrive.
      if (specifier.startsWith(".")) this.#inputs.listings.of(posix.join(importer, "..", specifier, ".."));
      else this.#unresolved.push({ importer, specifier });
      return undefined;
    }
    if (COMPONENT_FILE.test(path)) return scriptOf(path, this.#inputs.texts.of(path) ?? "");
    return /\.[cm]?[jt]sx?$/.test(path) ? { path, text: this.#inputs.texts.of(path) ?? "" } : undefined;
  }

  /** A package that does not use typeglass is read only as far as its entry and what that imports. */
  #isWorthFollowing(source: Source, importer: Source): boolean {
    const isForeign = ({ path, text }: Source): boolean => {
      if (!isInDependency(path) || text.includes("typeglass")) return false;
      return !dependsOnTypeglass(packageOf(path, this.#inputs)?.manifest);
    };
    return !isForeign(source) || !isForeign(importer);
  }

  #spreadNames(pending: Set<Source>): void {
    for (const source of pending) {
      pending.delete(source);
      const { names, text } = source;
      const before = names.size;
      for (const tag of TAGS) if (text.includes(tag)) names.add(tag);
      for (const imported of source.imports ?? []) for (const name of imported.names) names.add(name);
      const outline = this.#needsOutline(source) ? this.#outlineOf(source) : undefined;
      if (outline) {
        const derivedFrom = (name: string): string[] => outline.derived.get(name) ?? [];
        // Importing `is` offers nothing to other files. Exporting it, or something made from it, does.
        const seeds = [
          ...names,
          ...outline.forwarded,
          ...[CARRIER, ...outline.apiNames].flatMap(derivedFrom),
        ];
        for (const name of reachableFrom(seeds, derivedFrom)) names.add(name);
      }
      if (names.size > before) for (const importer of source.importers) pending.add(importer);
    }
  }
}
