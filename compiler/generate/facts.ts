// All that the compiler tells `typeglass generate` about a module. As in reading/facts.ts, no type is the checker's.

import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { Diagnostic, Location, Problem } from "../diagnostics/diagnostic.js";
import type { RecordReader, ValueScope } from "../reading/facts.js";

export type ImportExtension = "js" | "ts" | "none";

/** What the project's own compiler will accept in a generated module. */
export interface CodeStyle {
  readonly importExtension: ImportExtension;
  readonly hasBigintLiterals: boolean;
}

export interface Export {
  /** A default export goes by the name that it was declared with. */
  readonly name: string;
  readonly exportedAs: string;
  readonly location: Location;
  /** The type parameters that have no default. */
  readonly parameters: readonly string[];
  readonly hasConstraints: boolean;
}

/** Its methods throw `ProblemError`. */
export interface ExportedType extends Export {
  /** With the tags that do not apply to it. */
  read(): { readonly node: TypeNode; readonly warnings: readonly Problem[] };
  readParameters(): TypeNode[];
  doc(): string;
}

export interface ImportScope extends ValueScope {
  /** The name that the class or the symbol was declared with. */
  nameOf(binding: string): string;
}

export interface ModuleFacts {
  /** Sorted by name. Empty if any diagnostic is an error. */
  readonly types: readonly ExportedType[];
  readonly diagnostics: readonly Diagnostic[];
  readonly reader: RecordReader;
  style(): CodeStyle;
  /** What a module at `path` can import. */
  scopeOf(path: string): ImportScope;
  /** The conformances of each class among these types that has any. */
  conformancesOf(types: readonly ExportedType[]): DeclaredRecord[][];
}
