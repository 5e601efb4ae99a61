// The public face of records. Every list is there on every type, and is empty where it does not apply.

import type { AvailabilityRecord } from "../format/availability.js";
import type { Constraint } from "../format/constraints.js";
import type { LiteralValue, NumberSize, TypeKind } from "../format/records.js";

/** What the descriptive tags say. Each is there only when its tag is. */
export interface Described {
  readonly title?: string;
  /** From `@description`, or else from the comment on an alias of a primitive. */
  readonly description?: string;
  /** The values of the `@example` tags that are JSON. */
  readonly examples?: readonly unknown[];
  /** The reason, if one is given. */
  readonly deprecated?: string | true;
  /** The tag `@readOnly`, which is not the modifier `readonly`. */
  readonly readOnly?: true;
  readonly writeOnly?: true;
}

export interface Documented extends Described {
  /** The doc comment, without its tags. */
  readonly doc?: string;
  readonly availability?: readonly AvailabilityRecord[];
}

export interface Field extends Documented {
  readonly name: string;
  /** Without the `undefined` that `?` adds. */
  readonly type: Type;
  readonly optional: boolean;
  readonly readonly: boolean;
  /** The remaining properties are there only when they apply. */
  readonly visibility?: "private" | "protected";
  /** Its `@default`, as JSON gives it. */
  readonly default?: unknown;
  readonly accessor?: true;
  readonly method?: true;
}

export interface TupleElement {
  readonly name?: string;
  /** Of a rest element: the type of each item. */
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

export interface IndexSignature {
  readonly key: Type;
  readonly type: Type;
  readonly readonly: boolean;
}

export interface Parameter {
  readonly name: string;
  /** The text of its `@param`. */
  readonly doc?: string;
  /** Of a rest parameter: the array or tuple. */
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
  /** A constructor parameter that also declares a field. */
  readonly property: boolean;
}

export interface Signature extends Documented {
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
  /** One for each `@throws {NotFound}` in its comment. Nothing checks that these are all. */
  readonly throws: readonly Type[];
  readonly typeParameters: readonly string[];
  /** Returns a Promise, whether or not it is declared `async`. */
  readonly async: boolean;
  /** Called with `new`. */
  readonly construct: boolean;
  /** Of a class's constructor, unless it is public. */
  readonly visibility?: "private" | "protected";
}

/** One object for each type, in every module and chunk: compare them with `===`. */
export interface Type<T = unknown> extends Documented {
  /** For inference only; never set. */
  readonly "~type"?: { readonly value: T };
  readonly kind: TypeKind;
  /** As TypeScript prints it. */
  readonly name: string;
  readonly mangledName: string;
  readonly typeArguments: readonly Type[];
  readonly constraints: readonly Constraint[];
  /** Of an object or a class, in declared order. A class's methods are not among them. */
  readonly fields: readonly Field[];
  readonly indexSignatures: readonly IndexSignature[];
  /** Of a union or an enum, in declared order; or the parts of an intersection. */
  readonly members: readonly Type[];
  /** The items of an array or a set, or the values of a map. */
  readonly element: Type | undefined;
  /** The keys of a map. */
  readonly key: Type | undefined;
  /** Of a tuple. */
  readonly elements: readonly TupleElement[];
  /** Of a literal or a member of an enum. */
  readonly value: LiteralValue | undefined;
  /** Of a sized number. */
  readonly size: NumberSize | undefined;
  /** Of a function: one for each overload. */
  readonly signatures: readonly Signature[];
  readonly methods: readonly Field[];
  readonly statics: readonly Field[];
  readonly constructors: readonly Signature[];
  readonly superclass: Type | undefined;
  readonly isAbstract: boolean;
  /** An interface tagged `@protocol`. */
  readonly isProtocol: boolean;
  /** The class itself, if the build could reach it. */
  readonly class: (new (...parameters: never[]) => T) | undefined;
  /** Calls the class with `new`. */
  construct(...parameters: unknown[]): T;
  toString(): string;
}

/** Declare it as a function's last, optional parameter, and the build fills it in at each call. */
export interface TypeArgument<T> extends Type<T> {}
