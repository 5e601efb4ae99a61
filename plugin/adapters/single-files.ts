// For tools that hand over one file at a time and never say where a build starts or ends: loaders, Jest and Bun's
// runtime. Such a tool asks again only for a file whose named dependencies changed, so those are checked at each call.

import { posix } from "node:path";
import { fingerprintOf } from "../../compiler/project/fingerprints.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { FileResult } from "../file-result.js";
import type { Host } from "../host.js";
import { Session } from "../session.js";

const QUIET_TIME = 300;

export interface Dependencies {
  readonly files: readonly string[];
  /** Settings that would count if they existed. */
  readonly missing: readonly string[];
  /** Where a new source file would count. */
  readonly folders: readonly string[];
}

export class SingleFiles {
  readonly session: Session;
  readonly #fingerprints = new Map<string, string | undefined>();
  #saving: NodeJS.Timeout | undefined;

  constructor(options: Options, host: Host) {
    this.session = new Session(options, host);
    process.once("exit", () => this.session.close());
  }

  /** For a process that does not outlive an edit. Without `text`, the file is read from the disk. */
  rewrite(path: string, text?: string): FileResult | undefined {
    const result = this.session.transform(path, text);
    // A worker may be killed without warning, so the cache cannot wait for the exit.
    this.#saving = this.#saving?.refresh() ?? setTimeout(() => this.session.save(), QUIET_TIME).unref();
    return result;
  }

  /** Takes in any edit that bears on the file first. */
  rewriteCurrent(
    path: string,
    text?: string,
  ): { result: FileResult | undefined; dependencies: Dependencies } {
    const { session } = this;
    if (!session.importsOf(path).files.every(this.#isFileCurrent)) session.refresh();
    const compute = () => {
      const result = this.rewrite(path, text);
      return { result, dependencies: this.#dependenciesOf(path, result) };
    };
    const first = compute();
    const { files, missing, folders } = first.dependencies;
    const isCurrent =
      [...files, ...missing].every(this.#isFileCurrent) && folders.every(this.#isFolderCurrent);
    return !isCurrent && session.refresh() ? compute() : first;
  }

  /**
   * A file with nothing to rewrite can only get something from its imports, as when a function comes to take a type.
   * Any other may also depend on a global, a coding or a setting, which any file of the project can hold.
   */
  #dependenciesOf(path: string, result: FileResult | undefined): Dependencies {
    const { texts, listings } = this.session.inputs;
    const { files: imported, isComplete } = this.session.importsOf(path);
    // A package's manifest stands for all its files.
    const isNamed = (each: string): boolean => !isInDependency(each) || each.endsWith("/package.json");
    if (!result && isComplete) {
      const manifest = posix.join(this.session.root, "package.json");
      const settings = texts.of(manifest) === undefined ? [] : [manifest];
      return { files: [...imported.filter(isNamed), ...settings], missing: [], folders: [] };
    }
    const asked = [...texts.keys()].filter(isNamed);
    const isInProject = (each: string): boolean =>
      `${each}/`.startsWith(`${this.session.root}/`) && !isInDependency(`${each}/`);
    return {
      files: asked.filter((each) => texts.get(each) !== undefined),
      missing: asked.filter((each) => texts.get(each) === undefined && isInProject(each)),
      folders: [...listings.keys()].filter(isInProject),
    };
  }

  readonly #isFileCurrent = (path: string): boolean => {
    const { texts } = this.session.inputs;
    return this.#isUntouched(path) || texts.ask(path) === texts.of(path);
  };

  readonly #isFolderCurrent = (path: string): boolean => {
    const { inputs } = this.session;
    return (
      this.#isUntouched(path) ||
      !inputs.differInSources(path, inputs.listings.of(path), inputs.listings.ask(path))
    );
  };

  #isUntouched(path: string): boolean {
    const [before, now] = [this.#fingerprints.get(path), fingerprintOf(path)];
    this.#fingerprints.set(path, now);
    return now !== undefined && now === before;
  }
}
