// From a file's text to its result, under one set of settings: the cache, then the scan, and only then the compiler.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Alias } from "../compiler/project/aliases.js";
import { type Inputs, withSlashes } from "../compiler/project/inputs.js";
import type { Settings } from "../compiler/settings/settings.js";
import { wantsAvailabilityPass } from "./availability/filter.js";
import { workFolder } from "./disk/folders.js";
import { ModuleStore } from "./disk/module-store.js";
import { type CachedResult, digestOf, ResultCache } from "./disk/result-cache.js";
import type { FileResult, SourceText } from "./file-result.js";
import type { Host } from "./host.js";
import { hotFilesOf, wantsProtocolPass } from "./protocols/filter.js";
import type { Rewriter, Work } from "./rewrite/rewriter.js";
import { ImportResolver } from "./scan/imports.js";
import { SourceIndex } from "./scan/source-index.js";

export type Script = Pick<SourceText, "path" | "text" | "markup">;

function workIn(source: SourceText): Work | undefined {
  const calls = source.index.candidateCalls(source.path, source.text);
  const passes = {
    reflect: /@reflect\b/.test(source.text),
    protocols: wantsProtocolPass(source),
    availability: wantsAvailabilityPass(source),
  };
  return calls === "all" || calls.size > 0 || Object.values(passes).includes(true)
    ? { calls, ...passes }
    : undefined;
}

export class Pipeline {
  /** Replaced by an equal object after every change, which tells a filter to forget what it knew. */
  settings: Settings;
  readonly tsconfig: string | undefined;
  readonly index: SourceIndex;
  readonly store: ModuleStore | undefined;
  readonly #host: Host;
  readonly #inputs: Inputs;
  readonly #aliases: Alias[];
  readonly #cache: ResultCache | undefined;
  /** All true of the inputs as they are now. */
  readonly #results: Map<string, CachedResult>;
  #rewriter: Rewriter | undefined;
  #learned: string[] = [];
  #isUnsaved = false;

  constructor(settings: Settings, host: Host, inputs: Inputs) {
    this.settings = settings;
    this.#host = host;
    this.#inputs = inputs;
    this.tsconfig = settings.tsconfig && withSlashes(resolve(host.root, settings.tsconfig));
    this.#aliases = [...(host.aliases ?? [])];
    const resolver = new ImportResolver(host.root, this.tsconfig, this.#aliases);
    this.index = new SourceIndex(inputs, resolver);
    const folder = workFolder(host.root, inputs);
    if (!host.hasVirtualModules && host.linking !== "inline")
      this.store = new ModuleStore(`${folder}/.typeglass/${host.imageUrl ? "esm" : "script"}`, inputs);
    if (settings.cache !== false)
      this.#cache = new ResultCache(`${folder}/.cache/typeglass`, [host, settings], inputs, resolver.answers);
    this.#results = this.#cache?.read() ?? new Map();
  }

  /** Call with what `inputs.refresh()` returned. Says whether any result may now differ. */
  invalidate(changed: readonly string[]): boolean {
    const haveImportsMoved = this.index.resolver.refresh();
    if (changed.length === 0 && !haveImportsMoved) return false;
    this.#rewriter?.workspace.invalidate(changed);
    this.index.forget();
    this.#results.clear();
    return true;
  }

  /** Takes in what only the bundler could resolve. Says whether it is news. */
  learnAlias(specifier: string, path: string): boolean {
    if (this.#learned.includes(`${specifier} ${path}`)) return false;
    this.#learned = [...this.#learned, `${specifier} ${path}`].sort();
    this.#aliases.unshift({ find: specifier, replacement: path });
    this.#rewriter?.workspace.reset();
    this.index.forget();
    return true;
  }

  /** Undefined for a file that typeglass has nothing to do with. `others` are the build's files so far. */
  resultFor(script: Script, others: () => Iterable<Script>): FileResult | undefined {
    const source: SourceText = {
      ...script,
      settings: this.settings,
      inputs: this.#inputs,
      index: this.index,
    };
    const digest = digestOf(`${this.#learned}\0${script.markup ?? script.text}`);
    const known = this.#results.get(script.path);
    if (known?.digest === digest) {
      if (known.isHotFile) hotFilesOf(source).add(script.path);
      return known.result;
    }
    const work = workIn(source);
    const companions = (): string[] => {
      for (const { path, text } of others()) this.index.follow(path, text);
      return this.index.knownFiles();
    };
    const result = work && this.#loadRewriter().rewrite(source, work, companions);
    this.#results.set(script.path, {
      digest,
      result,
      isHotFile: hotFilesOf(source).has(script.path) || undefined,
    });
    // The scan alone is about as quick as checking a cache, so a project that never needed the compiler gets none.
    this.#isUnsaved ||= this.#rewriter !== undefined;
    return result;
  }

  save(): void {
    if (this.#isUnsaved) this.#cache?.write(this.#results);
    this.#isUnsaved = false;
  }

  #loadRewriter(): Rewriter {
    if (!this.#rewriter) {
      const loaded = createRequire(import.meta.url)("./rewrite/rewriter.js") as { Rewriter: typeof Rewriter };
      const options = { ...this.#host, tsconfig: this.tsconfig, aliases: this.#aliases, store: this.store };
      this.#rewriter = new loaded.Rewriter(options, this.#inputs);
    }
    return this.#rewriter;
  }
}
