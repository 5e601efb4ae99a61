// A shape is a type as stored data sees it: names of types, comments and modifiers are gone, and unions are flat.
// Layouts, codecs and fingerprints are all made from shapes, so they cannot disagree about a type.

import type { FieldRecord, NumberSize, TypeNode } from "../../format/records.js";
import type { BytesForm } from "../../model/builtins/builtin-class.js";
import type { StateWatch } from "../../model/hidden-state.js";
import type { Constant } from "../../model/unions/discriminants.js";

export interface Common {
  /** For messages. */
  readonly node: TypeNode;
  /** What a value must also be that its bytes do not ensure: constraint tags and template patterns. */
  readonly readCondition?: TypeNode;
  /** The same, or more: only a value from outside can have undeclared keys or the wrong class. */
  readonly writeCondition?: TypeNode;
  /** Only of a shape that was read from a description: its name and its former ones, if it has any. */
  readonly names?: readonly string[];
}

export interface ConstantShape extends Common {
  readonly kind: "constant";
  readonly value: Constant;
}

export interface ScalarShape extends Common {
  readonly kind: "scalar";
  readonly size: NumberSize;
}

export interface PlainShape extends Common {
  readonly kind: "boolean" | "string" | "bigint" | "json" | "unsupported";
}

export interface BuiltinShape extends Common {
  readonly kind: "builtin";
  readonly global: string;
  /** Only of a shape that was read from a description. */
  readonly storedAs?: BytesForm["storedAs"];
}

export interface Field {
  readonly name: string;
  /** Of an optional field: includes `undefined`, which stands for absence too. */
  readonly shape: Shape;
  readonly optional?: boolean;
  /** May be absent, but may not hold `undefined`. */
  readonly exactOptional?: boolean;
  /** Set if this is no field, but the form that the witness with this binding gives the whole value. */
  readonly coding?: string;
  /** For its tags. */
  readonly declared?: FieldRecord;
}

export interface Signature {
  /** Absent when any string is a key. */
  readonly key?: "number" | TypeNode;
  readonly shape: Shape;
}

/** An object, a class or a tuple with no rest element. */
export interface StructShape extends Common {
  readonly kind: "struct";
  readonly fields: readonly Field[];
  readonly signatures: readonly Signature[];
  readonly tuple?: boolean;
  readonly binding?: string;
  /** Of a class whose instances hold more than their fields: why, as words that follow its name. */
  readonly hiddenState?: string;
  /** Of a class that can be read, but some or all of whose instances cannot be written. */
  readonly stateWatch?: StateWatch;
  /** Fields that are stored, but that the class computes. */
  readonly getters?: readonly string[];
}

/** A tuple with a rest element. */
export interface VariadicShape extends Common {
  readonly kind: "variadic";
  readonly head: readonly Shape[];
  readonly rest: Shape;
  readonly tail: readonly Shape[];
  readonly minimumLength: number;
}

/** No case is a union. `never` has no cases. */
export interface UnionShape extends Common {
  readonly kind: "union";
  readonly cases: readonly Shape[];
}

export interface ListShape extends Common {
  readonly kind: "array" | "set";
  /** Of a class that extends `Array`. */
  readonly binding?: string;
  readonly element: Shape;
}

export interface MapShape extends Common {
  readonly kind: "map";
  readonly key: Shape;
  readonly element: Shape;
}

export type Shape =
  | ConstantShape
  | ScalarShape
  | PlainShape
  | BuiltinShape
  | StructShape
  | VariadicShape
  | UnionShape
  | ListShape
  | MapShape;

/** A shape without what all kinds have in common. */
export type OwnShape<Each = Shape> = Each extends Shape ? Omit<Each, keyof Common> : never;

export function partsOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "struct":
      return [...shape.fields, ...shape.signatures].map((member) => member.shape);
    case "variadic":
      return [...shape.head, shape.rest, ...shape.tail];
    case "union":
      return shape.cases;
    case "array":
    case "set":
      return [shape.element];
    case "map":
      return [shape.key, shape.element];
    default:
      return [];
  }
}

/** What belongs at `index` in a tuple that is `length` long. */
export function itemAt<Item>(
  { head, rest, tail }: { head: readonly Item[]; rest: Item; tail: readonly Item[] },
  index: number,
  length: number,
): Item {
  return head[index] ?? tail[index - length + tail.length] ?? rest;
}

export const isNil = (shape: Shape): boolean => shape.kind === "constant" && shape.value == null;

export const casesOf = (shape: Shape): readonly Shape[] => (shape.kind === "union" ? shape.cases : [shape]);

export const admitsUndefined = (shape: Shape): boolean =>
  casesOf(shape).some(
    (each) => each.kind === "json" || (each.kind === "constant" && each.value === undefined),
  );

/** The lengths that a tuple may have. */
export const lengthRange = ({ fields }: StructShape): [number, number] => [
  fields.filter((field) => !field.optional).length,
  fields.length,
];
