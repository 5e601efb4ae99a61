import { validate } from "../casting/casts.js";
import type { Validation } from "../casting/issue.js";
import { shortName } from "../casting/explaining/type-words.js";
import type { TypeNode } from "../format/records.js";
import type { WrittenAsText } from "../model/builtins/list.js";
import { nodeOfArgument, specialisedOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import type { Schema } from "../schema/schema.js";
import { coercedValue, coerceWith } from "./coerce-with.js";
import { coercerWith } from "./coercer-with.js";
import { recordConverter } from "./records/converter-of.js";

/** A choice is sent as its text, or blank. Any other string may be any text. */
type TextFor<T extends string> = {} extends Record<T, unknown> ? string : T | `${T}` | "";

/** `Whole` is added to the outermost object only. */
type Sent<T, Whole = unknown> = unknown extends T
  ? unknown
  : T extends string
    ? TextFor<T>
    : T extends number | bigint | boolean | WrittenAsText
      ? T | string
      : T extends null | undefined | Function | { readonly [Symbol.toStringTag]: string }
        ? T
        : T extends readonly (infer Item)[]
          ? Sent<Item>[] | string
          : T extends { toJSON(): unknown } | { arrayBuffer: unknown }
            ? T | string
            : {
                [Key in keyof T as Exclude<Key, "~exact" | "~defaulted" | "~resilient">]?: Sent<T[Key]>;
              } & Whole;

/**
 * Lets a `FormData` or a `URLSearchParams` stand for the object. A union with them would not do: form libraries would
 * offer their methods as the names of fields.
 */
interface MayBeEntries {
  readonly [Symbol.iterator]?: () => Iterator<[string, unknown]>;
}

/** What a form library or a client may hand over for a T: any field may be text, or be left out. */
export type Coercible<T> = Sent<T, MayBeEntries>;

const coerceAs = <T>(source: unknown, node: TypeNode, type: TypeArgument<T> | undefined): Validation<T> =>
  coerceWith(source, recordConverter(node), (value) => validate(value, type), shortName(node));

/**
 * Makes a T of text: a query, a form, headers, the environment, or any object. Defaults apply and undeclared keys are
 * dropped. Throws a `CastError` whose messages quote none of the input.
 */
export function coerce<T>(source: unknown, type?: TypeArgument<T>): T {
  const node = nodeOfArgument(type, "coerce");
  return coercedValue(coerceAs(source, node, type), shortName(node));
}

/** `coerce<T>` as a Standard Schema. */
export function coercerOf<T>(type?: TypeArgument<T>): Schema<T, Coercible<T>> {
  const node = nodeOfArgument(type, "coercerOf");
  const coerceSource = (source: unknown) => coerceAs(source, node, type);
  return (specialisedOf(type as Type).coercer ??= coercerWith(node, coerceSource)) as Schema<T, Coercible<T>>;
}
