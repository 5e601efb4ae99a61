// All that the compiler tells the plugin about a file: spans, records and diagnostics. No type here is the checker's,
// so another checker can stand behind them. A method that reads a type throws `ProblemError` if it has a fault.

import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import type { CaptureRecord, ClosureRecord } from "../../runtime/format/closures.js";
import type { Notes } from "../../runtime/format/notes.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { AvailabilityChanges } from "../availability/changes/changes.js";
import type { PolyfillTest } from "../availability/check/finding.js";
import type { Diagnostic, Location, ProblemError } from "../diagnostics/diagnostic.js";
import type { Span } from "../diagnostics/location.js";

/**
 * How much of a type must be sound, and so may be read afterwards: just its key and name; what a check visits; all
 * that its values hold; or everything that its records mention, which a section needs.
 */
export type Reach = "name" | "check" | "data" | "records";

/** The same object for as long as the same checker is behind it. */
export interface RecordReader {
  /** The type and all that its check visits, or that its values hold. It must have been read that far. */
  typesBelow(root: TypeNode, reach: "check" | "data"): readonly TypeNode[];
}

/** A way to name a class or a unique symbol. */
export interface Access {
  /** The module to import the first step of `path` from. Undefined if that is in scope. */
  readonly specifier?: string;
  readonly path: readonly string[];
  /** The import would make the file load a module that it does not load now. */
  readonly loadsMore: boolean;
}

/** What can be named at one place. `binding` is a record's name for a class or a unique symbol. */
export interface ValueScope {
  accessTo(binding: string): Access | undefined;
  unreachable(binding: string): ProblemError;
}

export interface Scope extends ValueScope {
  /** The parameter or field that holds a type parameter's type. Throws if there is one, but it cannot be named here. */
  holderOf(parameter: TypeNode): string | undefined;
  unbound(parameterName: string): ProblemError;
}

export interface RequestedType {
  /** It may mention type parameters. Its tags that do not apply are reported at the call. */
  read(reach?: Reach): TypeNode;
  /** The same with no such report, and with the checker's own advice. */
  readQuietly(reach?: Reach): TypeNode;
  /** What the alias that it is written as passes on, if the checker forgets that alias. */
  aliasNotes(): Notes;
  /** The parameter or field that already holds exactly this type, however it was computed. */
  holder(): string | undefined;
}

export interface DeclaredConformance {
  /** With their lines and their attributes. */
  readonly records: readonly DeclaredRecord[];
  /** Where a clash is shown. Undefined if the declaration may not run, so that only the runtime can tell. */
  readonly claimedAt: Location | undefined;
}

/** A call that leaves out a type. */
export interface CallSite extends Span {
  /** `is<User>` without arguments is an instantiation. */
  readonly form: "call" | "new" | "instantiation";
  /** The function's name, if it is one of typeglass's own. */
  readonly api: string | undefined;
  readonly callee: Span;
  /** The callee is a name or a chain of names, so leaving it out skips no code. */
  readonly isCalleeName: boolean;
  /** The specifier that the callee's first name was imported from. */
  calleeOrigin(): string | undefined;
  /** Undefined with no brackets, as in `new Inbox<User>`. */
  readonly argumentList: { readonly needsComma: boolean } | undefined;
  readonly hasTypeArguments: boolean;
  /** The place among the parameters of the first type that is left out. */
  readonly position: number;
  /** How many arguments the call has. */
  readonly given: number;
  readonly scope: Scope;
  /** Where its faults are shown. */
  location(): Location;
  wanted(): RequestedType[];
  /** The first of those, or the whole union that its argument was declared with. */
  subject(): RequestedType;
  /** The name that its first argument was declared with, also through `bind`. Undefined for any other expression. */
  argumentName(): string | undefined;
  /** Throws unless its type is a protocol. False if that is known only when the call runs. */
  checkProtocol(): boolean;
  /** For `conform`. Undefined where the types arrive at run time. */
  conformance(): DeclaredConformance | undefined;
}

interface Declared {
  readonly scope: Scope;
  location(): Location;
}

export interface ClassSite extends Declared {
  readonly kind: "class";
  /** Just after the opening brace. */
  readonly bodyStart: number;
  /** It is made anew by each call or instance, so the runtime must not keep it alive. */
  readonly isLocal: boolean;
  type(): TypeNode;
  /** Undefined if it meets no protocol. */
  conformance(): DeclaredConformance | undefined;
}

export interface TypeSite extends Declared {
  readonly kind: "type";
  type(): TypeNode;
}

export interface ClosureSite extends Declared, Span {
  readonly kind: "closure";
  /** For a function declaration: its name, and the start of its block, unless that is the file. */
  readonly hoisted?: { readonly name: string; readonly blockStart: number | undefined };
  /** The name that JavaScript gives an anonymous function where it stands, and would not once it is wrapped. */
  readonly impliedName: string | undefined;
  captures(): { location(): Location; read(): CaptureRecord }[];
  record(captures: CaptureRecord[]): ClosureRecord;
}

/** The offsets at which a file's calls that could need a type end. Resolving every call costs far more than a scan. */
export type CallFinder = (path: string, text: string) => ReadonlySet<number> | "all";

export interface FileFacts {
  /** The first only. Nothing else may be asked of such a file. */
  readonly syntaxError: Diagnostic | undefined;
  readonly reader: RecordReader;
  /** The same object for as long as records read earlier may be handed out again. */
  readonly generation: object;
  /** The start of the first statement that is no directive, or else `end`. */
  readonly start: number;
  readonly end: number;
  /** Outer ones first. */
  calls(ends: ReadonlySet<number> | "all"): Iterable<CallSite>;
  /** Those that exist at run time and extend or implement something, in source order. */
  heirs(): ClassSite[];
  /** What the `@reflect` tags apply to, inner ones first. */
  reflected(): { readonly sites: (ClassSite | TypeSite | ClosureSite)[]; readonly mistakes: Diagnostic[] };
  /** `isEdited` says whether the plugin has already changed a stretch. */
  availability(
    isEdited: (span: Span) => boolean,
    isSupplied: PolyfillTest,
  ): {
    readonly findings: Diagnostic[];
    readonly changes: AvailabilityChanges;
  };
  /** Those of the names that are globals, and that the file hides with a declaration of its own. */
  hiddenGlobals(names: Iterable<string>): string[];
  /** The tags that did not apply to the types read so far. */
  tagWarnings(): readonly Diagnostic[];
}
