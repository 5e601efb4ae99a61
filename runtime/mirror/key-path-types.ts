// These types say at compile time what key-paths.ts works out from records. The two must list the same fields.

import type { Type } from "../reflection/type.js";

/** The way from a `Root` to one of its fields, at any depth. */
export interface KeyPath<Root, Value> {
  readonly name: string;
  /** The names from the root down, ending with this one. */
  readonly path: readonly string[];
  /** Without the `undefined` that `?` adds. */
  readonly type: Type<Value>;
  /** The field is `readonly`, or something on the way to it may be missing. */
  readonly readonly: boolean;
  /** Those that go on into the field's own fields. */
  readonly paths: KeyPaths<Root, Value>;
  get(root: Root): Value;
}

export interface WritableKeyPath<Root, Value> extends KeyPath<Root, Value> {
  readonly readonly: false;
  set(root: Root, value: Value): void;
}

type WithoutFields =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | Function
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBufferView
  | { readonly [Symbol.toStringTag]: string };

type IsFunction<Value> = unknown extends Value
  ? false
  : [NonNullable<Value>] extends [never]
    ? false
    : NonNullable<Value> extends Function
      ? true
      : false;

/** Leaves out symbols, index signatures and functions. */
type DataNames<Owner> = keyof {
  [
    Name in keyof Owner as Name extends symbol
      ? never
      : {} extends Record<Name, 0>
        ? never
        : IsFunction<Owner[Name]> extends true
          ? never
          : Name
  ]: 0;
};

type FieldNames<Owner> = keyof Owner &
  ([Owner] extends [readonly unknown[]]
    ? Extract<keyof Owner, `${number}`>
    : [Extract<Owner, WithoutFields>] extends [never]
      ? DataNames<Owner>
      : never);

type IsSame<A, B> =
  (<Probe>() => Probe extends A ? 1 : 2) extends <Probe>() => Probe extends B ? 1 : 2 ? true : false;

/** For a union of owners, this is `true` only if it is so for each. */
type IsWritable<Owner, Name> = Owner extends unknown
  ? IsSame<Pick<Owner, Name & keyof Owner>, Readonly<Pick<Owner, Name & keyof Owner>>> extends true
    ? false
    : true
  : never;

/** A key path for each public data field of `Owner`, by name. */
export type KeyPaths<Root, Owner = Root> = {
  readonly [Name in FieldNames<NonNullable<Owner>>]: [Extract<Owner, null | undefined>] extends [never]
    ? IsWritable<Owner, Name> extends true
      ? WritableKeyPath<Root, NonNullable<Owner>[Name]>
      : KeyPath<Root, NonNullable<Owner>[Name]>
    : KeyPath<Root, NonNullable<Owner>[Name] | undefined>;
};
