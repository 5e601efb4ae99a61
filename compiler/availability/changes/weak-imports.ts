// A named import of something that is missing stops its whole module from loading, before any guard can run. So
// such a name is read from the module's namespace instead, and a module that may be missing is loaded softly.

import { recordsOf } from "../attributes/attributes.js";
import type { Decisions } from "./decisions.js";
import { builtinModuleOf, mayLack, needsRequire } from "../platform/modules.js";
import { aliasChain, type Binding, bindingsOf, importedBy } from "../references/symbols.js";
import { isAmbient } from "../references/syntax.js";
import { spanOf } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import type { SoftLoad, WeakLink, WeakRequire } from "./changes.js";

type Link = ts.ImportDeclaration | ts.ExportDeclaration;

class WeakLinker {
  readonly #decisions: Decisions;

  constructor(decisions: Decisions) {
    this.#decisions = decisions;
  }

  #isValue(binding: Binding): boolean {
    const { checker } = this.#decisions.analysis;
    const target = aliasChain(checker, checker.getSymbolAtLocation(binding.name)).at(-1);
    const isType = !!target && !(target.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias));
    return !isType && !ts.isTypeOnlyImportOrExportDeclaration(binding);
  }

  /** Whether attributes say that something which exists outside the project's source may be missing. */
  #mayBeMissing(symbol: ts.Symbol | undefined): boolean {
    const { checker, settings } = this.#decisions.analysis;
    const declarations = aliasChain(checker, symbol).at(-1)?.declarations ?? [];
    const isUncertain = (each: ts.Node): boolean =>
      isAmbient(each) && this.#decisions.availability(recordsOf(each, settings)) !== true;
    return declarations.length > 0 && declarations.every(isUncertain);
  }

  #softLoad(specifier: ts.StringLiteralLike): SoftLoad | undefined {
    const { settings, checker } = this.#decisions.analysis;
    const builtin = builtinModuleOf(specifier.text);
    if (!builtin)
      return this.#mayBeMissing(checker.getSymbolAtLocation(specifier))
        ? { specifier: specifier.text }
        : undefined;
    if (!mayLack(settings.flavors, builtin)) return undefined;
    return { builtin, needsRequire: needsRequire(settings.flavors, builtin) };
  }

  #isWeak(binding: Binding, builtin: string | undefined): boolean {
    const { settings, checker } = this.#decisions.analysis;
    const name = importedBy(binding)?.name;
    if (name === undefined) return false;
    return builtin
      ? mayLack(settings.flavors, builtin, name)
      : this.#mayBeMissing(checker.getSymbolAtLocation(binding.name));
  }

  /** The statement without some of its names. */
  #without(link: Link, weak: readonly Binding[], isWhole: boolean): string {
    const kept = bindingsOf(link).filter((each) => !weak.includes(each));
    const listed = kept.filter(ts.isImportOrExportSpecifier).map((each) => each.getText());
    const from = `from ${link.moduleSpecifier?.getText()}`;
    const verb = ts.isImportDeclaration(link) ? "import" : "export";
    if (isWhole)
      return listed.length > 0
        ? `${verb} type { ${listed.map((each) => each.replace(/^type\s/, "")).join(", ")} } ${from};`
        : ";";
    const named = kept.filter(ts.isImportClause).map(({ name }) => `${name.text}, `);
    return kept.length > 0 ? `${verb} ${named.join("")}{ ${listed.join(", ")} } ${from};` : ";";
  }

  link(link: Link, specifier: ts.StringLiteralLike): WeakLink | undefined {
    const bindings = bindingsOf(link);
    const isSideEffect = ts.isImportDeclaration(link) && !link.importClause;
    const values = bindings.filter((each) => this.#isValue(each));
    const soft = values.length > 0 || isSideEffect ? this.#softLoad(specifier) : undefined;
    const builtin = builtinModuleOf(specifier.text);
    const weak = soft ? values : values.filter((each) => this.#isWeak(each, builtin));
    if (!soft && weak.length === 0) return undefined;
    const isImport = ts.isImportDeclaration(link);
    return {
      kind: isImport ? "import" : "export",
      ...spanOf(link),
      specifier: specifier.text,
      isBuiltin: builtin !== undefined,
      softLoad: soft,
      names: weak.map((binding) => ({
        local: isImport ? binding.name.text : binding.name.getText(),
        exported:
          importedBy(binding)?.name ?? (ts.isImportClause(binding) && !builtin ? "default" : undefined),
      })),
      remainder: this.#without(link, weak, !!soft),
    };
  }

  linkRequire(
    statement: ts.ImportEqualsDeclaration,
    specifier: ts.StringLiteralLike,
  ): WeakRequire | undefined {
    const softLoad = statement.isTypeOnly ? undefined : this.#softLoad(specifier);
    const isExported = Boolean(statement.modifiers?.length);
    return (
      softLoad && { kind: "require", ...spanOf(statement), name: statement.name.text, isExported, softLoad }
    );
  }
}

export function weakLinksIn(file: ts.SourceFile, decisions: Decisions): (WeakLink | WeakRequire)[] {
  const linker = new WeakLinker(decisions);
  const linkOf = (statement: ts.Statement): WeakLink | WeakRequire | undefined => {
    if (ts.isImportEqualsDeclaration(statement)) {
      const { expression } = statement.moduleReference as Partial<ts.ExternalModuleReference>;
      return expression && ts.isStringLiteralLike(expression)
        ? linker.linkRequire(statement, expression)
        : undefined;
    }
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return undefined;
    const { moduleSpecifier, attributes } = statement;
    return moduleSpecifier && ts.isStringLiteralLike(moduleSpecifier) && !attributes
      ? linker.link(statement, moduleSpecifier)
      : undefined;
  };
  return file.statements.flatMap((statement) => linkOf(statement) ?? []);
}
