// One compiler program for each tsconfig, kept between builds and remade only after an input changes.

import { posix } from "node:path";
import { reachableFrom } from "../../runtime/format/graph.js";
import { timed } from "../profile.js";
import { ts } from "../typescript.js";
import { type Alias, aliasedSpecifiers } from "./aliases.js";
import {
  bearsOnAllFiles,
  type FileText,
  fullTextOf,
  isAmbientFile,
  textBehind,
} from "./parsing/deferred-file.js";
import { createHost, type Host } from "./program/host.js";
import type { Inputs } from "./inputs.js";
import { createLazyChecker, MissingGlobals, NeededGlobals } from "./program/lazy-checker.js";
import { configurationsAbove, ProjectReferences } from "./references.js";
import { Revision } from "./program/revision.js";
import { SourceFiles } from "./parsing/source-files.js";
import { type ProgramInfo, targetsOf } from "./program/program-info.js";
import { type Configuration, defaultConfiguration, readConfiguration } from "./tsconfig.js";

/** An immutable view of a project. Anything computed from one may be cached on it in a WeakMap. */
export interface Snapshot {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly inputs: Inputs;
  /** Names the types of files that are in no package. */
  readonly root: string;
  /** Whether a source of a referenced project stands in for its output, which is what `importer` loads when it runs. */
  standsInForOutput(source: string, importer: string): boolean;
  /** Of every file. Unlike `program.getSourceFiles`, it parses none. */
  fileTexts(): FileText[];
  /** Those that a file's imports lead to, those that declare globals, and any whose text holds `mark`. */
  filesBearingOn(file: ts.SourceFile, mark: string): ts.SourceFile[];
}

export interface OpenFile {
  readonly snapshot: Snapshot;
  readonly sourceFile: ts.SourceFile;
}

/** A file in its program, before any type has been asked for. */
export interface LocatedFile {
  readonly revision: Revision;
  readonly programInfo: ProgramInfo;
  /** Use it inside `withGlobalsOnDemand`. */
  open(): OpenFile;
}

interface Project {
  readonly host: Host;
  readonly program: ts.Program;
  readonly revision: Revision;
  readonly programInfo: ProgramInfo;
  readonly needed: NeededGlobals;
  current?: { readonly snapshot: Snapshot; isUsable(): boolean };
  isOutdated?: boolean;
}

/** Runs `action` again whenever it turns out to need globals that were left out. It must be safe to abandon. */
export function withGlobalsOnDemand<Result>(action: () => Result): Result {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof MissingGlobals)) throw error;
    }
  }
}

/** Paths here are absolute and real, with forward slashes. */
export class Workspace {
  readonly #root: string;
  readonly #inputs: Inputs;
  readonly #tsconfig: string | undefined;
  readonly #files: SourceFiles;
  readonly #configurations = new Map<string | undefined, Configuration>();
  readonly #projects = new Map<Configuration, Project>();
  readonly #aliases: readonly Alias[];
  readonly #needed = new Map<string | undefined, NeededGlobals>();
  #references: ProjectReferences;

  /** `isForChecking` says that every file will be read, and for its attributes alone. See `SourceFiles`. */
  constructor(
    root: string,
    inputs: Inputs,
    tsconfig?: string,
    aliases: readonly Alias[] = [],
    isForChecking = false,
  ) {
    this.#aliases = aliases;
    this.#root = root;
    this.#inputs = inputs;
    this.#tsconfig = tsconfig;
    this.#files = new SourceFiles(inputs, isForChecking);
    this.#references = new ProjectReferences(inputs);
  }

  /** Call with what `inputs.refresh()` returned. */
  invalidate(changed: readonly string[]): void {
    if (changed.length === 0) return;
    for (const path of changed) this.#files.forget(path);
    // A path is listed twice if its kind or its real path changed as well as its text.
    const isOnlyEdits =
      new Set(changed).size === changed.length && changed.every((path) => this.#files.wasEdited(path));
    if (!isOnlyEdits) return this.reset();
    for (const project of this.#projects.values()) project.isOutdated = true;
  }

  /** Forgets all but the parsed files. */
  reset(): void {
    this.#configurations.clear();
    this.#projects.clear();
    this.#references = new ProjectReferences(this.#inputs);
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
  locate(path: string, text?: string, companions: () => Iterable<string> = () => []): LocatedFile {
    const project = this.#projectFor(path, text, companions);
    return {
      revision: project.revision,
      programInfo: project.programInfo,
      open: () => this.#openIn(project, path),
    };
  }

  /** Loads every file of globals at once, for a caller that cannot run inside `withGlobalsOnDemand`. */
  open(path: string, text?: string, companions: () => Iterable<string> = () => []): OpenFile {
    const project = this.#projectFor(path, text, companions);
    if (!project.needed.isAll) project.current = undefined;
    project.needed.isAll = true;
    return this.#openIn(project, path);
  }

  #projectFor(path: string, text: string | undefined, companions: () => Iterable<string>): Project {
    if (text !== undefined) this.#files.overlay(path, text);
    const configuration = this.#configurationFor(path);
    const last = this.#projects.get(configuration);
    const current = last?.isOutdated ? undefined : last;
    const placed = current?.program.getSourceFile(path);
    if (current && (placed && fullTextOf(placed)) === this.#files.textOf(path)) return current;
    const roots = new Set([...(current?.program.getRootFileNames() ?? configuration.files), path]);
    for (const each of companions())
      if (!roots.has(each) && this.#configurationFor(each) === configuration) roots.add(each);
    const project = timed("making the program", () =>
      this.#createProject(configuration, [...roots].sort(), last),
    );
    this.#projects.set(configuration, project);
    return project;
  }

  #openIn(project: Project, path: string): OpenFile {
    const placed = project.program.getSourceFile(path);
    // Its own declarations are read without a look-up, so they must have been merged with all the others.
    if (placed && isAmbientFile(placed) && !project.needed.isAll) {
      project.needed.isAll = true;
      project.current = undefined;
    }
    if (!project.current?.isUsable()) project.current = this.#createSnapshot(project);
    const { snapshot } = project.current;
    return { snapshot, sourceFile: snapshot.program.getSourceFile(path) as ts.SourceFile };
  }

  #createSnapshot({ program: placed, host, needed }: Project): NonNullable<Project["current"]> {
    const { program, checker, isUsable, openAmbientFiles } = createLazyChecker(placed, needed);
    const fileTexts = () => placed.getSourceFiles().map(textBehind);
    const filesBearingOn = ({ fileName }: ts.SourceFile, mark: string): ts.SourceFile[] => {
      const marked = placed.getSourceFiles().filter((file) => fullTextOf(file).includes(mark));
      const starts = [fileName, ...[...openAmbientFiles(), ...marked].map((file) => file.fileName)];
      const paths = reachableFrom(starts, (path) => targetsOf(path, host.imports));
      return [...paths].flatMap((path) => program.getSourceFile(path) ?? []);
    };
    const standsInForOutput = (source: string, importer: string): boolean =>
      [...host.projectsReadFromSource]
        .map((each) => this.#read(each).files)
        .some((files) => files.has(source) && !files.has(importer));
    return {
      snapshot: {
        program,
        checker,
        inputs: this.#inputs,
        root: this.#root,
        standsInForOutput,
        fileTexts,
        filesBearingOn,
      },
      isUsable,
    };
  }

  #createProject({ path, options }: Configuration, rootNames: string[], last: Project | undefined): Project {
    const referenced = path ? this.#references.below(path).map((each) => this.#read(each)) : [];
    const host =
      last?.host ??
      createHost(path ? posix.dirname(path) : this.#root, options, {
        files: this.#files,
        inputs: this.#inputs,
        alternativesTo: (specifier) => aliasedSpecifiers(specifier, this.#aliases, this.#root),
        referencedOptions: (file) => referenced.find(({ files }) => files.has(file))?.options,
        sourceOf: (...found) => (path ? this.#references.sourceOf(path, ...found) : undefined),
      });
    const program = ts.createProgram({ rootNames, options, host, oldProgram: last?.program });
    const ambientFiles = program
      .getSourceFiles()
      .flatMap((file) => (bearsOnAllFiles(file) ? file.fileName : []));
    const jsxNames = [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace];
    const needed = this.#needed.get(path) ?? new NeededGlobals();
    this.#needed.set(path, needed);
    return {
      host,
      program,
      needed,
      revision: new Revision(program, host.imports, last?.revision),
      programInfo: {
        project: path ?? "",
        ambientFiles,
        imports: host.imports,
        jsxNames: jsxNames.flatMap((name) => name?.split(".")[0] ?? []),
      },
    };
  }

  #candidatesFor(file: string): string[] {
    return this.#tsconfig ? [this.#tsconfig] : configurationsAbove(file, this.#inputs);
  }

  /** The nearest tsconfig, or one that it references, that includes the file; failing that, the one for strays. */
  #configurationFor(file: string): Configuration {
    const [nearest] = this.#candidatesFor(file);
    if (!nearest) return this.#read(undefined);
    const family = this.#withReferences(nearest);
    return (
      family.find((configuration) => configuration.files.has(file)) ??
      this.#read(this.#references.forStrayFile(nearest))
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
