// `typeglass generate`'s one way to the checker.

import { posix } from "node:path";
import { ValueFinder } from "../calls/value-access.js";
import { recordsOfClass } from "../conformances/classes.js";
import { conformanceAt } from "../conformances/declared.js";
import type { Inputs } from "../project/inputs.js";
import { type Snapshot, Workspace } from "../project/workspace.js";
import type { Access } from "../reading/facts.js";
import { unreachable } from "../reading/scope.js";
import type { Settings } from "../settings/settings.js";
import { TypeReader } from "../types/reader.js";
import { resolveAlias } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { codeStyleOf } from "./code-style.js";
import { exportedTypesOf } from "./exported-types.js";
import type { ExportedType, ImportScope, ModuleFacts } from "./facts.js";

/** A source that is a .d.ts file stands for the JavaScript beside it. */
function accessInDeclarations(
  symbol: ts.Symbol,
  source: ts.SourceFile,
  from: string,
  checker: ts.TypeChecker,
): Access | undefined {
  if (!source.isDeclarationFile || symbol.valueDeclaration?.getSourceFile() !== source) return undefined;
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(source) as ts.Symbol);
  const name = exports.find((each) => resolveAlias(each, checker) === symbol)?.name;
  const path = posix.relative(posix.dirname(from), source.fileName).replace(/\.d\.([cm]?)ts$/, ".$1js");
  return name
    ? { specifier: path.startsWith("../") ? path : `./${path}`, path: [name], loadsMore: true }
    : undefined;
}

function scopeOf(path: string, source: string, snapshot: Snapshot, reader: TypeReader): ImportScope {
  const file = ts.createSourceFile(path, "", ts.ScriptTarget.ESNext);
  const finder = new ValueFinder(snapshot, file);
  return {
    accessTo(binding) {
      const symbol = reader.symbolBoundAs(binding);
      const sourceFile = snapshot.program.getSourceFile(source) as ts.SourceFile;
      return finder.find(symbol, file) ?? accessInDeclarations(symbol, sourceFile, path, snapshot.checker);
    },
    unreachable: (binding) => unreachable(reader.symbolBoundAs(binding)),
    nameOf: (binding) => reader.symbolBoundAs(binding).name,
  };
}

/** Keeps the parsed files between runs. */
export class ModuleReader {
  readonly tsconfig: string | undefined;
  readonly #workspace: Workspace;

  constructor(root: string, inputs: Inputs, tsconfig: string | undefined) {
    this.tsconfig = tsconfig;
    this.#workspace = new Workspace(root, inputs, tsconfig);
  }

  invalidate(changed: readonly string[]): void {
    this.#workspace.invalidate(changed);
  }

  /** `output` is the module that is being generated. */
  read(source: string, text: string, output: string | undefined, settings: Settings): ModuleFacts {
    const { snapshot, types: found, diagnostics } = exportedTypesOf(this.#workspace, source, text, output);
    const { checker } = snapshot;
    const reader = new TypeReader(snapshot, settings);
    const symbols = new Map<ExportedType, ts.Symbol>();
    for (const { symbol, reference, ...exported } of found) {
      const type: ExportedType = {
        ...exported,
        read() {
          const node = reader.readSyntax(reference);
          return { node, warnings: reader.warningsBelow(node).map(({ problem }) => problem) };
        },
        readParameters: () => (reference.typeArguments ?? []).map((each) => reader.readSyntax(each)),
        doc: () => ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      };
      symbols.set(type, symbol);
    }
    return {
      types: [...symbols.keys()],
      diagnostics,
      reader,
      style: () => codeStyleOf(source, snapshot),
      scopeOf: (path) => scopeOf(path, source, snapshot, reader),
      conformancesOf: (types) =>
        [...new Set(types.map((type) => symbols.get(type)))]
          .flatMap((symbol) => symbol?.declarations?.filter(ts.isClassLike) ?? [])
          .map((each) => [...conformanceAt(each, recordsOfClass(each, checker, reader), settings).records])
          .filter((records) => records.length > 0),
    };
  }
}
