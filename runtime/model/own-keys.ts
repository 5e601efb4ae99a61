import type { Indexed } from "./value-tests.js";

/** Makes an ordinary property, whatever setter the owner inherits under that key. */
export function defineOwn(owner: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Assignment, except that `__proto__` is a key like any other and does not set the prototype. */
export function assignKey(owner: object, key: PropertyKey, value: unknown): void {
  if (key === "__proto__") defineOwn(owner, key, value);
  else (owner as Indexed)[key] = value;
}
