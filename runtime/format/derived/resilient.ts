// `Resilient<T>` is T with a mark on its outermost level. `Exact` stays outside the mark and `Defaulted` inside it,
// so that the order in which wrappers are written makes no difference.

import { hasConstraint } from "../constraints.js";
import { exactNode } from "./exact.js";
import type { TypeNode, TypeRecord } from "../records.js";
import { lazyNode } from "../references.js";

export const isMarkedResilient = ({ record }: TypeNode): boolean => hasConstraint(record, "resilient");

const resilientNodes = /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>();

function markedRecord(node: TypeNode): TypeRecord {
  const { record } = node;
  if (isMarkedResilient(node)) return record;
  if (record.exactOf) return exactNode(resilientNode(record.exactOf)).record;
  const constraints = [...(record.constraints ?? []), { name: "resilient", limit: true } as const];
  return { ...record, constraints, refines: record.refines ?? node };
}

export function resilientNode(node: TypeNode): TypeNode {
  let marked = resilientNodes.get(node);
  if (!marked) resilientNodes.set(node, (marked = lazyNode(() => markedRecord(node))));
  return marked;
}

/** T, for `Resilient<T>`. Any other type is given back. */
export function withoutResilientMark(node: TypeNode): TypeNode {
  const { record } = node;
  if (!isMarkedResilient(node)) return node;
  if (record.exactOf) return exactNode(withoutResilientMark(record.exactOf));
  const constraints = record.constraints?.filter(({ name }) => name !== "resilient");
  return constraints?.length ? { record: { ...record, constraints } } : (record.refines ?? node);
}
