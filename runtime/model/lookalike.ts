import { isObject, isPlainObject } from "./value-tests.js";

/**
 * Stands in for a class that its package does not export, so that `instanceof` has something to ask. It takes an
 * instance of any class that has all these members. It has no prototype, so nothing can be made from it.
 */
export const lookalikeClass = (members: readonly string[]): Function =>
  Object.defineProperty(() => {}, Symbol.hasInstance, {
    value: (value: unknown) =>
      isObject(value) && !isPlainObject(value) && members.every((name) => name in value),
  });
