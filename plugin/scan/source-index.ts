// Decides which calls go to the checker. A function that takes a type can be called from any file whose imports
// lead to it, so the names of such functions flow along the import graph, and a file that mentions none of the
// names that reach it is never even parsed.

import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { COMPONENT_FILE, scriptOf } from "../../compiler/project/components.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { dependsOnTypeglass, isInDependency, packageOf } from "../../compiler/project/packages.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { DECLARATION_FILE } from "../source-kinds.js";
import { type ImportResolver, specifiersIn, UNDECIDED } from "./imports.js";
import { TYPE_ARGUMENT, type CallSummary, WHOLE_API } from "./call-summary.js";
import { Summaries } from "./summaries.js";

/** Tags whose presence anywhere among a file's imports can matter to that file, each with its test. */
const TAGS = {
  "@protocol": (text: string) => text.includes("@protocol"),
  "@available": (text: string) => text.includes("@available"),
  "@available on an ambient declaration": (text: string, path: string) =>
    text.includes("@available") && (DECLARATION_FILE.test(path) || /\bdeclare\b/.test(text)),
};
export type TrackedTag = keyof typeof TAGS;

const tagsIn = (path: string, text: string): string[] =>
  Object.entries(TAGS).flatMap(([tag, isIn]) => (isIn(text, path) ? tag : []));

const isFunctionName = (name: string): boolean => !name.startsWith("@");

export interface ScannedFile {
  readonly path: string;
  readonly text: string;
}

interface Source {
  readonly path: string;
  text: string;
  readonly importers: Set<Source>;
  /** Undefined until they have been followed. */
  imports?: Map<string, Source>;
  usesApi: boolean;
  /** It is in a package that does not use typeglass. */
  isForeign?: boolean;
  /** The names and tags that its imports offer, and those that it adds. */
  readonly names: Set<string>;
}

export interface UnresolvedImport {
  readonly importer: string;
  readonly specifier: string;
}

/** Importing `is` offers nothing to other files. Exporting it, or something made from it, does. */
const seedsOf = ({ forwarded, apiNames, derived }: CallSummary): string[] => [
  ...forwarded,
  ...[TYPE_ARGUMENT, ...apiNames].flatMap((name) => derived.get(name) ?? []),
];

export class SourceIndex {
  readonly resolver: ImportResolver;
  readonly summaries = new Summaries();
  /** What each import has led to. It outlasts `forget`. */
  readonly imports = new Map<string, Map<string, readonly string[]>>();
  /** How many edits it has taken in. */
  editCount = 0;
  readonly #inputs: Inputs;
  #sources = new Map<string, Source>();
  #unresolved: UnresolvedImport[] = [];

  constructor(inputs: Inputs, resolver: ImportResolver) {
    this.#inputs = inputs;
    this.resolver = resolver;
  }

  /** Call it when files may have changed. Summaries are kept while their text is the same. */
  forget(): void {
    this.#sources = new Map();
    this.#unresolved = [];
  }

  /**
   * Takes in an edit if the file offers other files no name and no tag that it did not offer before, and says so.
   * Otherwise call `forget`.
   */
  takeEdit(path: string, before: string, after: string): boolean {
    const known = this.#sources.get(path);
    const source = known?.imports ? known : this.#load(path, before);
    if (source.text !== before && source.text !== after) return false;
    const [old, current] = [before, after].map((text) => {
      const version = { ...source, text };
      const callSummary = this.#needsCallSummary(version) ? this.#callSummaryOf(version) : undefined;
      const derived = [...source.names].flatMap(
        (name) => callSummary?.derived.get(name)?.map((each) => `${name}>${each}`) ?? [],
      );
      const offers = [...tagsIn(path, text), ...(callSummary ? seedsOf(callSummary) : []), ...derived];
      return {
        offers: JSON.stringify([...new Set(offers)].sort()),
        imports: this.#specifiersOf(version).join("\0"),
      };
    });
    const hasSameImports = old.imports === current.imports;
    // If it was first met with its new text, there is no telling what its earlier imports offered.
    if (old.offers !== current.offers || (!hasSameImports && source.text !== before)) return false;
    source.text = after;
    this.editCount++;
    if (hasSameImports) return true;
    const { size } = source.names;
    Object.assign(source, { imports: undefined, usesApi: false });
    return this.#load(path, after).names.size === size;
  }

  /** The file that an import leads to, if it has one with types. The importer must have been followed. */
  importedBy(importer: string, specifier: string): ScannedFile | undefined {
    return this.#sources.get(importer)?.imports?.get(specifier);
  }

  /** The files of a package that are read for one of its entries. */
  filesOfEntry({ path }: ScannedFile): ScannedFile[] {
    const entry = this.#sources.get(path) as Source;
    const below = ({ imports }: Source) => [...(imports?.values() ?? [])];
    return [...(this.#isForeign(entry) ? new Set([entry, ...below(entry)]) : reachableFrom([entry], below))];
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
    return [...reachableFrom([this.#load(path, text)], ({ imports }) => imports?.values() ?? [])].map(
      (source) => source.path,
    );
  }

  /** Every file that has been met so far. It is a new map after each `forget`. */
  sourcesMet(): ReadonlyMap<string, ScannedFile> {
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
    const hasFunctions = [...names].some(isFunctionName);
    const hasTypeArguments = hasFunctions && />\s*\(/.test(text);
    if (!hasTypeArguments && !this.#needsCallSummary(source)) return new Set();
    const callSummary = this.#callSummaryOf(source);
    if (!callSummary) return "all";
    // `useState<User>()` or `React.useState<User>()`, where nothing in that package takes a type.
    const isPackageFunction = (name: string | undefined, root: string): boolean => {
      const origin = source.imports?.get(callSummary.importedNames.get(root) ?? "");
      if (!origin || !this.#isForeign(origin) || [...origin.names].some(isFunctionName)) return false;
      return name === root || new RegExp(`\\*\\s*as\\s+${root.replaceAll("$", "\\$")}\\b`).test(text);
    };
    const ends = callSummary.calls.filter(
      ({ name, root = "", hasTypeArguments: isGeneric }) =>
        names.has(name ?? "") ||
        callSummary.apiNames.has(root) ||
        (names.has(WHOLE_API) && callSummary.importedNames.has(root)) ||
        (isGeneric && (hasFunctions || usesApi) && !isPackageFunction(name, root)),
    );
    return new Set(ends.map(({ end }) => end));
  }

  #callSummaryOf({ path, text }: Source): CallSummary | undefined {
    return this.summaries.callSummaryOf(path, text);
  }

  /** JSX takes its types from a package that the file need not name. */
  #specifiersOf({ path, text }: Source): string[] {
    const specifiers = specifiersIn(text);
    if (!path.endsWith("x") || isInDependency(path)) return specifiers;
    return [...new Set([...specifiers, this.resolver.jsxPackageOf(path, text)])];
  }

  #needsCallSummary({ text, names, usesApi }: Source): boolean {
    if (usesApi || names.has(WHOLE_API) || names.has("default") || text.includes("TypeArgument")) return true;
    return [...names].some((name) => isFunctionName(name) && text.includes(name.replace(/^type /, "")));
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
      source.imports = new Map();
      const targets = new Map<string, readonly string[]>();
      this.imports.set(source.path, targets);
      for (const specifier of this.#specifiersOf(source)) {
        if (specifier === "typeglass") source.usesApi = true;
        const target = this.#targetOf(source, specifier);
        if (!target) continue;
        const isNew = !this.#sources.has(target.path);
        const imported = this.#sources.get(target.path) ?? this.#create(target.path, target.text);
        if (isNew) met.add(imported);
        source.imports.set(specifier, imported);
        targets.set(specifier, [imported.path]);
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
    return !this.#isForeign(source) || !this.#isForeign(importer);
  }

  #isForeign(source: Source): boolean {
    const { path, text } = source;
    return (source.isForeign ??=
      isInDependency(path) &&
      !text.includes("typeglass") &&
      !dependsOnTypeglass(packageOf(path, this.#inputs)?.manifest));
  }

  #spreadNames(pending: Set<Source>): void {
    for (const source of pending) {
      pending.delete(source);
      const { names, path, text } = source;
      const before = names.size;
      for (const tag of tagsIn(path, text)) names.add(tag);
      for (const imported of source.imports?.values() ?? [])
        for (const name of imported.names) names.add(name);
      const callSummary = this.#needsCallSummary(source) ? this.#callSummaryOf(source) : undefined;
      if (callSummary) {
        const derivedFrom = (name: string): string[] => callSummary.derived.get(name) ?? [];
        for (const name of reachableFrom([...names, ...seedsOf(callSummary)], derivedFrom)) names.add(name);
      }
      if (names.size > before) for (const importer of source.importers) pending.add(importer);
    }
  }
}
