// A named import of something that is missing stops its whole module from loading, before any guard can run. So
// such a name is read from the module's namespace instead, and a module that may be missing is loaded softly.

import { recordsOf } from "../../compiler/availability/attributes.js";
import type { Decisions } from "../../compiler/availability/decisions.js";
import { builtinModuleOf, mayLack, needsRequire } from "../../compiler/availability/platform/modules.js";
import { aliasChain, type Binding, bindingsOf, importedBy } from "../../compiler/availability/symbols.js";
import { isAmbient } from "../../compiler/availability/syntax.js";
import { ts } from "../../compiler/typescript.js";
import { emitWeakExport, emitWeakImport, emitWeakModule } from "../../emitters/availability.js";
import { quote } from "../../emitters/quote.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { replaceKeepingLines } from "./lines.js";

type Link = ts.ImportDeclaration | ts.ExportDeclaration;

class WeakLinker {
  readonly #file: FileRewrite;
  readonly #decisions: Decisions;
  #count = 0;

  constructor(file: FileRewrite, decisions: Decisions) {
    this.#file = file;
    this.#decisions = decisions;
  }

  #newName(): string {
    return `$weak${this.#count++}`;
  }

  #isValue(binding: Binding): boolean {
    const { checker } = this.#file;
    const target = aliasChain(checker, checker.getSymbolAtLocation(binding.name)).at(-1);
    const isType = !!target && !(target.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias));
    return !isType && !ts.isTypeOnlyImportOrExportDeclaration(binding);
  }

  /** Whether attributes say that something which exists outside the project's source may be missing. */
  #mayBeMissing(symbol: ts.Symbol | undefined): boolean {
    const { checker, settings } = this.#file;
    const declarations = aliasChain(checker, symbol).at(-1)?.declarations ?? [];
    const isUncertain = (each: ts.Node): boolean =>
      isAmbient(each) && this.#decisions.availability(recordsOf(each, settings)) !== true;
    return declarations.length > 0 && declarations.every(isUncertain);
  }

  /** An expression for a module that may be missing altogether. */
  #softLoad(specifier: ts.StringLiteralLike): string | undefined {
    const { settings, checker, use } = this.#file;
    const builtin = builtinModuleOf(specifier.text);
    if (!builtin)
      return this.#mayBeMissing(checker.getSymbolAtLocation(specifier))
        ? emitWeakImport(specifier.text, use)
        : undefined;
    if (!mayLack(settings.flavors, builtin)) return undefined;
    const createRequire = needsRequire(settings.flavors, builtin) ? "$createRequire" : undefined;
    if (createRequire) this.#file.prepend(`import { createRequire as ${createRequire} } from "node:module";`);
    return emitWeakModule(builtin, createRequire, use);
  }

  #isWeak(binding: Binding, builtin: string | undefined): boolean {
    const { settings, checker } = this.#file;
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

  link(link: Link, specifier: ts.StringLiteralLike): void {
    const file = this.#file;
    const bindings = bindingsOf(link);
    const isSideEffect = ts.isImportDeclaration(link) && !link.importClause;
    const values = bindings.filter((each) => this.#isValue(each));
    const soft = values.length > 0 || isSideEffect ? this.#softLoad(specifier) : undefined;
    const builtin = builtinModuleOf(specifier.text);
    const weak = soft ? values : values.filter((each) => this.#isWeak(each, builtin));
    if (!soft && weak.length === 0) return;

    const module = this.#newName();
    const declarations = weak.map((binding) => {
      const name =
        importedBy(binding)?.name ?? (ts.isImportClause(binding) && !builtin ? "default" : undefined);
      const value =
        name === undefined
          ? module
          : emitWeakExport(module, name, soft ? "soft" : builtin ? "builtin" : "package");
      if (ts.isImportDeclaration(link)) return `const ${binding.name.text} = ${value};`;
      const local = this.#newName();
      return `const ${local} = ${value}; export { ${local} as ${binding.name.getText()} };`;
    });
    // Imports are hoisted, so the constants that stand for them go first too.
    file.prepend([...(soft ? [`const ${module} = ${soft};`] : []), ...declarations].join(" "));
    const namespace = soft ? "" : ` import * as ${module} from ${quote(specifier.text)};`;
    replaceKeepingLines(file, link.getStart(), link.end, this.#without(link, weak, !!soft) + namespace);
  }

  /** `import sqlite = require("node:sqlite")`. */
  linkRequire(statement: ts.ImportEqualsDeclaration, specifier: ts.StringLiteralLike): void {
    const soft = statement.isTypeOnly ? undefined : this.#softLoad(specifier);
    const verb = statement.modifiers?.length ? "export const" : "const";
    if (soft)
      replaceKeepingLines(
        this.#file,
        statement.getStart(),
        statement.end,
        `${verb} ${statement.name.text} = ${soft};`,
      );
  }
}

export function linkWeakly(file: FileRewrite, decisions: Decisions): void {
  const linker = new WeakLinker(file, decisions);
  for (const statement of file.sourceFile.statements) {
    if (ts.isImportEqualsDeclaration(statement)) {
      const { expression } = statement.moduleReference as Partial<ts.ExternalModuleReference>;
      if (expression && ts.isStringLiteralLike(expression)) linker.linkRequire(statement, expression);
    } else if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      const { moduleSpecifier, attributes } = statement;
      if (moduleSpecifier && ts.isStringLiteralLike(moduleSpecifier) && !attributes)
        linker.link(statement, moduleSpecifier);
    }
  }
}
