import type { Annotations, TypeNode } from "../../runtime/format/records.js";
import type { Snapshot } from "../project/workspace.js";
import type { ts } from "../typescript.js";
import type { DeclarationNames } from "./declarations.js";
import type { WrittenType, WrittenTypes, Scope } from "./syntax/written-types.js";
import type { TagWarning } from "./tags/tag-warnings.js";
import type { Trace } from "./tracing/trace.js";
import type { Tracer } from "./tracing/tracer.js";

/** No check reads a signature, so a type in one that cannot be represented is kept as text instead of refused. */
export interface SignatureContext {
  /** The type parameters of the signatures that we are inside. */
  readonly locals: readonly ts.Type[];
  /** It is generic or belongs to a generic type, so expanding what it mentions might never end. */
  readonly isGeneric: boolean;
  /** For the type parameters that a member's `@throws` mentions. */
  readonly bindings?: Scope;
}

/** A type where it was met. */
export interface Site {
  readonly type: ts.Type;
  readonly writtenType?: WrittenType;
  /** Declarations whose constraint tags apply to the type. */
  readonly tagged?: readonly ts.Declaration[];
  /** Where its tags lie, also those that no written type leads to. */
  readonly trace?: Trace;
  /** Leave out the `undefined` that `?` added. */
  readonly isOptional?: boolean;
  /** How many instantiations lead here from the nearest plain declaration. */
  readonly depth?: number;
  readonly signature?: SignatureContext;
}

/** What the builders of each kind of record share. */
export interface Reading {
  readonly snapshot: Snapshot;
  readonly checker: ts.TypeChecker;
  readonly writtenTypes: WrittenTypes;
  readonly tracer: Tracer;
  readonly names: DeclarationNames;
  /** `exactOptionalPropertyTypes` is on. */
  readonly hasExactOptionals: boolean;
  /** Keeps what no check could use, instead of refusing it. What is computed from a type parameter stays as text. */
  readonly isLenient: boolean;
  /** Returns at once: the record is made when it is first read. */
  node(site: Site): TypeNode;
  /** For the record that is being made. */
  warn(warnings: readonly TagWarning[]): void;
  annotationsOf(subject: ts.Symbol | ts.Signature): Annotations;
  /** Names a class or a unique symbol that call sites may have to bind. */
  bindingFor(symbol: ts.Symbol): string;
}

/** The site of a type that the type at `parent` mentions. */
export function within(parent: Site, type: ts.Type, writtenType?: WrittenType, more?: Partial<Site>): Site {
  return { type, writtenType, depth: parent.depth, signature: parent.signature, ...more };
}
