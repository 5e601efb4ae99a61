// The types that a module exports, each as a reference that the checker has bound. Reading a reference, as a call
// would, is what makes a generated constant the very type that `typeOf<User>()` gives: a declaration alone does not
// tell `type Email = string` from `string`.

import { posix } from "node:path";
import { notGenerated } from "../diagnostics/catalogue/schemas.js";
import { syntaxError, unresolvedType } from "../diagnostics/catalogue/types.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/location.js";
import { syntaxErrorIn } from "../project/parsing/syntax-error.js";
import type { OpenFile, Snapshot, Workspace } from "../project/workspace.js";
import { declaredName } from "../types/declarations.js";
import { resolveAlias } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import type { Export } from "./facts.js";

interface BoundExport extends Export {
  readonly symbol: ts.Symbol;
  readonly reference: ts.ImportTypeNode;
}

export interface ExportedTypes {
  readonly snapshot: Snapshot;
  /** Sorted by name. Empty if any diagnostic is an error. */
  readonly types: readonly BoundExport[];
  readonly diagnostics: readonly Diagnostic[];
}

const TYPE = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;

const isName = (text: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

/** The checker passes over both kinds of fault in silence, which would leave constants out. */
function faultsOf({ snapshot: { checker }, sourceFile }: OpenFile): Diagnostic[] {
  const error = syntaxErrorIn(sourceFile, syntaxError);
  if (error) return [error];
  return sourceFile.statements.filter(ts.isExportDeclaration).flatMap((statement) => {
    const { exportClause, moduleSpecifier } = statement;
    const module = (moduleSpecifier as ts.StringLiteral | undefined)?.text;
    const fault = (name: string, at: ts.Node) => ({
      ...unresolvedType({ name, module }),
      location: locationOf(at),
    });
    if (!exportClause)
      return checker.getSymbolAtLocation(moduleSpecifier as ts.Node) ? [] : fault("`export *`", statement);
    return (ts.isNamedExports(exportClause) ? [...exportClause.elements] : [])
      .filter((each) => statement.isTypeOnly || each.isTypeOnly)
      .filter(({ name }) =>
        checker.isUnknownSymbol(resolveAlias(checker.getSymbolAtLocation(name) as ts.Symbol, checker)),
      )
      .map(({ name }) => fault(name.text, name));
  });
}

function exportsOf({ snapshot: { checker }, sourceFile }: OpenFile, output: string | undefined) {
  const module = checker.getSymbolAtLocation(sourceFile);
  const symbols = module ? checker.getExportsOfModule(module) : [];
  const found: Export[] = [];
  const warnings: Diagnostic[] = [];
  for (const exported of symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const symbol = resolveAlias(exported, checker);
    const [first] = symbol.declarations ?? [];
    // A barrel may pass on the generated module's own exports.
    if (!first || first.getSourceFile().fileName === output) continue;
    const at = exported.declarations?.[0] ?? first;
    const location = locationOf(ts.getNameOfDeclaration(at) ?? at);
    const own = exported.name === "default" ? declaredName(first) : undefined;
    const name = own && !symbols.some((each) => each.name === own) ? own : exported.name;
    const leaveOut = (reason: string, fix: string) =>
      warnings.push({ ...notGenerated({ name, reason, fix }), location });

    if (!(symbol.flags & TYPE)) {
      const inner = symbol.flags & ts.SymbolFlags.Module ? checker.getExportsOfModule(symbol) : [];
      const member = inner.find((each) => resolveAlias(each, checker).flags & TYPE)?.name;
      if (member)
        leaveOut(
          "it is a namespace",
          `Export its types one by one, as in \`export type ${member} = ${name}.${member}\`.`,
        );
    } else if (!isName(name)) {
      leaveOut("its name is not an identifier", "Export it under one.");
    } else {
      const declared = (symbol.declarations as ts.DeclarationWithTypeParameters[]).map(
        ts.getEffectiveTypeParameterDeclarations,
      );
      const required = (declared.find((each) => each.length > 0) ?? []).filter((each) => !each.default);
      const parameters = required.map((each) => each.name.text);
      const hasConstraints = declared
        .flat()
        .some((each) => each.constraint && parameters.includes(each.name.text));
      found.push({ name, exportedAs: exported.name, location, parameters, hasConstraints });
    }
  }
  return { found, warnings };
}

/** `output` is the module that is being generated. */
export function exportedTypesOf(
  workspace: Workspace,
  path: string,
  text: string,
  output?: string,
): ExportedTypes {
  const plain = workspace.open(path, text);
  const faults = faultsOf(plain);
  if (faults.length > 0) return { snapshot: plain.snapshot, types: [], diagnostics: faults };
  const { found, warnings } = exportsOf(plain, output);
  if (found.length === 0) return { snapshot: plain.snapshot, types: [], diagnostics: warnings };

  const self = JSON.stringify(`./${posix.basename(path)}`);
  const references = found.map(({ exportedAs, parameters }, i) => {
    const list = parameters.length > 0 ? `<${parameters.join()}>` : "";
    return `\ntype $Exported${i}${list} = import(${self}).${exportedAs}${list};`;
  });
  const { snapshot, sourceFile } = workspace.open(path, text + references.join(""));
  const { checker } = snapshot;
  const aliases = sourceFile.statements.slice(-found.length) as ts.TypeAliasDeclaration[];
  const types = found.map((each, i) => {
    const reference = aliases[i].type as ts.ImportTypeNode;
    const symbol = resolveAlias(
      checker.getSymbolAtLocation(reference.qualifier as ts.Node) as ts.Symbol,
      checker,
    );
    return { ...each, reference, symbol };
  });
  return { snapshot, types, diagnostics: warnings };
}
