import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { checkedTypes } from "../../runtime/casting/object-plan.js";
import { refinerDefinition } from "../checks/constraints.js";
import type { Use } from "../definition.js";
import { call } from "../syntax.js";
import { compactDefinition } from "./compact-types.js";
import { canOutline } from "./outline-limits.js";
import { outlineDefinition } from "./outlines.js";

/** An outline takes more room for each type than a compact description, but needs far less code to read it. */
const MOST_OUTLINED_TYPES = 400;

/** The issues of `value`, which is known not to fit. */
export function issuesExpression(node: TypeNode, value: string, use: Use): string {
  const types = [...reachableFrom([node], checkedTypes)];
  if (types.length <= MOST_OUTLINED_TYPES && canOutline(node))
    return call(use, "explainOutline", use(outlineDefinition(node)), value);
  const refiner = refinerDefinition(types);
  return call(use, "explainCompact", use(compactDefinition(node)), value, ...(refiner ? [use(refiner)] : []));
}
