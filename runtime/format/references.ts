// Records of every kind refer to types under the same few property names, so one walk serves them all:
// writing sections, reading them and instantiating generics.

import type { TypeNode, TypeRecord } from "./records.js";

/** Properties that hold a reference or a list of references, at any depth of any record. */
const REFERENCE =
  /^(type|typeArguments|key|element|members|returns|throws|superclass|exactOf|refines|protocol)$/;

/** Copies `data`, replacing each reference. */
export function mapReferences<From, To>(data: unknown, replace: (reference: From) => To): unknown {
  if (Array.isArray(data)) return data.map((item) => mapReferences(item, replace));
  if (typeof data !== "object" || data === null) return data;
  const entries = Object.entries(data).map(([name, value]) => {
    if (value === undefined || !REFERENCE.test(name)) return [name, mapReferences(value, replace)];
    return [name, Array.isArray(value) ? value.map((each) => replace(each)) : replace(value)];
  });
  return Object.fromEntries(entries);
}

export function mapRecord(record: TypeRecord, replace: (node: TypeNode) => TypeNode): TypeRecord {
  return mapReferences(record, replace) as TypeRecord;
}

/** Every type that a record of any kind mentions, in order, with repeats. */
export function referencesOf(data: object, found: TypeNode[] = []): TypeNode[] {
  for (const [name, value] of Object.entries(data)) {
    if (typeof value !== "object" || value === null) continue;
    if (!REFERENCE.test(name)) referencesOf(value, found);
    else if (Array.isArray(value)) for (const node of value) found.push(node);
    else found.push(value);
  }
  return found;
}

/**
 * A node whose record is made on first use. Publishing it before the record exists is what ties cycles. It then lets
 * go of `make`, because a node may outlive the checker that made it.
 */
export function lazyNode(make: (() => TypeRecord) | undefined): TypeNode {
  let record: TypeRecord | undefined;
  return {
    get record() {
      if (make) [record, make] = [make(), undefined];
      return record as TypeRecord;
    },
  };
}
