// Records are plain, read-only data. The compiler makes them, sections store them, and the emitters, the
// runtime and the inspector all read them in this one shape. Stored bundles depend on every name here.

import type { AvailabilityRecord } from "./availability.js";
import type { Constraints } from "./constraints.js";
import type { Notes } from "./notes.js";

/** A vertex of the type graph. `record` is usually a lazy getter, which is what lets the graph have cycles. */
export interface TypeNode {
  readonly record: TypeRecord;
}

/** Where a named type is declared. Never holds an absolute path. */
export interface Declaration {
  /** `name@version`, or as much of it as package.json gives. Empty for globals of the standard library. */
  readonly package: string;
  /** Within the package, with forward slashes and no extension. */
  readonly file: string;
  /**
   * Enclosing declarations, then the type's own name. A generic parent ends in `<n>`, the number of type
   * arguments that are its own; the nth same-named declaration in one scope ends in `#n`.
   */
  readonly path: readonly string[];
}

/** A name such as the `A` of `type A = B`, which has no record of its own. */
export interface AliasRecord {
  readonly name: string;
  readonly availability?: readonly AvailabilityRecord[];
}

export interface Annotations {
  readonly doc?: string;
  readonly notes?: Notes;
  readonly availability?: readonly AvailabilityRecord[];
  /** Of an accessor whose setter has other attributes than its getter. */
  readonly setterAvailability?: readonly AvailabilityRecord[];
  /** Of a declared type: its other names in its own file. Of a field: the one that it uses, if that has attributes. */
  readonly aliases?: readonly AliasRecord[];
  /** The names in the `@formerly` tags of a field, a class or a member of an enum. */
  readonly formerly?: readonly string[];
  /** The `@fallback` of a union, an enum or a field, as written. */
  readonly fallback?: string;
}

interface Common extends Annotations {
  readonly declaration?: Declaration;
  /** Those of generic parents come first. */
  readonly typeArguments?: readonly TypeNode[];
  /** A hash of a declared type's deep shape. It tells two edits of one declaration apart. */
  readonly shape?: string;
  /** Where the build left out the comments of an anonymous type's members: what they add to its name. */
  readonly annotationsHash?: string;
  /** Set on `Exact<T>`, which is a copy of T's record: this is T. */
  readonly exactOf?: TypeNode;
  /** Set on a copy of a record that constraint tags narrow: this is the original. */
  readonly refines?: TypeNode;
  readonly constraints?: Constraints;
  /** Of a type that conforms to `Codable`: `Codable<Self, Form>`, and the binding of its witness. */
  readonly coding?: { readonly protocol: TypeNode; readonly binding: string };
  /** An interface tagged `@protocol`. */
  readonly isProtocol?: true;
  /** Of a protocol: the names of its type parameters. */
  readonly typeParameters?: readonly string[];
  /** Of a protocol: the nearest protocols that it extends. */
  readonly parents?: readonly { readonly protocol: TypeNode }[];
}

export const PRIMITIVE_KINDS = [
  "any",
  "unknown",
  "never",
  "void",
  "undefined",
  "null",
  "boolean",
  "number",
  "bigint",
  "string",
  "symbol",
  "nonPrimitive",
] as const;
export type PrimitiveKind = (typeof PRIMITIVE_KINDS)[number];

export type NumberSize = "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "f32" | "f64" | "u64" | "i64";

/** A brand is its base primitive with a `declaration`. `nonPrimitive` is the keyword `object`. */
export interface PrimitiveRecord extends Common {
  readonly kind: PrimitiveKind;
  /** Only on `number` and `bigint`. */
  readonly size?: NumberSize;
}

export type LiteralValue = string | number | boolean | bigint;

/** A member of an enum is a literal with a `declaration`. */
export interface LiteralRecord extends Common {
  readonly kind: "literal";
  readonly value: LiteralValue;
}

/** One particular symbol: `Symbol[wellKnown]`, or the value that the build bound under `binding`. */
export interface UniqueSymbolRecord extends Common {
  readonly kind: "uniqueSymbol";
  readonly wellKnown?: string;
  readonly binding?: string;
}

export type StringPattern =
  | "string"
  | "number"
  | "bigint"
  | { readonly texts: readonly string[]; readonly holes: readonly StringPattern[] }
  | {
      readonly casing: "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";
      readonly of: StringPattern;
    };

export interface TemplateRecord extends Common {
  readonly kind: "template";
  readonly pattern: StringPattern;
}

export interface ArrayRecord extends Common {
  readonly kind: "array";
  readonly element: TypeNode;
  /** Of a class that extends `Array`: see `ClassRecord`. */
  readonly binding?: string;
  readonly readonly?: true;
}

export interface TupleElement {
  readonly name?: string;
  /** Of a rest element: the type of each item. */
  readonly type: TypeNode;
  readonly optional?: true;
  /** See `FieldRecord`. */
  readonly exactOptional?: true;
  readonly rest?: true;
}

export interface TupleRecord extends Common {
  readonly kind: "tuple";
  readonly elements: readonly TupleElement[];
  readonly readonly?: true;
}

export interface FieldRecord extends Annotations {
  /** Of a symbol-keyed field: the name as TypeScript prints it, such as `[Symbol.iterator]`. */
  readonly name: string;
  /** Without the `undefined` that `?` adds. */
  readonly type: TypeNode;
  /** The unique symbol, for a field that has one as its key. */
  readonly key?: TypeNode;
  readonly optional?: true;
  /** Under `exactOptionalPropertyTypes`: may be absent, but `?` does not admit `undefined`. */
  readonly exactOptional?: true;
  readonly readonly?: true;
  /** Its `@default`, as JSON text. */
  readonly default?: string;
  /** It has a `@default` that is not JSON. */
  readonly defaultIsProse?: true;
  readonly method?: true;
  readonly accessor?: true;
  readonly visibility?: "private" | "protected";
}

export interface IndexSignatureRecord {
  /** `string`, `number`, `symbol` or a template. */
  readonly key: TypeNode;
  readonly type: TypeNode;
  readonly readonly?: true;
}

interface Fielded extends Common {
  /** In declared order, inherited ones first. */
  readonly fields: readonly FieldRecord[];
  readonly indexSignatures?: readonly IndexSignatureRecord[];
}

export interface ObjectRecord extends Fielded {
  readonly kind: "object";
  /** Of an intersection: the parts that `fields` was flattened from. */
  readonly members?: readonly TypeNode[];
}

export interface ClassRecord extends Fielded {
  readonly kind: "class";
  /** The name under which the build binds the constructor; see `boundValue`. */
  readonly binding: string;
  /** Has private or protected members, so it is checked by `instanceof` alone. */
  readonly nominal?: true;
  /** Has `#private` members, which only its constructor can give an object. */
  readonly hasPrivateNames?: true;
  /** The `#private` fields whose state no getter, setter or constructor parameter carries. */
  readonly hiddenFields?: readonly string[];
  /** The fields that are declared with the keyword `accessor`. */
  readonly autoAccessors?: readonly string[];
  /** Known only from a declaration, which may leave out fields that its instances have. */
  readonly ambient?: true;
  readonly abstract?: true;
  readonly superclass?: TypeNode;
  readonly constructors?: readonly SignatureRecord[];
  readonly statics?: readonly FieldRecord[];
}

/** `members` are as written: a named union or an enum stays one member. See `flatMembers`. */
export interface UnionRecord extends Common {
  readonly kind: "union" | "enum";
  readonly members: readonly TypeNode[];
}

/** What cannot be flattened into one object, such as an array with extra fields. Every member must hold. */
export interface IntersectionRecord extends Common {
  readonly kind: "intersection";
  readonly members: readonly TypeNode[];
}

export interface MapRecord extends Common {
  readonly kind: "map";
  readonly key: TypeNode;
  readonly element: TypeNode;
  readonly readonly?: true;
}

export interface SetRecord extends Common {
  readonly kind: "set";
  readonly element: TypeNode;
  readonly readonly?: true;
}

/** A class of the platform: Date, RegExp, Promise, Uint8Array, URL, Intl.Locale. */
export interface BuiltinRecord extends Common {
  readonly kind: "builtin";
  /** Its dotted path from `globalThis`. */
  readonly global: string;
}

export interface ParameterRecord {
  readonly name: string;
  /** Of a rest parameter: the array or tuple. */
  readonly type: TypeNode;
  readonly optional?: true;
  readonly rest?: true;
  /** A parameter property of a constructor. */
  readonly property?: true;
  readonly notes?: Notes;
}

export interface SignatureRecord extends Annotations {
  readonly parameters: readonly ParameterRecord[];
  readonly returns: TypeNode;
  /** One for each `@throws {…}`. */
  readonly throws?: readonly TypeNode[];
  readonly typeParameters?: readonly string[];
  readonly async?: true;
  readonly construct?: true;
  /** Of a class's constructor. */
  readonly visibility?: "private" | "protected";
}

export interface FunctionRecord extends Common {
  readonly kind: "function";
  /** One for each overload; none for the type `Function`. */
  readonly signatures: readonly SignatureRecord[];
}

/** A type parameter. `depth` counts the generic declarations around the one that owns it. */
export interface TypeParameterRecord extends Common {
  readonly kind: "parameter";
  readonly name: string;
  readonly depth: number;
  readonly index: number;
  /** Belongs to a generic signature inside the type, so instantiating the type leaves it alone. */
  readonly local?: true;
}

/** Only inside signatures, which no check reads: a type that is known by its source text alone. */
export interface OpaqueRecord extends Common {
  readonly kind: "opaque";
  readonly text: string;
}

export type TypeRecord =
  | PrimitiveRecord
  | LiteralRecord
  | UniqueSymbolRecord
  | TemplateRecord
  | ArrayRecord
  | TupleRecord
  | ObjectRecord
  | ClassRecord
  | UnionRecord
  | IntersectionRecord
  | MapRecord
  | SetRecord
  | BuiltinRecord
  | FunctionRecord
  | TypeParameterRecord
  | OpaqueRecord;

export type TypeKind = TypeRecord["kind"];
