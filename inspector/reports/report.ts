// What `dump` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.
// A type is mentioned by its name, as `Type.name` prints it.

import type { AvailabilityRecord } from "../../runtime/format/availability.js";
import type { Constraints } from "../../runtime/format/constraints.js";
import type { LayoutField, LayoutStrategy } from "../../runtime/format/layouts.js";
import type { Annotations, TypeKind } from "../../runtime/format/records.js";
import type { Problem } from "../problem.js";

export interface FieldReport extends Annotations {
  readonly name: string;
  readonly type: string;
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly visibility?: "private" | "protected";
  readonly constraints?: Constraints;
  /** Of a method or a function, from the `@throws` of all its overloads. */
  readonly throws?: readonly string[];
}

export interface CaseReport {
  /** Its value, or that of the field which tells the cases apart, or else its type. */
  readonly name: string;
  readonly type: string;
}

export interface LayoutReport {
  readonly strategy: LayoutStrategy;
  readonly size: number;
  readonly stride: number;
  readonly alignment: number;
  readonly extraInhabitants: number;
  /** Two hexadecimal digits for each byte, in address order. */
  readonly spareBits: string;
  /** Of a union with several payloads: the bits that are spare in all of them, where it keeps its tag. */
  readonly payloadSpareBits?: string;
  readonly fields: readonly LayoutField[];
  readonly cases: readonly string[];
  /** The build recorded it. Otherwise it was computed from the type, as the runtime would. */
  readonly recorded: boolean;
  /** Only where it was recorded. */
  readonly fingerprint?: string;
}

export interface TypeReport extends Annotations {
  readonly name: string;
  readonly mangledName: string;
  readonly kind: TypeKind;
  /** The package and the file that declare it. */
  readonly declaredIn?: string;
  /** The first image that holds it. Any other has a copy. */
  readonly owner: string;
  /** What its records take in this image. */
  readonly bytes: number;
  readonly isProtocol?: true;
  readonly constraints?: Constraints;
  readonly superclass?: string;
  /** Of a function type, or of a class's constructor. */
  readonly throws?: readonly string[];
  readonly fields?: readonly FieldReport[];
  /** Of a class. Those of an object type are among its fields. */
  readonly methods?: readonly FieldReport[];
  readonly statics?: readonly FieldReport[];
  readonly indexSignatures?: readonly {
    readonly key: string;
    readonly keyConstraints?: Constraints;
    readonly type: string;
  }[];
  readonly cases?: readonly CaseReport[];
  /** What the name stands for, where it has neither fields nor cases. */
  readonly definition?: string;
  readonly layout?: LayoutReport;
}

export interface RequirementReport {
  readonly type: string;
  readonly protocol: string;
}

export interface ConformanceReport extends RequirementReport {
  /** Without its type arguments. */
  readonly protocolName: string;
  /** `implements` on a class, a witness object, or a function that makes one. */
  readonly form: "class" | "witness" | "function";
  readonly conditions: readonly RequirementReport[];
  readonly associatedTypes: Readonly<Record<string, string>>;
  /** It comes from a superclass, or from a protocol that extends this one. */
  readonly implied: boolean;
  readonly declaredIn: string;
  readonly line?: number;
  readonly availability?: readonly AvailabilityRecord[];
}

export interface ClosureReport {
  readonly name: string;
  readonly type: string;
  readonly declaredIn: string;
  readonly line: number;
  readonly throws?: readonly string[];
  readonly captures: readonly { readonly name: string; readonly type: string }[];
}

export interface ImageSummary {
  readonly file: string;
  /** Of the whole file, in bytes. Absent for an image in a process. */
  readonly size?: number;
  /** The file beside it that more of its sections came from. They add nothing to any count of bytes. */
  readonly sidecar?: string;
  readonly formatVersions: readonly number[];
  readonly sections: number;
}

export interface ImageReport extends ImageSummary {
  /** What its sections take. */
  readonly bytes: number;
  /** The named ones, as in `Image.types`. */
  readonly types: readonly TypeReport[];
  /** Those with a section of their own, such as the `User[]` of `typeOf<User[]>()`. */
  readonly anonymousTypes: readonly TypeReport[];
  /** One for each type that is given to `layoutOf`. */
  readonly layouts: readonly (LayoutReport & { readonly type: string })[];
  /** One for each type that is given to `encode` or `decode`. */
  readonly encodings: readonly { readonly type: string; readonly fingerprint: string }[];
  readonly conformances: readonly ConformanceReport[];
  readonly closures: readonly ClosureReport[];
}

export interface Dump {
  readonly images: readonly ImageReport[];
  readonly problems: readonly Problem[];
}
