// The built-in functions that probes need. An app may have wrapped any of them, and a wrapper is the app's code.

import { InspectorError } from "../../problem.js";
import type { Mirror, Remote } from "./remote.js";

/** As a probe sees them. */
export interface Builtins {
  keysOf(owner: object): (string | symbol)[];
  describe(owner: object, key: PropertyKey): PropertyDescriptor | undefined;
  prototypeOf(owner: object): object | null;
  nameOf(key: symbol): string | undefined;
  readonly Words: Uint32ArrayConstructor;
  readonly errorPrototype: object;
}

const candidates = () => [
  Reflect.ownKeys,
  Reflect.getOwnPropertyDescriptor,
  Object.getOwnPropertyDescriptor,
  Reflect.getPrototypeOf,
  Object.getPrototypeOf,
  Symbol.keyFor,
  Uint32Array,
];

const gather = (
  keysOf: unknown,
  describe: unknown,
  prototypeOf: unknown,
  nameOf: unknown,
  Words: unknown,
) => ({
  keysOf,
  describe,
  prototypeOf,
  nameOf,
  Words,
  errorPrototype: Error.prototype,
});

/** Gives a `Builtins` in the process. */
export async function findBuiltins(remote: Remote): Promise<Mirror> {
  const found = await remote.itemsOf(await remote.hold(candidates));
  const natives = ["ownKeys", "getOwnPropertyDescriptor", "getPrototypeOf", "keyFor", "Uint32Array"].map(
    (name) => {
      const native = found.find(({ description }) => description === `function ${name}() { [native code] }`);
      if (native) return native;
      throw new InspectorError(
        "unreadable-state",
        `the program has replaced the built-in ${name}, so it cannot be read without running its code. Use typeglass dump on its files.`,
      );
    },
  );
  return remote.hold(gather, ...natives);
}

const symbolProperty = ({ keysOf, describe, nameOf }: Builtins, owner: object, name: string): unknown => {
  const keys = keysOf(owner);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === "symbol" && nameOf(key) === name) return describe(owner, key)?.value;
  }
  return undefined;
};

export type SymbolProperty = typeof symbolProperty;

/** The guard refuses `Symbol.for`, so a property under a symbol is found by the symbol's name. */
export const withSymbols = (probe: (find: SymbolProperty, ...rest: never[]) => unknown): string =>
  `(a, b, c, d) => (${probe})(${symbolProperty}, a, b, c, d)`;
