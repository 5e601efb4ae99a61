// One declaration gives a record for its protocol and one for each protocol above that. The build and
// `conform` at run time both make their records here.

import { termOf } from "./conformance-patterns.js";
import type { Condition, ConformanceRecord, ProtocolRecord, Requirement } from "./conformances.js";
import type { TypeNode, TypeRecord } from "./records.js";
import { primitiveNode } from "./stored-records.js";

/** A protocol, then those that it extends, nearest first. Each comes once, with its number of steps. */
export function protocolsFrom(root: TypeNode): { protocol: TypeNode; distance: number }[] {
  const found = new Map([[termOf(root).head, { protocol: root, distance: 0 }]]);
  for (const { protocol, distance } of found.values()) {
    for (const parent of (protocol.record as ProtocolRecord).parents ?? []) {
      const { head } = termOf(parent.protocol);
      if (!found.has(head)) found.set(head, { protocol: parent.protocol, distance: distance + 1 });
    }
  }
  return [...found.values()];
}

export const isAbout = ({ type, protocol }: Requirement): boolean =>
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
export function witnessRecords(declared: ConformanceRecord): ConformanceRecord[] {
  return protocolsFrom(declared.protocol)
    .map(({ protocol, distance }) => ({
      ...declared,
      protocol,
      self: true as const,
      ...(distance && { distance }),
    }))
    .filter(isAbout);
}

/** `generic` is the class or built-in class with its own type parameters, where that is known. */
export function instancesOf(type: TypeNode, generic = type): ConformanceRecord["instances"] {
  const { record } = generic;
  const unknown = primitiveNode("unknown");
  const global = (name: string, erased: TypeRecord) => ({ type: { record: erased }, global: name });
  switch (record.kind) {
    case "class":
      return { type: generic, binding: record.binding };
    case "builtin":
      return global(record.global, { ...record, typeArguments: record.typeArguments?.map(() => unknown) });
    case "array":
      return global("Array", { kind: "array", element: unknown });
    case "set":
      return global("Set", { kind: "set", element: unknown });
    case "map":
      return global("Map", { kind: "map", key: unknown, element: unknown });
    default:
      return undefined;
  }
}
