// Most files enter a program as a stand-in that holds only their imports. The real file is parsed when the checker first
// opens it, which for most files is never.

import { bindSourceFile, hasAugmentations, takePlaceOf, withoutRedirect } from "../../internals.js";
import { timed } from "../../profile.js";
import { ts } from "../../typescript.js";
import { mayDeclareCoding } from "../coding-files.js";
import { isInDependency } from "../packages.js";
import type { Preview } from "./preview.js";

export type FileText = Pick<ts.SourceFile, "fileName" | "text">;

interface Deferred extends FileText {
  readonly preview: Preview;
  readonly parse: () => ts.SourceFile;
  readonly options: ts.CompilerOptions;
  parsed?: ts.SourceFile;
}

const deferred = new WeakMap<ts.SourceFile, Deferred>();

/** Returns the stand-in. */
export function deferFile(file: Deferred, parsing: ts.CreateSourceFileOptions): ts.SourceFile {
  const standIn = ts.createSourceFile(file.fileName, file.preview.text, parsing);
  deferred.set(standIn, file);
  return standIn;
}

export const previewBehind = (file: ts.SourceFile): Preview | undefined => deferred.get(file)?.preview;

/** The real name and text of a stand-in. The object changes only with the text, so it can be a cache's key. */
export const textBehind = (file: ts.SourceFile): FileText => deferred.get(withoutRedirect(file)) ?? file;

export const fullTextOf = (file: ts.SourceFile): string => textBehind(file).text;

/** The names of the `declare global` blocks. A file that augments a module is never deferred, so there are no others. */
const globalBlocksIn = (statements: readonly ts.Statement[]): ts.Node[] =>
  statements.filter(ts.isModuleDeclaration).flatMap(({ name, flags, body }) => {
    if (flags & ts.NodeFlags.GlobalAugmentation) return name;
    return ts.isStringLiteral(name) && body && ts.isModuleBlock(body) ? globalBlocksIn(body.statements) : [];
  });

/** The parsed and bound file behind one of a program's. */
export function fullFileOf(placed: ts.SourceFile): ts.SourceFile {
  const standIn = withoutRedirect(placed);
  const entry = deferred.get(standIn);
  if (!entry) return placed;
  return (entry.parsed ??= timed("parsing the files that the checker opens", () => {
    const file = entry.parse();
    const blocks = globalBlocksIn(file.statements);
    // The parser rejects `declare global` in a script, and the checker then ignores it.
    const isMerged = (name: ts.Node): boolean =>
      ts.isExternalModule(file) ||
      !file.statements.some((each) => (each as ts.ModuleDeclaration).name === name);
    takePlaceOf(standIn, file, blocks.filter(isMerged));
    bindSourceFile(file, entry.options);
    return file;
  }));
}

/** Whether one of a program's files declares globals or augments a module. */
export function isAmbientFile(file: ts.SourceFile): boolean {
  if (withoutRedirect(file) !== file || file.fileName.endsWith(".json")) return false;
  const preview = previewBehind(file);
  if (preview) return preview.globals.size > 0;
  return (
    !ts.isExternalModule(file) ||
    hasAugmentations(file) ||
    file.statements.some(ts.isNamespaceExportDeclaration)
  );
}

const bearing = new WeakMap<ts.SourceFile, boolean>();

/** Whether one of a program's files can bear on files that do not import it. */
export function bearsOnAllFiles(file: ts.SourceFile): boolean {
  if (!bearing.has(file))
    bearing.set(
      file,
      isAmbientFile(file) || (!isInDependency(file.fileName) && mayDeclareCoding(fullTextOf(file))),
    );
  return bearing.get(file) as boolean;
}
