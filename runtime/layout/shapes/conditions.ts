import type { TypeNode, TypeRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { Common } from "./shape.js";

/** The container alone. Its items are checked as they pass, and again at each level would be quadratic. */
function hollow(record: TypeRecord): TypeRecord | undefined {
  const unknown = primitiveNode("unknown");
  switch (record.kind) {
    case "array":
    case "tuple":
      return { kind: "array", element: unknown };
    case "set":
      return { kind: "set", element: unknown };
    case "map":
      return { kind: "map", key: unknown, element: unknown };
    case "object":
    case "class":
      return { kind: "nonPrimitive" };
    default:
      return undefined;
  }
}

function readConditionOf(node: TypeNode): TypeNode | undefined {
  const { record } = node;
  // A key is stored under the first signature that covers it, but must satisfy them all.
  if (record.kind === "object" && (record.indexSignatures?.length ?? 0) > 1) return node;
  const { constraints } = record;
  if (!constraints) return record.kind === "template" || record.kind === "nonPrimitive" ? node : undefined;
  const container = hollow(record);
  return container ? { record: { ...container, constraints, refines: { record: container } } } : node;
}

export function conditionsOf(node: TypeNode): Omit<Common, "node"> {
  const { record } = node;
  const readCondition = readConditionOf(node);
  const isStricter = record.exactOf || (record.kind === "class" && record.nominal);
  return { readCondition, writeCondition: isStricter ? node : readCondition };
}
