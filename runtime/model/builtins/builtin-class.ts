import type { Constraint } from "../../format/constraints.js";
import type { FieldRecord, NumberSize } from "../../format/records.js";

/** A value that JSON carries as a string. `global` is the name of its class. */
export interface TextForm<Value = never> {
  /** What JSON Schema says about the text. */
  readonly constraint?: Constraint;
  /** Follows "Expected" in an issue. */
  readonly wanted: string;
  /** Undefined for a text that spells no such value. */
  read(text: string, global?: string): unknown;
  /** Undefined for a value that has no text. */
  write(value: Value): string | undefined;
}

/** A value that JSON carries as an array of numbers. */
export interface NumbersForm {
  size(global: string): NumberSize;
  write(value: never): Iterable<unknown>;
  read(numbers: never[], global: string): unknown;
}

export interface BytesForm {
  /** What `write` gives: an f64, a string, two strings, or a buffer or a view. */
  readonly storedAs: "float" | "text" | "textPair" | "bytes";
  write(value: never): unknown;
  /** Stored bytes arrive as an ArrayBuffer. It throws, or gives undefined, where they are no such value. */
  read(stored: never, global: string): unknown;
}

/** All that typeglass knows about some classes of the platform. Their values are known by `instanceof`. */
export interface BuiltinClass {
  /** Their dotted paths from `globalThis`. */
  readonly names: RegExp;
  /** Some supported platform lacks those that match. */
  readonly mayBeAbsent?: RegExp;
  /** The class that stands for it when a union is narrowed, where that is a wider one. */
  family?(global: string): string;
  readonly text?: TextForm;
  readonly numbers?: NumbersForm;
  readonly bytes?: BytesForm;
  /** In place of the three forms above, for a class whose state is in its fields. */
  fields?(global: string): readonly FieldRecord[];
}

export function attempt<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
