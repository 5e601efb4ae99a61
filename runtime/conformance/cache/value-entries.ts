// Entries for a value, whose type is known by its prototype, its box or its primitive kind. A program that only
// names types carries none of this.

import { primitiveNode } from "../../format/stored-records.js";
import { isBox } from "../../reflection/box.js";
import { nodeOfArgument, TYPE_STATE, type TypeState } from "../../reflection/type-argument.js";
import type { Type } from "../../reflection/type.js";
import { queryFor } from "../asking/queries.js";
import { lineageOfPrototype, linkClasses, nameOfPrototype } from "../resolving/dynamic-types.js";
import { conformanceState, type Entry, type Query } from "../state.js";
import { cachedEntry, entryForType, type KeyKind, refresh, shortNameOf } from "./entries.js";

let collected: FinalizationRegistry<Entry> | undefined;

const PROTOTYPES: KeyKind<object> = {
  byClass: true,
  lineageOf(prototype, state) {
    linkClasses(state);
    return lineageOfPrototype(state, prototype);
  },
  // A minifier renames classes, but not their records.
  nameOf: (prototype, state, [own]) =>
    state.classes.has(prototype) && own.node.record.kind === "class"
      ? shortNameOf(own.node)
      : nameOfPrototype(prototype),
  afterStore(prototype, entry, old) {
    collected ??= new FinalizationRegistry((each) => conformanceState().entries.delete(each));
    if (old) collected.unregister(old);
    collected.register(prototype, entry, entry);
  },
};

function entryForOther(query: Query, value: unknown): Entry {
  if (isBox(value)) return entryForType(query, nodeOfArgument(value.type, "box"));
  const kind = typeof value;
  if (value === null) return entryForType(query, primitiveNode("null"));
  if (kind !== "object" && kind !== "function") return entryForType(query, primitiveNode(kind));
  const prototype = Object.getPrototypeOf(value);
  if (!prototype) return entryForType(query, primitiveNode("nonPrimitive"));
  return cachedEntry(query, prototype) ?? refresh(query, prototype, PROTOTYPES);
}

/**
 * The hot path. It repeats `queryFor` and `cachedEntry`, because calling them costs a sixth more. Boxes have a prototype of
 * their own, which never gets an entry.
 */
export function entryForValue(value: unknown, type: Type | undefined, caller: string): Entry {
  const query = (type as { [TYPE_STATE]?: TypeState } | undefined)?.[TYPE_STATE]?.specialised.query;
  if (query !== undefined && typeof value === "object" && value !== null) {
    const { entries, state } = query as Query;
    const entry = entries.get(Object.getPrototypeOf(value));
    if (entry !== undefined && entry.generation === state.generation) {
      entry.hits++;
      state.hits++;
      return entry;
    }
  }
  return entryForOther(queryFor(type, caller), value);
}
