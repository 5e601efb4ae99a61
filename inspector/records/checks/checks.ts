// Checks for data that nobody vouches for. Each returns a fresh copy with only the properties that it knows, so
// nothing unexpected reaches the runtime's code, which trusts its records.

import type { TypeNode } from "../../../runtime/format/records.js";

/** What is wrong with stored data. */
export class Damage extends Error {
  readonly path: (string | number)[] = [];

  get reason(): string {
    const place = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return `${place.slice(1) || "it"} ${this.message}`;
  }
}

/** Turns a stored reference into its node, or throws `Damage`. */
export type Resolve = (reference: unknown) => TypeNode;

export type Check<Value> = (stored: unknown, resolve: Resolve) => Value;

/** A check for every property, so that one added to a record cannot be forgotten here. */
export type Properties<Value> = { readonly [Name in keyof Required<Value>]: Check<Value[Name]> };

export function refuse(reason: string): never {
  throw new Damage(reason);
}

function within<Value>(step: string | number, check: Check<Value>, stored: unknown, resolve: Resolve): Value {
  try {
    return check(stored, resolve);
  } catch (error) {
    if (error instanceof Damage) error.path.unshift(step);
    throw error;
  }
}

export const isRecord = (stored: unknown): stored is Record<string, unknown> =>
  typeof stored === "object" && stored !== null && !Array.isArray(stored);

export const text: Check<string> = (stored) => (typeof stored === "string" ? stored : refuse("is not text"));

export const boolean: Check<boolean> = (stored) =>
  typeof stored === "boolean" ? stored : refuse("is not true or false");

export const count: Check<number> = (stored) =>
  Number.isSafeInteger(stored) && (stored as number) >= 0 ? (stored as number) : refuse("is not a count");

export const flag: Check<true | undefined> = (stored, resolve) =>
  (stored !== undefined && boolean(stored, resolve)) || undefined;

export const reference: Check<TypeNode> = (stored, resolve) => resolve(stored);

export const optional =
  <Value>(check: Check<Value>): Check<Value | undefined> =>
  (stored, resolve) =>
    stored === undefined ? undefined : check(stored, resolve);

export const oneOf =
  <const Value extends string>(...values: readonly Value[]): Check<Value> =>
  (stored) =>
    values.includes(stored as Value) ? (stored as Value) : refuse("has an unknown value");

export const where =
  <Value>(check: Check<Value>, holds: (value: Value) => boolean, reason: string): Check<Value> =>
  (stored, resolve) => {
    const value = check(stored, resolve);
    return holds(value) ? value : refuse(reason);
  };

export const list =
  <Item>(check: Check<Item>): Check<Item[]> =>
  (stored, resolve) =>
    Array.isArray(stored)
      ? stored.map((item, i) => within(i, check, item, resolve))
      : refuse("is not a list");

/** Keeps the stored order of properties, because identities hash some records as JSON. */
export function object<Value>(properties: Properties<Value>): Check<Value> {
  const checks = new Map(Object.entries<Check<unknown>>(properties));
  return (stored, resolve) => {
    if (!isRecord(stored)) refuse("is not an object");
    const copy: Record<string, unknown> = {};
    for (const name in stored) {
      const check = checks.get(name);
      const value = check && within(name, check, stored[name], resolve);
      if (value !== undefined) copy[name] = value;
    }
    for (const [name, check] of checks) if (!(name in stored)) within(name, check, undefined, resolve);
    return copy as Value;
  };
}

/** For data that holds no reference to a type. */
export const checkPlain = <Value>(check: Check<Value>, stored: unknown): Value =>
  check(stored, () => refuse("is not expected"));
