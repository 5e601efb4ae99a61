// What a program says about how its files hang together, as plain data. Nothing here loads the compiler.

/** For each file and each specifier in it, the files that it leads to: none if it does not resolve. */
export type ImportTargets = ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;

export interface ProgramInfo {
  /** The path of the tsconfig, or "" with none. */
  readonly project: string;
  /** The files that declare globals, augmentations or codings, in the order in which they are merged. */
  readonly ambientFiles: readonly string[];
  readonly imports: ImportTargets;
  /** The names that the tsconfig makes JSX refer to. */
  readonly jsxNames: readonly string[];
}

export const targetsOf = (path: string, imports: ImportTargets): string[] =>
  [...(imports.get(path)?.values() ?? [])].flat();
