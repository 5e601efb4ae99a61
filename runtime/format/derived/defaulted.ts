import { isContainer } from "../../model/kinds.js";
import { hasConstraint } from "../constraints.js";
import { exactNode } from "./exact.js";
import type { TypeNode, TypeRecord } from "../records.js";
import { lazyNode } from "../references.js";
import { isMarkedResilient, resilientNode, withoutResilientMark } from "./resilient.js";

const defaultedNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

function markedRecord(node: TypeNode): TypeRecord {
  const { record } = node;
  if (record.exactOf) return exactNode(defaultedNode(record.exactOf)).record;
  if (isMarkedResilient(node)) return resilientNode(defaultedNode(withoutResilientMark(node))).record;
  const constraints = [...(record.constraints ?? []), { name: "defaulted", limit: true } as const];
  const marked = { ...record, constraints, refines: record.refines ?? node };
  if (marked.kind !== "union") return marked;
  const members = marked.members.map(defaultedNode);
  // A `@fallback` is part of the union's declaration, so that union must stay known by it.
  return record.fallback ? { ...marked, members } : { kind: "union", members };
}

/** False where the mark could change nothing, so that `Defaulted<string>` is plain `string`. */
function mayHoldFields({ record }: TypeNode): boolean {
  if (record.kind === "union") return record.members.some(mayHoldFields);
  const holdsParts = isContainer(record) || record.kind === "intersection" || record.kind === "parameter";
  return holdsParts && !hasConstraint(record, "defaulted");
}

/** `Defaulted<T>`: T with a mark on its outermost level. Whoever reads JSON carries it further down. */
export function defaultedNode(node: TypeNode): TypeNode {
  let marked = defaultedNodes.get(node);
  if (!marked)
    defaultedNodes.set(node, (marked = mayHoldFields(node) ? lazyNode(() => markedRecord(node)) : node));
  return marked;
}
