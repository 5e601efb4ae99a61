// What the project's own compiler will accept in a generated module.

import { posix } from "node:path";
import { foldersUpFrom } from "../project/packages.js";
import { parseTsconfig } from "../project/tsconfig.js";
import type { Snapshot } from "../project/workspace.js";
import { ts } from "../typescript.js";
import type { CodeStyle, ImportExtension } from "./facts.js";

/** The program's options were changed for reading types. These are as the user wrote them. */
function writtenOptions({ program, inputs }: Snapshot): ts.CompilerOptions | undefined {
  const path = program.getCompilerOptions().configFilePath as string | undefined;
  return path ? parseTsconfig(path, inputs).options : undefined;
}

function extensionUsedIn(file: ts.SourceFile): ImportExtension | undefined {
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
    const specifier = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text ?? "";
    if (!specifier.startsWith(".")) continue;
    if (/\.[cm]?jsx?$/.test(specifier)) return "js";
    if (!posix.extname(specifier)) return "none";
  }
  return undefined;
}

function extensionFor(
  options: ts.CompilerOptions | undefined,
  file: ts.SourceFile,
  { inputs }: Snapshot,
): ImportExtension {
  const isDeno = (folder: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => inputs.kinds.of(posix.join(folder, name)) === "file");
  if (options?.allowImportingTsExtensions || options?.rewriteRelativeImportExtensions) return "ts";
  if ([...foldersUpFrom(posix.dirname(file.fileName))].some(isDeno)) return "ts";
  const { module, moduleResolution, noEmit } = options ?? {};
  // Next.js and Jest do not find a .ts file by its .js name. Code that tsc emits for Node has no other.
  const isBundled = module === ts.ModuleKind.Preserve || moduleResolution === ts.ModuleResolutionKind.Bundler;
  return (
    extensionUsedIn(file) ?? (module === ts.ModuleKind.CommonJS || (isBundled && noEmit) ? "none" : "js")
  );
}

export function codeStyleOf(path: string, snapshot: Snapshot): CodeStyle {
  const options = writtenOptions(snapshot);
  return {
    importExtension: extensionFor(options, snapshot.program.getSourceFile(path) as ts.SourceFile, snapshot),
    hasBigintLiterals: (options?.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2020,
  };
}
