// Every use of what TypeScript does not publish, each with its reason. test/project/internals.test.js fails if an
// upgrade changes one. A port to another checker starts here.

import { ts } from "./typescript.js";

interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

const hidden = ts as unknown as {
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  createTypeChecker(host: ts.Program): ts.TypeChecker;
  parseIsolatedJSDocComment(text: string, start: number, length: number): { jsDoc: ts.JSDoc } | undefined;
  setParentRecursive(root: ts.Node, isIncremental: boolean): void;
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    list: (folder: string) => Listing,
    realPath: (path: string) => string,
  ): string[];
};

interface HiddenFile {
  path: string;
  resolvedPath: string;
  originalFileName: string;
  packageJsonScope: unknown;
  imports: readonly ts.Node[];
  moduleAugmentations: readonly ts.Node[];
  externalModuleIndicator: unknown;
  readonly redirectInfo?: { readonly redirectTarget: ts.SourceFile };
}

const insideFile = (file: ts.SourceFile): HiddenFile => file as unknown as HiddenFile;

// Programs and files

/** The only way to expand a tsconfig's `include` over a file system of our own. */
export const { matchFiles } = hidden;

/** A checker binds the files that it starts with, and never one that is parsed later. */
export const { bindSourceFile } = hidden;

/** A program's own checker would parse and bind every file. This one sees only what `view` shows it. */
export const createChecker = (view: ts.Program): ts.TypeChecker => hidden.createTypeChecker(view);

/** The table in which the checker looks up every global, so that a look-up can be noticed. */
export const globalsOf = (checker: ts.TypeChecker): Map<string, ts.Symbol> =>
  checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports as Map<
    string,
    ts.Symbol
  >;

/** A program notes on each of its files where it lies and what it imports. A file that takes one's place needs that. */
export function takePlaceOf(
  placed: ts.SourceFile,
  file: ts.SourceFile,
  augmentations: readonly ts.Node[],
): void {
  const { path, resolvedPath, originalFileName, packageJsonScope, imports } = insideFile(placed);
  const notes = { path, resolvedPath, originalFileName, packageJsonScope, imports };
  Object.assign(insideFile(file), notes, { moduleAugmentations: augmentations });
}

/** Whether a file of a program has a `declare global` block or augments a module, at any depth. */
export const hasAugmentations = (file: ts.SourceFile): boolean =>
  insideFile(file).moduleAugmentations.length > 0;

/** Where one version of a package is installed twice, the second copy's file only points to the first's. */
export const withoutRedirect = (file: ts.SourceFile): ts.SourceFile =>
  insideFile(file).redirectInfo?.redirectTarget ?? file;

/** The option that does this applies to a whole program. */
export function markAsModule(file: ts.SourceFile): void {
  insideFile(file).externalModuleIndicator ??= true;
}

// Comments

/** The public accessors see only the last of a node's doc comments. */
export const attachedCommentsOf = (node: ts.Node): readonly ts.JSDoc[] | undefined =>
  (node as { jsDoc?: ts.JSDoc[] }).jsDoc;

/** The parser attaches no comment that starts on the line of the token before it. */
export function parseDocComment(owner: ts.Node, { pos, end }: ts.TextRange): ts.JSDoc | undefined {
  const comment = hidden.parseIsolatedJSDocComment(owner.getSourceFile().text, pos, end - pos)?.jsDoc;
  if (comment) hidden.setParentRecursive(Object.assign(comment, { parent: owner }), false);
  return comment;
}
