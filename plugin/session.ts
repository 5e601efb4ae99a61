// What every adapter drives: one project, over any number of builds. It is synchronous throughout, because
// Node's loader hooks are.

import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, ProblemError } from "../compiler/diagnostics/diagnostic.js";
import { locationIn } from "../compiler/diagnostics/location.js";
import { printProfile, timed } from "../compiler/profile.js";
import { COMPONENT_FILE, componentBehind, scriptOf } from "../compiler/project/components.js";
import { Inputs, pathsIn, withSlashes } from "../compiler/project/inputs.js";
import { isInDependency } from "../compiler/project/packages.js";
import { type Options, resolveSettings, type Settings } from "../compiler/settings/settings.js";
import { IMAGE_URL } from "../emitters/definition.js";
import type { LinkedModule } from "../emitters/linker.js";
import { isTracked } from "./cache/results.js";
import { forComponents } from "./component-result.js";
import type { FileResult } from "./file-result.js";
import type { Host } from "./host.js";
import { Pipeline, type Script } from "./pipeline.js";
import { judgeProtocols } from "./protocols/filter.js";
import { specifiersIn } from "./scan/imports.js";
import type { UnresolvedImport } from "./scan/source-index.js";
import { DECLARATION_FILE, SOURCE_FILE, SOURCE_OR_COMPONENT } from "./source-kinds.js";

interface Served {
  /** As the bundler gave it. */
  readonly text: string;
  readonly savedText: string | undefined;
  readonly result: FileResult | undefined;
}

function scriptIn(path: string, text: string): Script | undefined {
  if (!COMPONENT_FILE.test(path)) return { path, text };
  const script = scriptOf(path, text);
  return script && { ...script, markup: text };
}

export class Session {
  readonly inputs = new Inputs();
  readonly root: string;
  readonly #options: Options;
  readonly #host: Host;
  /** The files of this build. A dev server's one build never ends. */
  readonly #served = new Map<string, Served>();
  readonly #reported = new Set<string>();
  /** Generated modules by specifier: the current ones, and those from before the last edit, which a browser may still ask for. */
  #modules = [new Map<string, LinkedModule>(), new Map<string, LinkedModule>()];
  readonly #delivered = new WeakMap<FileResult, FileResult>();
  #pipeline: Pipeline | undefined;
  #areSettingsCurrent = false;
  #firstToFail: string | undefined;

  constructor(options: Options, host: Host) {
    this.root = this.inputs.realPaths.of(withSlashes(resolve(host.root)));
    this.#options = options;
    this.#host = { ...host, root: this.root };
  }

  /** Call it before each build. */
  begin(): void {
    this.refresh();
    this.#served.clear();
    this.#reported.clear();
    this.#pipeline?.store?.release();
  }

  /** Looks at the disk again. Says whether any result may now differ. */
  refresh(): boolean {
    const changes = timed("looking for changes", () => this.inputs.takeChanges());
    const changed = pathsIn(changes);
    if (!this.#pipeline?.invalidate(changes) && changed.length === 0) return false;
    this.#areSettingsCurrent &&= changed.every(isTracked);
    this.#firstToFail = undefined;
    if (this.#modules[0].size > 0) this.#modules = [new Map(), this.#modules[0]];
    return true;
  }

  /** Undefined for a file that typeglass has nothing to do with. Without `given`, the text is read from the disk. */
  transform(file: string, given?: string): FileResult | undefined {
    const path = this.#realPath(file);
    const savedText = this.inputs.texts.of(path);
    const text = given?.replace(/^\uFEFF/, "") ?? savedText;
    if (text === undefined) return undefined;
    // Listed before it is computed, so that a new program includes this file with this text.
    this.#served.set(path, { text, savedText, result: undefined });
    const raw = this.#attempt(path, text, text === savedText);
    if (!raw?.output) this.#pipeline?.store?.putNothing(path);
    const result = raw && this.#deliver(path, raw);
    this.#served.set(path, { text, savedText, result });
    return result;
  }

  /** Transforms a file and those of the project that its imports lead to, so that one run finds every fault. */
  transformAllBelow(file: string): Diagnostic[] {
    const path = this.#realPath(file);
    const own = this.transform(path)?.diagnostics ?? [];
    const below = this.#pipeline?.index.filesBelow(path, this.inputs.texts.of(path) ?? "") ?? [];
    const isDue = (each: string): boolean =>
      SOURCE_FILE.test(each) &&
      !DECLARATION_FILE.test(each) &&
      !isInDependency(each) &&
      !this.#served.has(each);
    return [...own, ...below.filter(isDue).flatMap((each) => this.transform(each)?.diagnostics ?? [])];
  }

  /** The file and all that its imports lead to. It is not complete while one of its own paths leads nowhere. */
  importsOf(file: string): { files: string[]; isComplete: boolean } {
    const path = this.#realPath(file);
    const [index, text] = [this.#pipelineIfSound()?.index, this.inputs.texts.of(path) ?? ""];
    const script = scriptIn(path, text);
    if (!index || !script) return { files: [path], isComplete: index !== undefined };
    const isFound = (specifier: string) =>
      !/^([.~#]|@\/)/.test(specifier) || index.resolver.resolve(path, specifier);
    const below = index.filesBelow(script.path, script.text).map((each) => componentBehind(each) ?? each);
    return { files: below, isComplete: specifiersIn(script.text).every(isFound) };
  }

  hasServed(file: string): boolean {
    return this.#served.has(this.#realPath(file));
  }

  /** Those of a file that has been transformed. */
  diagnosticsOf(path: string): readonly Diagnostic[] {
    return this.#served.get(path)?.result?.diagnostics ?? [];
  }

  /** The files of this build that have no error so far. */
  soundFiles(): string[] {
    const hasError = ({ result }: Served) => result?.diagnostics.some(({ severity }) => severity === "error");
    return [...this.#served].flatMap(([path, served]) => (hasError(served) ? [] : [path]));
  }

  /** After `refresh`: the files that were not edited themselves, but whose result is no longer what was served. */
  staleFiles(): string[] {
    const before = new Map(this.#served);
    for (const [path, served] of before) {
      const savedText = this.inputs.texts.of(path);
      if (savedText === served.savedText) continue;
      if (savedText === undefined) this.#served.delete(path);
      else this.#served.set(path, { text: savedText, savedText, result: undefined });
    }
    const essence = (result?: FileResult) => [result?.output?.code, result?.diagnostics ?? []];
    return [...this.#served].flatMap(([path, { text, savedText }]) => {
      const old = before.get(path) as Served;
      const result = this.transform(path, text);
      const isSame = result === old.result || isDeepStrictEqual(essence(result), essence(old.result));
      return isSame || savedText !== old.savedText ? [] : [path];
    });
  }

  /** The code of one of the modules that a transformed file imports. */
  load(specifier: string): string | undefined {
    const module = this.#modules[0].get(specifier) ?? this.#modules[1].get(specifier);
    return module && this.#finish(module.code);
  }

  /** Leaves out what this build has already reported: a fault of the project shows in every file. */
  unreported(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ message, location: { file, line, column } }) => {
      const key = `${file}:${line}:${column} ${message}`;
      return !this.#reported.has(key) && this.#reported.add(key);
    });
  }

  /** The faults that involve several files, such as two conformances of one type. Call it at the end of a build. */
  judge(): Diagnostic[] {
    const facts = [...this.#served.keys()]
      .sort()
      .flatMap((path) => this.#served.get(path)?.result?.facts ?? []);
    return [...(this.#pipeline?.settings.remarks ?? []), ...judgeProtocols(facts)];
  }

  /** Writes the cache, and deletes the generated modules that are no longer needed. */
  save(): void {
    this.#pipeline?.save();
    printProfile(this.root, this.#host.findings === "only" ? "availability, in the background" : "");
  }

  /** Call it once the bundler has read all that it was given. */
  close(): void {
    this.save();
    this.#pipeline?.store?.release();
  }

  /** Imports below this file that neither TypeScript's rules nor a known alias explain. Each is given once. */
  unresolvedBelow(file: string, text: string): UnresolvedImport[] {
    const script = scriptIn(this.#realPath(file), text.replace(/^\uFEFF/, ""));
    const index = this.#pipelineIfSound()?.index;
    if (script) timed("scanning", () => index?.follow(script.path, script.text));
    return index?.takeUnresolved() ?? [];
  }

  learnAlias(specifier: string, file: string): boolean {
    return this.#pipelineIfSound()?.learnAlias(specifier, withSlashes(file)) ?? false;
  }

  /** A file's text on disk, as of the last refresh. */
  savedText(file: string): string | undefined {
    return this.inputs.texts.of(this.#realPath(file));
  }

  /** The results of these files, or of all, in this build. */
  resultsOf(files: readonly string[] = [...this.#served.keys()]): FileResult[] {
    const sources = files.filter((file) => SOURCE_OR_COMPONENT.test(file));
    return sources.flatMap((file) => this.#served.get(this.#realPath(file))?.result ?? []);
  }

  /** Undefined while one of them is bad. */
  settings(): Settings | undefined {
    return this.#pipelineIfSound()?.settings;
  }

  /** The tsconfig that the settings name for every file, if they do. */
  tsconfig(): string | undefined {
    return this.#pipelineIfSound()?.tsconfig;
  }

  #realPath(file: string): string {
    return this.#host.hasRealPaths ? withSlashes(file) : this.inputs.realPaths.of(withSlashes(file));
  }

  #currentPipeline(): Pipeline {
    if (!this.#pipeline || !this.#areSettingsCurrent) {
      const settings = timed("reading the settings", () =>
        resolveSettings(this.root, this.#options, this.inputs),
      );
      if (!this.#pipeline || !isDeepStrictEqual(settings, this.#pipeline.settings)) {
        this.#pipeline?.store?.release();
        this.#pipeline = new Pipeline(settings, this.#host, this.inputs);
      }
      this.#areSettingsCurrent = true;
    }
    return this.#pipeline;
  }

  /** A bad setting is left for `transform` to report. */
  #pipelineIfSound(): Pipeline | undefined {
    try {
      return this.#currentPipeline();
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  #attempt(path: string, text: string, isSaved: boolean): FileResult | undefined {
    const script = scriptIn(path, text);
    const others = () => [...this.#served].flatMap(([each, served]) => scriptIn(each, served.text) ?? []);
    try {
      return script && this.#currentPipeline().resultFor(script, isSaved, others);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      // A fault of the project, not of a call: it is shown where its first note points.
      const fallback = (this.#firstToFail ??= path);
      const diagnostics = error.problems.map(({ notes: [first, ...notes], ...problem }) => ({
        ...problem,
        location: first?.location ?? locationIn(fallback, this.inputs.texts.of(fallback) ?? "", 0, 0),
        notes,
      }));
      return { modules: [], diagnostics, facts: [] };
    }
  }

  /** Makes the modules that a result imports ready to be loaded. */
  #deliver(path: string, raw: FileResult): FileResult {
    const store = this.#pipeline?.store;
    if (!store) for (const module of raw.modules) this.#modules[0].set(module.specifier, module);
    else if (raw.output) timed("writing generated modules", () => store.put(path, raw.modules, this.#finish));
    let result = this.#delivered.get(raw);
    if (!result) {
      const { output, ...rest } = forComponents(raw, path, this.inputs);
      result = { ...rest, output: output && { ...output, code: this.#finish(output.code) } };
      this.#delivered.set(raw, result);
    }
    return result;
  }

  readonly #finish = (code: string): string => code.replaceAll(IMAGE_URL, this.#host.imageUrl ?? IMAGE_URL);
}
