// One declaration gives a record for its protocol and one for each protocol above that. The build and
// `conform` at run time both make their records here.

import { isWildcard, termOf } from "../../format/conformance-patterns.js";
import {
  type Condition,
  type ConformanceRecord,
  remotenessOf,
  type Requirement,
} from "../../format/conformances.js";
import type { TypeNode, TypeRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { CombinedKind, LeafKind } from "../../model/kinds.js";
import { lineageOf } from "../resolving/lineage.js";

export type DeclaredRecord = Omit<ConformanceRecord, "site">;

/** A protocol, then those that it extends, nearest first. Each comes once, with its number of steps. */
function protocolsFrom(root: TypeNode): { protocol: TypeNode; distance: number }[] {
  const found = new Map([[termOf(root).head, { protocol: root, distance: 0 }]]);
  for (const { protocol, distance } of found.values()) {
    for (const parent of protocol.record.parents ?? []) {
      const { head } = termOf(parent.protocol);
      if (!found.has(head)) found.set(head, { protocol: parent.protocol, distance: distance + 1 });
    }
  }
  return [...found.values()];
}

const isAbout = ({ type, protocol }: Requirement): boolean =>
  termOf(protocol).children[0]?.key === termOf(type).key;

/** A condition also asks for its protocol's parents, which is what makes it stricter than one of them alone. */
export function impliedConditions({ type, protocol }: Condition): Condition[] {
  const isWitnessed = isAbout({ type, protocol });
  return protocolsFrom(protocol)
    .slice(1)
    .map((parent) => ({ type, protocol: parent.protocol }))
    .filter((condition) => !isWitnessed || isAbout(condition));
}

/** A witness also serves each parent protocol that is about the same type. */
export function witnessRecords(declared: DeclaredRecord): DeclaredRecord[] {
  return protocolsFrom(declared.protocol)
    .map(({ protocol, distance }) => ({
      ...declared,
      protocol,
      self: true as const,
      ...(distance && { distance }),
    }))
    .filter(isAbout);
}

/**
 * The records of a class that implements these protocols, nearest first. One that implements a protocol for another
 * `Self` is a witness for that type, and does not conform itself.
 */
export function classRecords(
  type: TypeNode,
  implemented: readonly { readonly protocol: TypeNode; readonly inherited?: true }[],
): DeclaredRecord[] {
  const own = new Set(lineageOf(type).map(({ key }) => key));
  const records = new Map<string, DeclaredRecord>();
  for (const { protocol: root, inherited } of implemented) {
    for (const { protocol, distance } of protocolsFrom(root)) {
      const { head, children } = termOf(protocol);
      const self = protocol.record.typeParameters?.[0] === "Self" || undefined;
      if (self && !own.has(children[0].key) && !isWildcard(children[0])) continue;
      const record: DeclaredRecord = {
        form: "class",
        type,
        protocol,
        self,
        inherited,
        distance: distance || undefined,
      };
      const known = records.get(head);
      if (!known || remotenessOf(record) < remotenessOf(known)) records.set(head, record);
    }
  }
  return [...records.values()];
}

/** How to know the instances of a type, if they can be told. A generic class must have its own type parameters. */
export function instancesOf(type: TypeNode): ConformanceRecord["instances"] {
  const { record } = type;
  const unknown = primitiveNode("unknown");
  const global = (name: string, erased: TypeRecord) => ({ type: { record: erased }, global: name });
  switch (record.kind) {
    case "class":
      return { type, binding: record.binding };
    case "builtin":
      return global(record.global, { ...record, typeArguments: record.typeArguments?.map(() => unknown) });
    case "array":
      return global("Array", { kind: "array", element: unknown });
    case "set":
      return global("Set", { kind: "set", element: unknown });
    case "map":
      return global("Map", { kind: "map", key: unknown, element: unknown });
    case "function":
      return record.signatures.length === 0 ? global("Function", record) : undefined;
    default:
      record.kind satisfies LeafKind | CombinedKind | "object" | "tuple";
      return undefined;
  }
}
