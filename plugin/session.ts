// What every adapter drives: one project, over any number of builds. It is synchronous throughout, because
// Node's loader hooks are.

import { createRequire } from "node:module";
import { posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Diagnostic, ProblemError } from "../compiler/diagnostics/diagnostic.js";
import { locationIn } from "../compiler/diagnostics/location.js";
import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { foldersUpFrom } from "../compiler/project/packages.js";
import { type Options, resolveSettings, type Settings } from "../compiler/settings/settings.js";
import { withImageUrl } from "../emitters/definition.js";
import { wantsAvailabilityPass } from "./availability/filter.js";
import type { FileResult, SourceText } from "./file-result.js";
import { judgeProtocols, wantsProtocolPass } from "./protocols/filter.js";
import type { Rewriter, Work } from "./rewrite/rewriter.js";
import { SourceIndex } from "./scan/source-index.js";

export const SOURCE_FILE = /\.([cm]?ts|tsx)$/;

const OWN_FOLDER = withSlashes(fileURLToPath(new URL("../..", import.meta.url)));

/** What the adapter knows about its tool. */
export interface Host {
  readonly root: string;
  /** False where modules are loaded one by one, as by a dev server or by Node. */
  readonly isBundled: boolean;
  /** Modules may be replaced while the program runs. */
  readonly isHot?: boolean;
  /** The output is an ES module, so an image can know its URL. */
  readonly hasImportMeta: boolean;
}

export interface GeneratedModule {
  readonly code: string;
  /** A folder from which `typeglass/abi` resolves. */
  readonly resolveFolder: string;
}

export class Session {
  readonly inputs = new Inputs();
  readonly #options: Options;
  readonly #host: Host;
  readonly #root: string;
  readonly #results = new Map<string, FileResult>();
  readonly #modules = new Map<string, GeneratedModule>();
  #settings: Settings | undefined;
  #index: SourceIndex | undefined;
  #rewriter: Rewriter | undefined;

  constructor(options: Options, host: Host) {
    this.#options = options;
    this.#host = host;
    this.#root = this.inputs.realPaths.of(withSlashes(resolve(host.root)));
  }

  /** Call it before each build. Returns the inputs that changed since the last. */
  refresh(): string[] {
    const changed = this.inputs.refresh();
    this.#index?.forget();
    this.#rewriter?.workspace.invalidate(changed);
    if (changed.length > 0) this.#settings = undefined;
    return changed;
  }

  /** Undefined for a file that typeglass has nothing to do with. */
  transform(file: string, text: string): FileResult | undefined {
    const path = this.inputs.realPaths.of(withSlashes(file));
    this.#results.delete(path);
    const result = this.#attempt(path, text);
    if (!result) return undefined;
    this.#results.set(path, result);
    const finish = this.#host.hasImportMeta ? withImageUrl : (code: string) => code;
    const resolveFolder = this.#folderWithTypeglass(path);
    for (const { specifier, code } of result.modules) {
      if (!this.#modules.has(specifier)) this.#modules.set(specifier, { code: finish(code), resolveFolder });
    }
    return { ...result, output: result.output && { ...result.output, code: finish(result.output.code) } };
  }

  /** One of the modules that a transformed file imports. */
  load(specifier: string): GeneratedModule | undefined {
    return this.#modules.get(specifier);
  }

  /** What only the whole build shows. It also ends the build: the next one starts with no files. */
  finish(): Diagnostic[] {
    const facts = [...this.#results.keys()].sort().flatMap((path) => this.#results.get(path)?.facts ?? []);
    this.#results.clear();
    return judgeProtocols(facts);
  }

  /** Every file that was read. Any of them may bear on any result. */
  filesRead(): string[] {
    return [...this.inputs.texts].filter(([, text]) => text !== undefined).map(([path]) => path);
  }

  #attempt(path: string, text: string): FileResult | undefined {
    try {
      return this.#rewrite(path, text);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      // A fault of the project, not of a call: it is shown where its first note points.
      const diagnostics = error.problems.map(({ notes: [first, ...notes], ...problem }) => ({
        ...problem,
        location: first?.location ?? locationIn(path, text, 0, 0),
        notes,
      }));
      return { modules: [], diagnostics, facts: [] };
    }
  }

  #rewrite(path: string, text: string): FileResult | undefined {
    const settings = (this.#settings ??= resolveSettings(this.#root, this.#options, this.inputs));
    const tsconfig = settings.tsconfig && withSlashes(resolve(this.#root, settings.tsconfig));
    const index = (this.#index ??= new SourceIndex(this.inputs, tsconfig));
    const source: SourceText = { path, text, settings, inputs: this.inputs, index };
    const work: Work = {
      calls: index.candidateCalls(path, text),
      reflect: /@reflect\b/.test(text),
      protocols: wantsProtocolPass(source),
      availability: wantsAvailabilityPass(source),
    };
    if (
      work.calls !== "all" &&
      work.calls.size === 0 &&
      !work.reflect &&
      !work.protocols &&
      !work.availability
    )
      return undefined;

    if (!this.#rewriter) {
      const loaded = createRequire(import.meta.url)("./rewrite/rewriter.js") as { Rewriter: typeof Rewriter };
      const { isBundled, isHot = false } = this.#host;
      this.#rewriter = new loaded.Rewriter({ root: this.#root, tsconfig, isBundled, isHot }, this.inputs);
    }
    return this.#rewriter.rewrite(source, work);
  }

  /** A file may call a library's generic function and not depend on typeglass itself. It then gets this copy. */
  #folderWithTypeglass(path: string): string {
    const hasIt = (folder: string) =>
      this.inputs.kinds.of(posix.join(folder, "node_modules/typeglass")) === "folder";
    return [...foldersUpFrom(posix.dirname(path))].find(hasIt) ?? OWN_FOLDER;
  }
}
