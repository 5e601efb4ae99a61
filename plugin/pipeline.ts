// From a file's text to its result, under one set of settings: what is known, then the scan, and only then the compiler.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { saveCodeCache } from "../compiler/loading/code-cache.js";
import { noteComputed, timed } from "../compiler/profile.js";
import type { Alias } from "../compiler/project/aliases.js";
import { type Changes, type Inputs, pathsIn, withSlashes } from "../compiler/project/inputs.js";
import type { ProgramInfo } from "../compiler/project/program/program-info.js";
import type { Settings } from "../compiler/settings/settings.js";
import { mayChangeCode, mayHaveFindings } from "./availability/filter.js";
import { havePolyfillsChanged } from "./availability/polyfills/cached-answers.js";
import { ProjectPolyfills } from "./availability/polyfills/project-polyfills.js";
import { type Entry, isTracked, Results } from "./cache/results.js";
import { workFolder } from "./disk/folders.js";
import { ModuleStore } from "./disk/module-store.js";
import { digestOf, nameFor, ResultCache } from "./disk/result-cache.js";
import type { FileResult, SourceText } from "./file-result.js";
import type { Host } from "./host.js";
import { hotFilesOf, wantsProtocolPass } from "./protocols/filter.js";
import type { Rewriter, Work } from "./rewrite/rewriter.js";
import { ImportResolver } from "./scan/imports.js";
import { SourceIndex } from "./scan/source-index.js";

export type Script = Pick<SourceText, "path" | "text" | "markup">;

const MOST_UNCACHED_PARSES = 50;

const describeWork = ({ calls, ...passes }: Work): string => JSON.stringify([[...calls], passes]);

export class Pipeline {
  readonly settings: Settings;
  readonly tsconfig: string | undefined;
  readonly index: SourceIndex;
  readonly store: ModuleStore | undefined;
  readonly #host: Host;
  readonly #inputs: Inputs;
  readonly #aliases: Alias[];
  readonly #cache: ResultCache | undefined;
  readonly #results: Results;
  readonly #polyfills: ProjectPolyfills;
  /** The digest of each program's environment, once its imports have been taken in. */
  readonly #environments = new WeakMap<ProgramInfo, string>();
  #rewriter: Rewriter | undefined;
  #learned: string[] = [];
  #isUnsaved = false;
  /** Why a file that has no entry, and never had one here, is computed. */
  #firstReason = "it is new to the build";

  constructor(settings: Settings, host: Host, inputs: Inputs) {
    this.settings = settings;
    this.#host = host;
    this.#inputs = inputs;
    this.#polyfills = new ProjectPolyfills(host.root, inputs, settings);
    this.tsconfig = settings.tsconfig && withSlashes(resolve(host.root, settings.tsconfig));
    this.#aliases = [...(host.aliases ?? [])];
    const resolver = new ImportResolver(host.root, this.tsconfig, this.#aliases, inputs);
    this.index = new SourceIndex(inputs, resolver);
    const [folder, name] = [workFolder(host.root, inputs), nameFor([host, settings])];
    if (!host.hasVirtualModules && host.linking !== "inline")
      this.store = new ModuleStore(`${folder}/.typeglass/${host.imageUrl ? "esm" : "script"}`, name, inputs);
    if (settings.cache !== false)
      this.#cache = new ResultCache(`${folder}/.cache/typeglass/${name}.json`, inputs, resolver.answers);

    const restored = timed("reading the cache", () => this.#cache?.read() ?? "the cache is off");
    this.#results = new Results(
      host.root,
      inputs,
      this.index,
      typeof restored === "string" ? undefined : restored.results,
    );
    if (typeof restored === "string") this.#firstReason = restored;
    else this.#apply(restored.changes, restored.haveImportsMoved);
  }

  /** Call with what `inputs.takeChanges()` returned. Says whether any result may now differ. */
  invalidate(changes: Changes): boolean {
    const haveSettingsChanged = [...changes.texts.keys()].some((path) => !isTracked(path));
    const haveImportsMoved = timed("looking for changes", () =>
      this.index.resolver.refresh(haveSettingsChanged),
    );
    this.#rewriter?.project.invalidate(pathsIn(changes));
    // A new JavaScript file may hold a polyfill, though it counts as no change, because builds write such files.
    this.#polyfills.forget();
    return this.#apply(changes, haveImportsMoved);
  }

  /** Records an import that only the bundler could resolve. Returns false if it was known already. */
  learnAlias(specifier: string, path: string): boolean {
    if (this.#learned.includes(`${specifier} ${path}`)) return false;
    this.#learned = [...this.#learned, `${specifier} ${path}`].sort();
    this.#aliases.unshift({ find: specifier, replacement: path });
    this.#rewriter?.project.reset();
    this.index.forget();
    return true;
  }

  /**
   * Undefined for a file that typeglass has nothing to do with. `isSaved` says that its text is the one on disk, and
   * `others` are the build's files so far.
   */
  resultFor(script: Script, isSaved: boolean, others: () => Iterable<Script>): FileResult | undefined {
    // Not spread, which is several times slower: a dev server comes here for every file after each edit.
    const source: SourceText = {
      path: script.path,
      text: script.text,
      markup: script.markup,
      settings: this.settings,
      inputs: this.#inputs,
      index: this.index,
      polyfills: this.#polyfills,
    };
    const given = `${this.#learned}${isSaved ? "" : `\0${script.markup ?? script.text}`}`;
    const digest = given && digestOf(given);
    if (havePolyfillsChanged(this.#results.entries.get(script.path)?.result, source)) {
      this.#results.entries.delete(script.path);
      this.#results.reasons.set(script.path, "a polyfill that bears on it came or went");
    }
    const found = this.#results.entries.get(script.path);
    const known = found?.digest === digest ? found : undefined;
    if (known?.isHotFile) hotFilesOf(source).add(script.path);
    if (known && !known.needsScan && !known.needsProgramInfo) return known.result;

    if (found && !known)
      this.#results.reasons.set(script.path, "the bundler gave another text or another alias");
    const work = timed("scanning", () => this.#workIn(source, known));
    const companions = (): string[] => {
      for (const { path, text } of others()) this.index.follow(path, text);
      return this.index.knownFiles();
    };
    const entry: Entry = {
      digest,
      wantsAvailability: work?.availability ?? false,
      ...(work && this.#compute(source, work, known, companions)),
      isHotFile: hotFilesOf(source).has(script.path) || undefined,
    };
    this.#results.entries.set(script.path, entry);
    this.#isUnsaved = true;
    return entry.result;
  }

  save(): void {
    const cache = this.#cache;
    // Work that took no compiler and little parsing is about as quick to do again as to write down.
    const isWorthSaving =
      this.#rewriter !== undefined || this.index.summaries.parseCount > MOST_UNCACHED_PARSES;
    if (this.#isUnsaved && isWorthSaving && cache) {
      timed("writing the cache", () => cache.write(this.#results));
      timed("writing the code cache", saveCodeCache);
    }
    this.#isUnsaved = false;
    timed("writing generated modules", () => this.store?.tidy());
  }

  #apply(changes: Changes, haveImportsMoved: boolean): boolean {
    if (pathsIn(changes).length === 0 && !haveImportsMoved) return false;
    timed("following edits", () => this.#results.apply(changes, haveImportsMoved));
    return (this.#isUnsaved = true);
  }

  #workIn(source: SourceText, known: Entry | undefined): Work | undefined {
    const { findings = "inline" } = this.#host;
    const isOnlyForFindings = findings === "only";
    const calls = isOnlyForFindings
      ? new Set<number>()
      : source.index.candidateCalls(source.path, source.text);
    const changesCode = mayChangeCode(source);
    // `mayHaveFindings` is slow, and its answer of no stays true until the entry is dropped.
    const hasFindings = (): boolean => known?.wantsAvailability !== false && mayHaveFindings(source);
    const passes = {
      reflect: !isOnlyForFindings && /@reflect\b/.test(source.text),
      protocols: !isOnlyForFindings && wantsProtocolPass(source),
      availability: changesCode ? !isOnlyForFindings : findings !== "elsewhere" && hasFindings(),
    };
    return calls === "all" || calls.size > 0 || Object.values(passes).includes(true)
      ? { calls, ...passes }
      : undefined;
  }

  #compute(
    source: SourceText,
    work: Work,
    known: Entry | undefined,
    companions: () => string[],
  ): Partial<Entry> {
    const { path, text } = source;
    const { entries, reasons } = this.#results;
    const description = describeWork(work);
    const isSameWork = known?.work === description;
    if (isSameWork && !known.needsProgramInfo)
      return { work: description, environment: known.environment, result: known.result };

    const [rewriter, request] = [this.#loadRewriter(), { path, text, companions }];
    const environment = this.#environmentOf(rewriter.project.programInfo(request));
    if (isSameWork && entries.has(path) && known.environment === environment)
      return { work: description, environment, result: known.result };

    const ownReason = isSameWork
      ? "the files that declare globals have changed"
      : "the scan found other work in it";
    noteComputed(path, entries.has(path) && known ? ownReason : (reasons.get(path) ?? this.#firstReason));
    reasons.delete(path);
    const result = timed("reading types and writing code", () => rewriter.rewrite(source, work, request));
    return { work: description, environment, result };
  }

  #environmentOf(programInfo: ProgramInfo): string {
    if (!this.#environments.has(programInfo)) {
      timed("following edits", () => this.#results.takeProgramInfo(programInfo));
      this.#environments.set(
        programInfo,
        digestOf([programInfo.project, ...programInfo.ambientFiles].join("\0")),
      );
    }
    return this.#environments.get(programInfo) as string;
  }

  #loadRewriter(): Rewriter {
    if (!this.#rewriter) {
      const load = () =>
        createRequire(import.meta.url)("./rewrite/rewriter.js") as { Rewriter: typeof Rewriter };
      const options = {
        ...this.#host,
        tsconfig: this.tsconfig,
        aliases: this.#aliases,
        store: this.store,
        settings: this.settings,
      };
      this.#rewriter = new (timed("loading the compiler", load).Rewriter)(options, this.#inputs);
    }
    return this.#rewriter;
  }
}
