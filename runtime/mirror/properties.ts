// Looks at objects through descriptors alone, so that no getter runs.

import { isObject } from "../model/value-tests.js";
import { reachableFrom } from "../format/graph.js";

/** The language's own classes. Their getters, such as `size`, say nothing that a mirror does not. */
const LANGUAGE_CLASS =
  /^(Object|\w*Function|\w*Array|(Weak)?(Map|Set)|WeakRef|Date|RegExp|Promise|\w*Error|\w*ArrayBuffer|DataView|Buffer)$/;

/** No real chain is this long, but a proxy can make one that never ends. */
const LONGEST_CHAIN = 1000;

export const ownData = (owner: unknown, key: PropertyKey): unknown =>
  isObject(owner) ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined;

/** Every look at a revoked proxy throws, and drafts that outlive their use are such. */
export function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}

/** The object itself, then its prototypes. */
export function chainOf(value: object): object[] {
  const chain: object[] = [];
  for (let each = value; each && chain.length < LONGEST_CHAIN; each = Object.getPrototypeOf(each))
    chain.push(each);
  return chain;
}

export function descriptorOf(value: object, key: PropertyKey): PropertyDescriptor | undefined {
  const own = Object.getOwnPropertyDescriptor(value, key);
  const owner = own ? undefined : chainOf(value).find((each) => Object.hasOwn(each, key));
  return owner ? Object.getOwnPropertyDescriptor(owner, key) : own;
}

export function functionName(value: unknown): string {
  const name = ownData(value, "name");
  return typeof name === "string" ? name : "";
}

/** The name of the platform's class whose prototype this is, in this realm or another. */
export function platformName(prototype: object): string | undefined {
  const constructor = ownData(prototype, "constructor");
  const name = functionName(constructor);
  if (!name || ownData(constructor, "prototype") !== prototype) return undefined;
  if (ownData(globalThis, name) === constructor) return name;
  const isNative = (): boolean => /\[native code]\s*}$/.test(Function.prototype.toString.call(constructor));
  return LANGUAGE_CLASS.test(name) && typeof constructor === "function" && isNative() ? name : undefined;
}

const isLanguagePrototype = (prototype: object): boolean =>
  LANGUAGE_CLASS.test(platformName(prototype) ?? "");

/** The chain as far as the first of the language's own prototypes. */
export function customChainOf(value: object): object[] {
  const chain = chainOf(value);
  const end = chain.findIndex(isLanguagePrototype);
  return end < 0 ? chain : chain.slice(0, end);
}

export const isInstanceOf = (value: object, name: string): boolean =>
  chainOf(value).some((each) => each !== value && platformName(each) === name);

/** Calls a built-in method or getter, whatever a subclass puts in its place. Undefined for an impostor. */
export function intrinsic<Result>(prototype: object, key: PropertyKey, value: object): Result | undefined {
  const { get, value: method } = descriptorOf(prototype, key) ?? {};
  try {
    return (get ?? method).call(value);
  } catch {
    return undefined;
  }
}

export const entriesOfMap = (value: object): Iterable<[unknown, unknown]> | undefined =>
  isInstanceOf(value, "Map") ? intrinsic(Map.prototype, "entries", value) : undefined;

export const itemsOfSet = (value: object): Iterable<unknown> | undefined =>
  isInstanceOf(value, "Set") ? intrinsic(Set.prototype, "values", value) : undefined;

/** Whether reading anything in a value, at any depth, could run a getter. */
export function holdsGetters(root: unknown): boolean {
  let found = false;
  reachableFrom([root].filter(isObject), (value): object[] => {
    if ((found ||= isRevoked(value))) return [];
    const parts: unknown[] = [...(entriesOfMap(value) ?? []), ...(itemsOfSet(value) ?? [])];
    for (const owner of customChainOf(value).slice(ArrayBuffer.isView(value) ? 1 : 0)) {
      for (const key of Reflect.ownKeys(owner)) {
        const descriptor = Object.getOwnPropertyDescriptor(owner, key);
        // Some engines give each error a getter for its stack.
        if (descriptor?.get && (key !== "stack" || descriptor.enumerable)) found = true;
        parts.push(descriptor?.value);
      }
    }
    return parts.filter(isObject);
  });
  return found;
}
