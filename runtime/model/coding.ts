// A type that conforms to `Codable` is stored as another type, its form. The build finds the conformance and notes it
// in the record, so that every feature knows the form without running anything. Only the witness is looked up.

import { printType } from "../format/print.js";
import type { TypeNode, TypeRecord } from "../format/records.js";
import { boundValue } from "../images/bound-values.js";
import { storedRecordOf } from "./stored-as.js";

/**
 * Gives a type that has no form of its own one, for JSON, text, bytes and schemas:
 * `conform<Codable<ObjectId, string>>({ encode: (id) => id.toHexString(), decode: (text) => new ObjectId(text) })`.
 * @protocol
 */
export interface Codable<Self, Form> {
  encode(value: Self): Form;
  /** What it throws becomes an issue. */
  decode(form: Form): Self;
}

export const formTypeOf = ({ coding }: TypeRecord): TypeNode | undefined =>
  coding?.protocol.record.typeArguments?.[1];

/** Undefined for a reader that has only records. */
export const coderBoundAs = (binding: string) => boundValue(binding) as Codable<unknown, unknown> | undefined;

export function coderOf(binding: string): Codable<unknown, unknown> {
  const coder = coderBoundAs(binding);
  if (coder) return coder;
  throw new TypeError(
    "typeglass: the type's Codable conformance is not reachable. Name the type in a call that the build rewrites.",
  );
}

export const encodeCoded = (value: unknown, binding: string): unknown => coderOf(binding).encode(value);

export const messageOf = (thrown: unknown): string =>
  (thrown instanceof Error ? thrown.message : String(thrown)) || "It was refused";

/** The name of a class that a conformance could give a form. */
export function classNameOf(node: TypeNode): string | undefined {
  const { kind } = storedRecordOf(node.record);
  return kind === "class" || kind === "builtin" ? printType(node, undefined, 80) : undefined;
}

/** What to do about a part that has no form. */
export const adviceFor = (className: string | undefined): string =>
  className
    ? `Give ${className} a form: conform<Codable<${className}, string>>({ encode: (value) => …, decode: (text) => … }). Or leave that part out with Omit.`
    : "Leave that part out, for example with Omit<T, K>, or replace it with data.";
