// The hooks that Rollup, Rolldown and Vite have in common.

import { isAbsolute } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { isInDependency } from "../../compiler/project/packages.js";
import { ABI_SPECIFIER, MODULE_PREFIX } from "../../emitters/linker.js";
import { folderWithTypeglass } from "../disk/folders.js";
import type { FileResult } from "../file-result.js";
import { type ParsedModule, StandaloneChunks } from "../protocols/standalone-chunks.js";
import type { Session } from "../session.js";
import { SOURCE_OR_COMPONENT } from "../source-kinds.js";
import { InputWatcher } from "./input-watcher.js";
import { describeAll, errorsAmong, warningsAmong } from "./report.js";
import { Trigger, WatchList } from "./watch-list.js";

/** Stands for the chunk's URL until the output's format is known. Quoting escapes `<`, so no user's text holds it. */
export const PENDING_URL = '"<typeglassurl>"';

const VIRTUAL_PREFIX = `\0${MODULE_PREFIX}`;

/** An import of the file's text or address, or of a block that Vue or Svelte has already cut out of it. */
const NOT_THE_SOURCE = /(^|&)(raw|url|worker|sharedworker|vue|svelte)(&|$)/;

interface Resolved {
  readonly id: string;
  readonly external?: unknown;
}

/** As much of the three tools' plugin contexts as is used here. */
export interface Context {
  readonly meta: { readonly watchMode: boolean };
  resolve(specifier: string, importer?: string): Promise<Resolved | null>;
  addWatchFile(path: string): void;
  getWatchFiles?(): string[];
  emitFile(chunk: { type: "chunk"; id: string }): string;
  warn(message: string): void;
  error(error: {
    message: string;
    id: string;
    loc: { file: string; line: number; column: number };
    watchFiles?: string[];
  }): never;
}

/** The file behind a module's id, if it is one that can hold TypeScript. */
export function sourceOf(id: string): string | undefined {
  const [path, query = ""] = id.split("?");
  return SOURCE_OR_COMPONENT.test(path) && isAbsolute(path) && !NOT_THE_SOURCE.test(query) ? path : undefined;
}

export class RollupHooks {
  readonly session: Session;
  readonly #trigger: Trigger;
  readonly #watchList: WatchList;
  readonly #watcher: InputWatcher;
  readonly #onAlias: ((specifier: string, path: string) => void) | undefined;
  /** The modules that were last left as they were. */
  readonly #untouched = new Set<string>();
  #errors: Diagnostic[] = [];
  #chunks: StandaloneChunks | undefined;
  #learning: Promise<unknown> = Promise.resolve();

  constructor(session: Session, onAlias?: (specifier: string, path: string) => void) {
    this.#onAlias = onAlias;
    this.session = session;
    this.#watchList = new WatchList(session);
    this.#trigger = new Trigger(session);
    this.#watcher = new InputWatcher(session, this.#trigger.pull);
  }

  /** `isSplit`: the output is ES modules in several chunks. */
  buildStart(isSplit: boolean): void {
    this.#watcher.stop();
    this.session.begin();
    this.#watchList.restart();
    this.#errors = [];
    this.#chunks = isSplit ? new StandaloneChunks() : undefined;
  }

  async resolveId(context: Context, id: string, importer: string | undefined) {
    if (id.startsWith(MODULE_PREFIX)) return { id: `\0${id}`, moduleSideEffects: false };
    if (id !== ABI_SPECIFIER) return null;
    // Generated modules lie nowhere, and a file that calls a library's generic function may not see typeglass.
    const { root, inputs } = this.session;
    const home = `${folderWithTypeglass(root, inputs) ?? OWN_FOLDER}/package.json`;
    const main = await context.resolve("typeglass", home);
    const own = importer && !importer.startsWith("\0") ? await context.resolve(id, importer) : null;
    const found = own ?? (await context.resolve(id, home));
    // A library that leaves typeglass out of its bundle means all of it.
    if (main?.external && main.id === "typeglass") return { id, external: true };
    return found && { ...found, external: Boolean(found.external) };
  }

  load(id: string): string | null {
    return (id.startsWith(VIRTUAL_PREFIX) && this.session.load(id.slice(1))) || null;
  }

  /** Reports warnings, and leaves errors to the caller. */
  async rewrite(context: Context, path: string, text: string): Promise<FileResult | undefined> {
    await this.#learnAliases(context, path, text);
    const result = this.session.transform(path, text);
    for (const warning of warningsAmong(result?.diagnostics ?? []))
      context.warn(describeAll([warning], this.session.root));
    return result;
  }

  /** For a build: it goes on to the other files, so that one run shows every error. */
  async transform(context: Context, text: string, id: string) {
    const path = sourceOf(id);
    const result = path ? await this.rewrite(context, path, text) : undefined;
    this.#errors.push(...this.session.unreported(errorsAmong(result?.diagnostics ?? [])));
    // Rollup takes no more names once a build has failed.
    this.#nameWatchFiles(context);
    if (result?.output) this.#untouched.delete(id);
    else this.#untouched.add(id);
    return result?.output ?? null;
  }

  /** Rollup reuses a module whose own text is the same. That is right only if we had, and have, nothing to do with it. */
  shouldTransformAgain(id: string): true | null {
    const path = sourceOf(id);
    return path && (!this.#untouched.has(id) || this.session.transform(path)) ? true : null;
  }

  moduleParsed(context: Context, module: ParsedModule): void {
    for (const id of this.#chunks?.add(module) ?? []) context.emitFile({ type: "chunk", id });
  }

  buildEnd(context: Context, failure: Error | undefined): void {
    const { session } = this;
    session.save();
    this.#nameWatchFiles(context);
    if (context.meta.watchMode) this.#watcher.resume();
    const judged = session.judge();
    for (const warning of warningsAmong(judged)) context.warn(describeAll([warning], session.root));
    const errors = [...this.#errors, ...errorsAmong(judged)];
    if (errors.length > 0 && !failure) this.fail(context, errors);
  }

  fail(context: Context, errors: readonly Diagnostic[]): never {
    const { file, line, column } = errors[0].location;
    context.error({
      message: describeAll(errors, this.session.root),
      id: file,
      loc: { file, line, column: column - 1 },
      // After an error at the very end of a build, Rollup watches only what the error names.
      watchFiles: context.getWatchFiles?.(),
    });
  }

  /** Both replacements are as long as what they replace, so the source map stays right. */
  renderChunk(code: string, format: string) {
    const url = format === "es" ? "import.meta.url " : "undefined       ";
    const finished = code.replace(/["'`]<typeglassurl>["'`]/g, url);
    return finished === code ? null : { code: finished, map: null };
  }

  close(): void {
    this.#watcher.stop();
  }

  #nameWatchFiles(context: Context): void {
    const files = context.meta.watchMode
      ? this.#watchList.takeNew().filter((path) => !isInDependency(path))
      : [];
    if (files.length === 0) return;
    this.#trigger.create();
    for (const path of [this.#trigger.path, ...files]) context.addWatchFile(path);
  }

  /** Other plugins may resolve imports in ways of their own. One file at a time, so that none overtakes an answer. */
  #learnAliases(context: Context, path: string, text: string): Promise<unknown> {
    const { session } = this;
    const learn = async (): Promise<void> => {
      const answers = await Promise.all(
        session.unresolvedBelow(path, text).map(async ({ importer, specifier }) => {
          const found = await context.resolve(specifier, importer).catch(() => null);
          const file = found && sourceOf(found.id);
          return file && session.inputs.kinds.of(file) === "file" ? [{ specifier, file }] : [];
        }),
      );
      const isNews = answers.flat().map(({ specifier, file }) => session.learnAlias(specifier, file));
      for (const { specifier, file } of answers.flat()) this.#onAlias?.(specifier, file);
      if (isNews.includes(true)) await learn();
    };
    return (this.#learning = this.#learning.then(learn, learn));
  }
}
