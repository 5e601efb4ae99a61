// The imports through which a generated module reaches classes and unique symbols.

import { posix } from "node:path";
import { type ValueAccess, ValueFinder } from "../../compiler/calls/value-access.js";
import type { ImportExtension } from "../../compiler/generate/code-style.js";
import type { Snapshot } from "../../compiler/project/workspace.js";
import { resolveAlias } from "../../compiler/types/type-queries.js";
import { ts } from "../../compiler/typescript.js";
import { identifierPart, member } from "../../emitters/quote.js";
import { importStatement, unreachable } from "../rewrite/binding-code.js";

/** `path` is a file's, relative to the importing file. */
function respell(path: string, extension: ImportExtension): string {
  const specifier = /^\.\.?\//.test(path) ? path : `./${path}`;
  const [, stem, declaration, format] = /^(.*?)(\.d)?\.([cm]?)tsx?$/s.exec(specifier) ?? [];
  if (stem === undefined || (extension === "ts" && !declaration)) return specifier;
  return extension === "none" && !format ? stem : `${stem}.${format}js`;
}

export const specifierOf = (file: string, from: string, extension: ImportExtension): string =>
  respell(posix.relative(posix.dirname(from), file), extension);

export class ValueImports {
  readonly #file: ts.SourceFile;
  readonly #finder: ValueFinder;
  readonly #source: ts.SourceFile;
  readonly #checker: ts.TypeChecker;
  readonly #extension: ImportExtension;
  readonly #locals = new Map<string, string>();

  constructor(snapshot: Snapshot, source: string, output: string, extension: ImportExtension) {
    this.#checker = snapshot.checker;
    this.#source = snapshot.program.getSourceFile(source) as ts.SourceFile;
    this.#file = ts.createSourceFile(output, "", ts.ScriptTarget.ESNext);
    this.#finder = new ValueFinder(snapshot, this.#file);
    this.#extension = extension;
  }

  /** Undefined for a value that cannot be reached and is not `required`. */
  expression(symbol: ts.Symbol, required: boolean): string | undefined {
    const access = this.#finder.find(symbol, this.#file) ?? this.#inDeclarationFile(symbol);
    if (access) {
      const [first, ...rest] = access.path;
      return rest.reduce(member, access.specifier ? this.#import(first, access.specifier, symbol) : first);
    }
    if (!required) return undefined;
    throw unreachable(symbol);
  }

  statements(): string[] {
    return [...this.#locals].map(([key, local]) => {
      const [name, specifier] = JSON.parse(key) as string[];
      return importStatement(name, local, specifier);
    });
  }

  /** A source that is a .d.ts file stands for the JavaScript beside it. */
  #inDeclarationFile(symbol: ts.Symbol): ValueAccess | undefined {
    const checker = this.#checker;
    if (symbol.valueDeclaration?.getSourceFile() !== this.#source) return undefined;
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(this.#source) as ts.Symbol);
    const name = exports.find((each) => resolveAlias(each, checker) === symbol)?.name;
    if (!name || !this.#source.isDeclarationFile) return undefined;
    return {
      specifier: specifierOf(this.#source.fileName, this.#file.fileName, "js"),
      path: [name],
      loadsMore: true,
    };
  }

  #import(name: string, found: string, symbol: ts.Symbol): string {
    const key = JSON.stringify([name, found.startsWith(".") ? respell(found, this.#extension) : found]);
    if (!this.#locals.has(key)) {
      const taken = new Set(this.#locals.values());
      const base = `$${identifierPart(symbol.name)}Value`;
      let local = base;
      for (let number = 2; taken.has(local); number++) local = `${base}${number}`;
      this.#locals.set(key, local);
    }
    return this.#locals.get(key) as string;
  }
}
