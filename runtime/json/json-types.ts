// The mapping of json-form.ts, as types.

import type { WrittenAsText } from "../model/builtins/list.js";
import type { Codable } from "../model/coding.js";

type Callable = (...parameters: never[]) => unknown;

/** The primitive in a `String`, a `Number` or a `Boolean`, and `unknown` for any other type. */
type Wrapped<T> = T extends (
  | { toPrecision: unknown; toLocaleString: unknown; valueOf(): number }
  | { charAt: unknown }
  | { valueOf(): boolean }
) & { valueOf(): infer Value }
  ? Value
  : unknown;

/**
 * TypeScript cannot see a conformance. To have `JsonForm` and a schema's input type follow one, list it here:
 * `declare module "typeglass" { interface CodableForms { objectId: Codable<ObjectId, string> } }`.
 */
export interface CodableForms {}

type ListedForm<T, Each = CodableForms[keyof CodableForms]> =
  Each extends Codable<infer Self, infer Form> ? (T extends Self ? Form : never) : never;

type DataKey<T, Key extends keyof T> = T[Key] extends Callable
  ? never
  : Key extends "~exact" | "~defaulted" | "~resilient"
    ? never
    : Key;

/** In an object, `undefined` is a key that is left out. Which fields have defaults, TypeScript cannot see. */
type MayBeLeftOut<Item, IsDefaulted> = IsDefaulted extends true
  ? true
  : unknown extends Item
    ? false
    : undefined extends Item
      ? true
      : false;

type Flat<T> = { [Key in keyof T]: T[Key] };

type FieldsForm<T, IsDefaulted> = {
  [Key in keyof T as DataKey<T, Key>]: Mapped<T[Key] & ({} | null), IsDefaulted>;
};

type LeftOutKey<T, IsDefaulted> = {
  [Key in keyof T]-?: string extends Key
    ? never
    : number extends Key
      ? never
      : {} extends Pick<T, Key>
        ? never
        : MayBeLeftOut<T[Key], IsDefaulted> extends true
          ? Key
          : never;
}[keyof T];

type ObjectForm<
  T,
  IsDefaulted,
  Fields = FieldsForm<T, IsDefaulted>,
  Key extends keyof Fields = LeftOutKey<T, IsDefaulted> & keyof Fields,
> = [Key] extends [never] ? Fields : Flat<Omit<Fields, Key> & Partial<Pick<Fields, Key>>>;

type CollectionForm<T, IsDefaulted> =
  T extends ReadonlyMap<infer Key, infer Item>
    ? [Mapped<Key, IsDefaulted>, Mapped<Item, IsDefaulted>][]
    : T extends ReadonlySet<infer Item> | (ArrayBufferView & ArrayLike<infer Item>)
      ? Mapped<Item, IsDefaulted>[]
      : T extends ArrayBuffer
        ? number[]
        : T extends readonly (infer Item)[]
          ? Item[] extends T
            ? Mapped<Item, IsDefaulted>[]
            : { [Index in keyof T]: Mapped<T[Index], IsDefaulted> }
          : ObjectForm<T, IsDefaulted>;

type Mapped<T, IsDefaulted> = unknown extends T
  ? unknown
  : T extends string | number | boolean | null
    ? T
    : T extends undefined | void
      ? null
      : [ListedForm<T>] extends [never]
        ? T extends bigint | WrittenAsText
          ? string
          : Wrapped<T> extends string | number | boolean
            ? Wrapped<T>
            : CollectionForm<
                T,
                "~defaulted" extends keyof T ? (string extends keyof T ? IsDefaulted : true) : IsDefaulted
              >
        : Mapped<ListedForm<T>, false>;

/** The JSON that stands for a T: what `stringify` writes, and what `parse` and `parserOf` may be sent. */
export type JsonForm<T> = Mapped<T, false>;
