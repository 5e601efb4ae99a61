// Notes are no part of a type's identity, so two anonymous types with one key may differ in them.

import { hashText } from "./hash.js";
import { foldIdentity, recordKeyOf } from "./identity.js";
import type { Annotations, TypeNode, TypeRecord } from "./records.js";

function annotatedParts(record: TypeRecord): readonly Annotations[] {
  if (record.declaration) return [];
  if (record.kind === "function") return record.signatures.flatMap((each) => [each, ...each.parameters]);
  return "fields" in record ? [record, ...record.fields] : [record];
}

const noteKeys = /* @__PURE__ */ new WeakMap<TypeNode, string>();

const noteKeyOf = (root: TypeNode): string =>
  foldIdentity(root, noteKeys, (_identity, children, { record }) => {
    const notes = annotatedParts(record).map((part) => part.notes);
    return notes.some(Boolean) || children.some(Boolean) ? hashText(JSON.stringify([notes, children])) : "";
  });

/** Equal for types whose records are equal, notes included. */
export const describedKeyOf = (node: TypeNode): string => recordKeyOf(node) + noteKeyOf(node);
