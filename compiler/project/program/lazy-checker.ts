// A checker that starts without the DOM, Node's types and other files of globals. Such a file can change an answer only
// if one of its names is looked up. When that happens the work is abandoned, and done again by a checker that has it.

import { createChecker, globalsOf, hasAugmentations } from "../../internals.js";
import { timed } from "../../profile.js";
import { ts } from "../../typescript.js";
import { fullFileOf, isAmbientFile, previewBehind } from "../parsing/deferred-file.js";

/** The checker looks these up while it starts, before anything can watch it. */
export const STARTING_GLOBALS = [
  ..."globalThis undefined IArguments Array ReadonlyArray Object Function CallableFunction".split(" "),
  ..."NewableFunction String Number Boolean RegExp ThisType".split(" "),
];

/** A restart loses what the checker had worked out, so after this many the checker is given every file. */
const MOST_RESTARTS = 8;

export class MissingGlobals extends Error {}

/** The files of globals that a project has turned out to need. It outlasts the project's programs. */
export class NeededGlobals {
  isAll = false;
  readonly paths = new Set<string>();
  #restarts = 0;

  /** Throws, so that `withGlobalsOnDemand` starts again with these files. Without `files`, all are needed. */
  demand(files?: readonly ts.SourceFile[]): never {
    this.isAll ||= !files || ++this.#restarts > MOST_RESTARTS;
    for (const { fileName } of files ?? []) this.paths.add(fileName);
    throw new MissingGlobals();
  }
}

export interface LazyChecker {
  /** It gives parsed files, never their stand-ins. */
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  openAmbientFiles(): readonly ts.SourceFile[];
  /** False once the checker has been abandoned. */
  isUsable(): boolean;
}

function declarersOf(files: Iterable<ts.SourceFile>): Map<string, ts.SourceFile[]> {
  const declarers = new Map<string, ts.SourceFile[]>();
  for (const file of files) {
    for (const name of previewBehind(file)?.globals ?? [])
      if (!declarers.get(name)?.push(file)) declarers.set(name, [file]);
  }
  return declarers;
}

function filesToLeaveOut(ambient: readonly ts.SourceFile[], needed: NeededGlobals): Set<ts.SourceFile> {
  // Merging an augmentation can look up any name while the checker starts.
  if (needed.isAll || ambient.some((file) => !previewBehind(file) && hasAugmentations(file)))
    return new Set();
  const optional = ambient.filter(previewBehind);
  const declarers = declarersOf(optional);
  const loaded = new Set([
    ...optional.filter(({ fileName }) => needed.paths.has(fileName)),
    ...STARTING_GLOBALS.flatMap((name) => declarers.get(name) ?? []),
  ]);
  for (const file of loaded) {
    for (const name of previewBehind(file)?.augmented ?? [])
      for (const other of declarers.get(name) ?? []) loaded.add(other);
  }
  return new Set(optional.filter((file) => !loaded.has(file)));
}

/** `onLookUp` gets no name when the whole table is read, as for `typeof globalThis`. */
function watchTable(table: Map<string, ts.Symbol>, onLookUp: (name?: string) => void): void {
  for (const method of ["get", "has", "forEach", "keys", "values", "entries", Symbol.iterator] as const) {
    const original = table[method] as (...parameters: unknown[]) => unknown;
    const value = (first: unknown, second: unknown): unknown => {
      // The table's key for `__name` has a third underscore.
      onLookUp(typeof first === "string" ? ts.unescapeLeadingUnderscores(first as ts.__String) : undefined);
      return original.call(table, first, second);
    };
    Object.defineProperty(table, method, { value });
  }
}

export function createLazyChecker(program: ts.Program, needed: NeededGlobals): LazyChecker {
  const files = program.getSourceFiles();
  const ambient = files.filter(isAmbientFile);
  const leftOut = filesToLeaveOut(ambient, needed);
  let isUsable = true;
  const demand = (missing?: readonly ts.SourceFile[]): never => {
    isUsable = false;
    return needed.demand(missing);
  };
  const open = (file: ts.SourceFile): ts.SourceFile =>
    leftOut.has(file) ? demand([file]) : fullFileOf(file);
  const getSourceFile = (path: string): ts.SourceFile | undefined => {
    const file = program.getSourceFile(path);
    return file && open(file);
  };

  const starting = files
    .filter((file) => !previewBehind(file) || (isAmbientFile(file) && !leftOut.has(file)))
    .map(fullFileOf);
  const checker = timed("starting the checker", () =>
    createChecker({ ...program, getSourceFile, getSourceFiles: () => starting }),
  );
  if (leftOut.size > 0) {
    const declarers = declarersOf(leftOut);
    watchTable(globalsOf(checker), (name) => {
      if (name === undefined) demand();
      else if (declarers.has(name)) demand(declarers.get(name));
    });
  }
  const openAll = (some: readonly ts.SourceFile[]) => (leftOut.size > 0 ? demand() : some.map(fullFileOf));
  return {
    program: { ...program, getSourceFile, getSourceFiles: () => openAll(files) },
    checker,
    openAmbientFiles: () => openAll(ambient),
    isUsable: () => isUsable,
  };
}
