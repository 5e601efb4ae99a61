import { type Constraints, hasConstraint, isWrapperMark } from "../../format/constraints.js";
import { flatMembers, isUnion } from "../../format/members.js";
import type { ClassRecord, ObjectRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { builtinOf } from "../../model/builtins/list.js";
import type { CombinedKind, LeafKind } from "../../model/kinds.js";
import { leadingPart, storedRecordOf } from "../../model/stored-as.js";
import type { Common } from "./shape.js";

/** Its constraints, unless there are only the marks of wrappers, which demand nothing. */
const demandsOf = ({ constraints }: TypeRecord): Constraints | undefined =>
  constraints?.some(({ name }) => !isWrapperMark(name)) ? constraints : undefined;

/** The container with `unknown` items. Items are checked as they are read; checking them again at each level would be quadratic. */
function containerOnly(record: TypeRecord): TypeRecord | undefined {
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
      record.kind satisfies LeafKind | CombinedKind;
      return undefined;
  }
}

/** The keys of a dictionary, without what they hold. */
function keysOnly({ fields, indexSignatures, constraints }: ObjectRecord | ClassRecord): TypeNode {
  const type = primitiveNode("any");
  const bare: ObjectRecord = {
    kind: "object",
    fields: fields.map(({ name }) => ({ name, type, optional: true })),
    indexSignatures: indexSignatures?.map(({ key }) => ({ key, type })),
  };
  return { record: constraints ? { ...bare, constraints, refines: { record: bare } } : bare };
}

function readConditionOf(node: TypeNode): TypeNode | undefined {
  const { record } = node;
  // A key is stored under the first signature that covers it, but must satisfy them all.
  if (record.kind === "object" && (record.indexSignatures?.length ?? 0) > 1) return node;
  // Nothing is checked for a case that takes no room.
  if (isUnion(node))
    return flatMembers(node, true).some(({ record: each }) => each.kind === "literal" && demandsOf(each))
      ? node
      : undefined;
  const constraints = demandsOf(record);
  if ("fields" in record && record.indexSignatures?.some(({ key }) => key.record.constraints))
    return keysOnly(record);
  if (!constraints) return record.kind === "template" || record.kind === "nonPrimitive" ? node : undefined;
  const container = containerOnly(record);
  return container ? { record: { ...container, constraints, refines: { record: container } } } : node;
}

/** That the value has no undeclared key. Those below it are checked as they pass. */
function ownKeysOnly(node: TypeNode): TypeNode | undefined {
  const { record } = node;
  if (!("fields" in record)) return record.kind === "intersection" ? node : readConditionOf(node);
  if ((record.indexSignatures?.length ?? 0) > 1) return node;
  const keys = keysOnly(record);
  return { record: { ...keys.record, refines: undefined, exactOf: keys } };
}

/** That the value is an instance, for a class that is known by `instanceof`. */
function instanceCondition(record: TypeRecord): TypeNode | undefined {
  if (record.kind === "intersection") return instanceCondition(leadingPart(record.members).record);
  if (record.kind === "nonPrimitive") return { record };
  if (record.kind === "builtin") return builtinOf(record)?.fields ? { record } : undefined;
  if (record.kind !== "class" || !record.nominal) return undefined;
  return {
    record: {
      kind: "class",
      binding: record.binding,
      nominal: true,
      fields: [],
      declaration: { package: "", file: record.binding, path: ["Instance"] },
    },
  };
}

export function conditionsOf(node: TypeNode): Omit<Common, "node"> {
  const { record } = node;
  if (record.coding) return { readCondition: demandsOf(record) && node, writeCondition: node };
  const stored = storedRecordOf(record);
  const readCondition = readConditionOf(
    stored.kind === "array" && stored !== record ? { record: stored } : node,
  );
  // A rule is only given a value whose parts fit, and the writer has not come to those yet.
  if (hasConstraint(record, "refine")) return { readCondition, writeCondition: node };
  return {
    readCondition,
    writeCondition: record.exactOf ? ownKeysOnly(node) : (instanceCondition(record) ?? readCondition),
  };
}
