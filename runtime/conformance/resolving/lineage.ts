// A type's lineage is the type itself, then each wider type whose conformances it inherits.

import { structureOf, type Term, termOf } from "../../format/conformance-patterns.js";
import { flatMembers } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { type CombinedKind, type LeafKind, primitiveOf } from "../../model/kinds.js";
import { globalValue } from "../../images/bound-values.js";

/** The one primitive that all values of a type are. */
function widened(node: TypeNode): TypeNode | undefined {
  const [kind, ...others] = new Set(flatMembers(node, true).map(({ record }) => primitiveOf(record)));
  return kind && others.length === 0 ? primitiveNode(kind) : undefined;
}

/** Error, for TypeError. Records do not say, so the platform is asked. */
function builtinParent(global: string): TypeNode | undefined {
  const constructor = globalValue(global);
  const parent = typeof constructor === "function" && Object.getPrototypeOf(constructor);
  if (!parent?.name || globalValue(parent.name) !== parent) return undefined;
  return { record: { kind: "builtin", global: parent.name } };
}

function parentOf(term: Term): TypeNode | undefined {
  const { record } = term.node;
  const direct = record.exactOf ?? record.refines ?? structureOf(term)?.node;
  if (direct) return direct;
  const object = primitiveNode("nonPrimitive");
  switch (record.kind) {
    case "class":
      return record.superclass ?? object;
    case "builtin":
      return builtinParent(record.global) ?? object;
    case "array":
    case "map":
    case "set":
    case "tuple":
      return record.readonly ? object : { record: { ...record, readonly: true } };
    case "function":
      return record.signatures.length > 0 ? { record: { kind: "function", signatures: [] } } : object;
    case "object":
      return object;
    default: {
      record.kind satisfies LeafKind | CombinedKind;
      const primitive = widened(term.node);
      return primitive && termOf(primitive).key !== term.key ? primitive : undefined;
    }
  }
}

export function lineageOf(node: TypeNode): Term[] {
  const lineage = [];
  for (let each: TypeNode | undefined = node; each; each = parentOf(termOf(each))) lineage.push(termOf(each));
  return lineage;
}
