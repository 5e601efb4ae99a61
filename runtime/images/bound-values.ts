// Records are data, so they name classes and unique symbols instead of holding them. The code at a call site
// binds the name to a thunk, which is read only when needed: circular imports have settled by then.

import { registry } from "./registry.js";

export function bindValue(binding: string, read: () => unknown): void {
  registry().values.set(binding, read);
}

/** Undefined when no call site that could reach the value has run. */
export function boundValue(binding: string): unknown {
  return registry().values.get(binding)?.();
}

/** A class of the platform by its dotted path, or undefined where the platform lacks it. */
export function globalValue(path: string): unknown {
  return path
    .split(".")
    .reduce<unknown>((owner, name) => (owner as Record<string, unknown>)?.[name], globalThis);
}

/** `instanceof`, and false where the class does not exist. */
export function isInstance(value: unknown, constructor: unknown): boolean {
  return typeof constructor === "function" && value instanceof constructor;
}
