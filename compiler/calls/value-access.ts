// Finds a way for one file to name a class or a unique symbol that may be declared in another.

import { posix } from "node:path";
import { reachableFrom } from "../../runtime/format/graph.js";
import type { Access } from "../reading/facts.js";
import { isInDependency } from "../project/packages.js";
import type { Snapshot } from "../project/workspace.js";
import { declaredName } from "../types/declarations.js";
import { resolveAlias } from "../types/type-queries.js";
import { ts } from "../typescript.js";

type ModuleReference = ts.ImportDeclaration | ts.ExportDeclaration;

const moduleReferencesIn = (file: ts.SourceFile): ModuleReference[] =>
  file.statements.filter(
    (each): each is ModuleReference =>
      (ts.isImportDeclaration(each) || ts.isExportDeclaration(each)) && each.moduleSpecifier !== undefined,
  );

function isTypeOnly(reference: ModuleReference): boolean {
  const clause = ts.isImportDeclaration(reference) ? reference.importClause : undefined;
  if (
    ts.isExportDeclaration(reference)
      ? reference.isTypeOnly
      : clause?.phaseModifier === ts.SyntaxKind.TypeKeyword
  )
    return true;
  const names = clause?.name
    ? undefined
    : (clause?.namedBindings ?? (reference as ts.ExportDeclaration).exportClause);
  return (
    names !== undefined &&
    "elements" in names &&
    names.elements.length > 0 &&
    names.elements.every((each) => each.isTypeOnly)
  );
}

/** Whether an import or an export leads to a value at run time, and not only to its type. */
function carriesValue(symbol: ts.Symbol, checker: ts.TypeChecker): boolean {
  for (
    let step: ts.Symbol | undefined = symbol;
    step && step.flags & ts.SymbolFlags.Alias;
    // The `default` that the checker makes up for a JSON or CommonJS module has no declaration to follow.
    step = step.declarations?.length ? checker.getImmediateAliasedSymbol(step) : undefined
  ) {
    if (step.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
  }
  return true;
}

export class ValueFinder {
  readonly #snapshot: Snapshot;
  readonly #file: ts.SourceFile;
  #loaded: Set<ts.SourceFile> | undefined;

  constructor(snapshot: Snapshot, file: ts.SourceFile) {
    this.#snapshot = snapshot;
    this.#file = file;
  }

  find(symbol: ts.Symbol, at: ts.Node): Access | undefined {
    const { checker } = this.#snapshot;
    const declaration = symbol.valueDeclaration;
    const name = declaration && declaredName(declaration);
    if (!name) return undefined;
    const isIt = (each: ts.Symbol | undefined): boolean => {
      const target =
        each && carriesValue(each, checker)
          ? resolveAlias(checker.getExportSymbolOfSymbol(each), checker)
          : undefined;
      const value = target?.valueDeclaration;
      return (
        target === symbol ||
        (value !== undefined &&
          ts.isVariableDeclaration(value) &&
          value.initializer === (declaration as ts.Node))
      );
    };
    if (isIt(checker.resolveName(name, at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false)))
      return { path: [name], loadsMore: false };

    const container = ts.findAncestor(
      declaration.parent,
      (node) => ts.isModuleDeclaration(node) || ts.isFunctionLike(node),
    );
    if (container && ts.isModuleDeclaration(container) && ts.isIdentifier(container.name)) {
      const namespace = checker.getSymbolAtLocation(container.name) as ts.Symbol;
      const outer = checker.getExportsOfModule(namespace).some(isIt) ? this.find(namespace, at) : undefined;
      return outer && { ...outer, path: [...outer.path, name] };
    }
    const home = declaration.getSourceFile();
    for (const [specifier, module] of this.#modulesThatMayExport(home, container)) {
      const exported = checker.getExportsOfModule(module).find(isIt)?.name;
      if (exported) return { specifier, path: [exported], loadsMore: !this.#loadedFiles().has(home) };
    }
    return undefined;
  }

  *#modulesThatMayExport(
    home: ts.SourceFile,
    container: ts.Node | undefined,
  ): Generator<[string, ts.Symbol]> {
    const { checker, program } = this.#snapshot;
    if (container && ts.isModuleDeclaration(container)) {
      yield [container.name.text, checker.getSymbolAtLocation(container.name) as ts.Symbol];
    }
    const own = checker.getSymbolAtLocation(home);
    if (own && !isInDependency(home.fileName)) {
      const path = posix
        .relative(posix.dirname(this.#file.fileName), home.fileName)
        .replace(/\.d\.([cm]?)ts$/, ".$1js");
      // Importing a source whose output the program loads would make a second class.
      const isOutput =
        home.isDeclarationFile || this.#snapshot.standsInForOutput(home.fileName, this.#file.fileName);
      if (!isOutput) yield [path.startsWith("../") ? path : `./${path}`, own];
    }
    // A package is entered by a name that some file of the project already uses for it.
    const others = program.getSourceFiles().filter((file) => !isInDependency(file.fileName));
    for (const file of [this.#file, ...others.sort((a, b) => (a.fileName < b.fileName ? -1 : 1))]) {
      for (const { moduleSpecifier } of moduleReferencesIn(file)) {
        const { text } = moduleSpecifier as ts.StringLiteral;
        const module =
          file === this.#file || !text.startsWith(".")
            ? checker.getSymbolAtLocation(moduleSpecifier as ts.Node)
            : undefined;
        if (module) yield [text, module];
      }
    }
  }

  /** The files that this one reaches without going through an `import type`. */
  #loadedFiles(): Set<ts.SourceFile> {
    const { checker } = this.#snapshot;
    return (this.#loaded ??= reachableFrom([this.#file], (file) =>
      moduleReferencesIn(file)
        .filter((reference) => !isTypeOnly(reference))
        .flatMap(
          ({ moduleSpecifier }) =>
            checker.getSymbolAtLocation(moduleSpecifier as ts.Node)?.declarations ?? [],
        )
        .map((declaration) => declaration.getSourceFile()),
    ));
  }
}
