// One compiler program for each tsconfig, kept between builds and remade only after an input changes.

import { posix } from "node:path";
import { reachableFrom } from "../../runtime/format/graph.js";
import { ts } from "../typescript.js";
import { createHost, SourceFiles } from "./host.js";
import type { Inputs } from "./inputs.js";
import {
  type Configuration,
  configurationsAbove,
  defaultConfiguration,
  readConfiguration,
} from "./tsconfig.js";

/** An immutable view of a project. Anything computed from one may be cached on it in a WeakMap. */
export interface Snapshot {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly inputs: Inputs;
  /** Names the types of files that are in no package. */
  readonly root: string;
}

export interface OpenFile {
  readonly snapshot: Snapshot;
  readonly sourceFile: ts.SourceFile;
}

/** Paths here are absolute and real, with forward slashes. */
export class Workspace {
  readonly #root: string;
  readonly #inputs: Inputs;
  readonly #tsconfig: string | undefined;
  readonly #files: SourceFiles;
  readonly #configurations = new Map<string | undefined, Configuration>();
  readonly #snapshots = new Map<Configuration, Snapshot>();

  constructor(root: string, inputs: Inputs, tsconfig?: string) {
    this.#root = root;
    this.#inputs = inputs;
    this.#tsconfig = tsconfig;
    this.#files = new SourceFiles(inputs);
  }

  /** Call with what `inputs.refresh()` returned. */
  invalidate(changed: readonly string[]): void {
    if (changed.length === 0) return;
    for (const path of changed) this.#files.dropOverlay(path);
    this.#configurations.clear();
    this.#snapshots.clear();
  }

  /** The files that the root's tsconfig and its references include. Empty with no tsconfig. */
  includedFiles(): string[] {
    const [nearest] = this.#candidatesFor(posix.join(this.#root, "index.ts"));
    const configurations = nearest ? this.#withReferences(nearest) : [];
    return [...new Set(configurations.flatMap((configuration) => [...configuration.files]))];
  }

  /**
   * `text` is what the bundler holds, where that may differ from the disk. `companions` are other files that
   * will be opened soon: those outside the tsconfig's `include` join now, so that each does not cost a program.
   */
  open(path: string, text?: string, companions: () => Iterable<string> = () => []): OpenFile {
    if (text !== undefined) this.#files.overlay(path, text);
    const configuration = this.#configurationFor(path);
    let snapshot = this.#snapshots.get(configuration);
    const known = snapshot?.program.getSourceFile(path);
    if (!snapshot || !known || known.text !== this.#files.textOf(path)) {
      const others = [...companions()].filter((each) => this.#configurationFor(each) === configuration);
      const roots = new Set([
        ...(snapshot?.program.getRootFileNames() ?? configuration.files),
        path,
        ...others,
      ]);
      snapshot = this.#createSnapshot(configuration, [...roots].sort());
      this.#snapshots.set(configuration, snapshot);
    }
    return { snapshot, sourceFile: snapshot.program.getSourceFile(path) as ts.SourceFile };
  }

  #createSnapshot({ path, options }: Configuration, rootNames: string[]): Snapshot {
    const folder = path ? posix.dirname(path) : this.#root;
    const host = createHost(folder, this.#files, this.#inputs);
    const program = ts.createProgram({ rootNames, options, host });
    return { program, checker: program.getTypeChecker(), inputs: this.#inputs, root: this.#root };
  }

  #candidatesFor(file: string): string[] {
    return this.#tsconfig ? [this.#tsconfig] : configurationsAbove(file, this.#inputs);
  }

  /** The nearest tsconfig, or one that it references, that includes the file; failing that, the nearest with files. */
  #configurationFor(file: string): Configuration {
    const [nearest] = this.#candidatesFor(file);
    if (!nearest) return this.#read(undefined);
    const family = this.#withReferences(nearest);
    return (
      family.find((configuration) => configuration.files.has(file)) ??
      family.find((configuration) => configuration.files.size > 0) ??
      family[0]
    );
  }

  #withReferences(path: string): Configuration[] {
    const exists = (each: string): boolean => this.#inputs.kinds.of(each) === "file";
    const paths = reachableFrom([path], (each) => this.#read(each).references.filter(exists));
    return [...paths].map((each) => this.#read(each));
  }

  #read(path: string | undefined): Configuration {
    let configuration = this.#configurations.get(path);
    if (!configuration) {
      configuration = path ? readConfiguration(path, this.#inputs) : defaultConfiguration();
      this.#configurations.set(path, configuration);
    }
    return configuration;
  }
}
