import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { checkedTypes } from "../../runtime/casting/checks/object-plan.js";
import { refinerDefinition } from "../checks/constraints.js";
import type { Use } from "../definition.js";
import { call } from "../syntax.js";
import { compactDefinition } from "./compact-types.js";
import { isWorthOutlining } from "./outline-limits.js";
import { outlineDefinition } from "./outlines.js";

/** The issues of `value`, which is known not to fit. */
export function issuesExpression(node: TypeNode, value: string, use: Use): string {
  if (isWorthOutlining(node)) return call(use, "explainOutline", use(outlineDefinition(node)), value);
  const refiner = refinerDefinition([...reachableFrom([node], checkedTypes)]);
  return call(use, "explainCompact", use(compactDefinition(node)), value, ...(refiner ? [use(refiner)] : []));
}
