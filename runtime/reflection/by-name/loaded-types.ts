// An index of every record that has loaded. Only `typeByName` needs it, so nothing is decoded before its first miss.

import { type Identity, identityOf, keyFrom, keyOf } from "../../format/identity.js";
import type { TypeNode } from "../../format/records.js";
import { FORMAT_VERSION, readHeader } from "../../format/section.js";
import { nodesIn } from "../../images/images.js";
import { registry, sharedState } from "../../images/registry.js";
import { isOpen } from "../substitute.js";

export interface LoadedTypes {
  /** Of two with one key, the one that loaded later. */
  readonly byKey: Map<string, TypeNode>;
  /** Types that mention a type parameter, by `headOf` and then by key. */
  readonly patterns: Map<string, Map<string, TypeNode>>;
  sectionsRead: number;
}

/** What a pattern has in common with all its instances. */
export const headOf = (identity: Identity): string => keyFrom(identity, []);

/** Holds an object that is thrown away when an image is unloaded. Each copy's index goes with it. */
export const LOADED_TYPES_TOPIC = "loadedTypes";

const indices = /* @__PURE__ */ new WeakMap<object, LoadedTypes>();

export function loadedTypes(): LoadedTypes {
  const key = sharedState(LOADED_TYPES_TOPIC, () => ({}));
  const index: LoadedTypes = indices.get(key) ?? { byKey: new Map(), patterns: new Map(), sectionsRead: 0 };
  indices.set(key, index);
  const { sections } = registry();
  // One library that a newer typeglass built must not make every name unknown.
  const readable = sections
    .slice(index.sectionsRead)
    .filter(({ text }) => readHeader(text).version === FORMAT_VERSION);
  for (const node of nodesIn(readable)) {
    index.byKey.set(keyOf(node), node);
    if (!isOpen(node)) continue;
    const head = headOf(identityOf(node.record));
    index.patterns.set(
      head,
      (index.patterns.get(head) ?? new Map<string, TypeNode>()).set(keyOf(node), node),
    );
  }
  index.sectionsRead = sections.length;
  return index;
}
