// Names from outside can stand for any number of types, so a type that is made from one must go when nothing holds
// it. So must the types that are made from it later: its parts, and generic types that take it as an argument.
//
// Every copy of the runtime keeps types in two shared maps, and older copies know nothing of weak entries. So the two
// maps get their own `get`, `has` and `set`, which answer as before but do not keep a new type alive. Types that are
// known at build time still last for good, because their sections hold them.

import { sharedState } from "../images/registry.js";
import { type Instantiation, instantiations } from "./instantiate.js";
import type { Type } from "./type.js";
import { type TypeVersion, knownTypes } from "./unique-types.js";

function holdVersionsWeakly(known: Map<string, TypeVersion[]>): void {
  const { get, has, set } = Map.prototype;
  const references = new Map<string, WeakRef<TypeVersion>[]>();
  // A version holds its type. This makes the type hold its version, so that the two go together.
  const versionsByType = new WeakMap<Type, TypeVersion>();

  const living = (key: string): TypeVersion[] | undefined => {
    const versions = references.get(key)?.flatMap((reference) => reference.deref() ?? []);
    return versions?.length ? versions : undefined;
  };
  // The same type may have been made again since this one was collected.
  const collected = new FinalizationRegistry((key: string) => living(key) ?? references.delete(key));

  known.get = (key) => get.call(known, key) ?? living(key);
  known.has = (key) => known.get(key) !== undefined;
  known.set = (key, versions) => {
    if (has.call(known, key)) return set.call(known, key, versions);
    for (const version of versions) {
      if (!versionsByType.has(version.type)) collected.register(version, key);
      versionsByType.set(version.type, version);
    }
    references.set(
      key,
      versions.map((version) => new WeakRef(version)),
    );
    return known;
  };
}

/** The inspector reads this map's values in order, so each stays in it, under a key that does not hold the type. */
function holdInstantiationsWeakly(made: Map<object, Instantiation>): void {
  const { get, has, set } = Map.prototype;
  const standIns = new WeakMap<object, object>();
  const collected = new FinalizationRegistry((standIn: object) => made.delete(standIn));
  const keyFor = (type: object): object => standIns.get(type) ?? type;

  made.get = (type) => get.call(made, keyFor(type));
  made.has = (type) => has.call(made, keyFor(type));
  made.set = (type, instantiation) => {
    if (!made.has(type)) {
      standIns.set(type, {});
      collected.register(type, keyFor(type));
    }
    return set.call(made, keyFor(type), instantiation);
  };
}

/** From now on, in every copy of the runtime in this thread, a new `Type` lasts only while something holds it. */
export function holdNewTypesWeakly(): void {
  sharedState("weakTypes", () => {
    holdVersionsWeakly(knownTypes());
    holdInstantiationsWeakly(instantiations());
    return true;
  });
}
