// Turns a section's stored records back into linked ones, and the reverse. The runtime and the inspector differ
// only in how they find a needed section.

import type { PrimitiveKind, TypeNode, TypeRecord } from "./records.js";
import { mapReferences } from "./references.js";
import type { StoredReference } from "./section.js";

const primitives: Partial<Record<string, TypeNode>> = {};

export function primitiveNode(kind: PrimitiveKind): TypeNode {
  return (primitives[kind] ??= { record: { kind } });
}

/** Finds a record: in the nth needed section, or in the section itself when `need` is undefined. */
export type NodeFinder = (need: number | undefined, index: number) => TypeNode;

/** Links a stored record of any kind. */
export function linkRecord<Linked>(stored: object, find: NodeFinder): Linked {
  return mapReferences(stored, (reference: StoredReference) => {
    if (typeof reference === "number") return find(undefined, reference);
    const [need, index] = reference.split(".");
    return index ? find(+need, +index) : primitiveNode(need as PrimitiveKind);
  }) as Linked;
}

// JSON has no bigint and no infinity, so such a literal is stored as its text inside an array.

export function linkTypeRecord(stored: object, find: NodeFinder): TypeRecord {
  const record = linkRecord<{ value?: unknown }>(stored, find);
  if (Array.isArray(record.value)) {
    const [text] = record.value as string[];
    record.value = /\d/.test(text) ? BigInt(text) : Number(text);
  }
  return record as TypeRecord;
}

export function storeRecord(record: object, refer: (node: TypeNode) => StoredReference): object {
  const stored = mapReferences(record, refer) as { value?: unknown };
  const { value } = stored;
  if (typeof value === "bigint" || value === Infinity || value === -Infinity) stored.value = [String(value)];
  return stored;
}
