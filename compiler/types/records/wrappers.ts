// `Exact<T>` and its like. To the checker each is T with a mark that asks nothing of a value.

import { defaultedNode } from "../../../runtime/format/derived/defaulted.js";
import { exactNode } from "../../../runtime/format/derived/exact.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import { resilientNode } from "../../../runtime/format/derived/resilient.js";
import { ts } from "../../typescript.js";
import { isOwnSymbol } from "../type-queries.js";

type Wrap = (node: TypeNode) => TypeNode;

const WRAPPERS: readonly (readonly [name: string, wrap: Wrap])[] = [
  ["Defaulted", defaultedNode],
  ["Exact", exactNode],
  ["Resilient", resilientNode],
];

/** For the alias itself, such as `Exact`. */
export const wrapperNamedBy = (symbol: ts.Symbol | undefined): Wrap | undefined =>
  WRAPPERS.find(([name]) => isOwnSymbol(symbol, name))?.[1];

/** For the interface that it adds, such as `ExactMark`. */
export const wrapperMarkedBy = (type: ts.Type): Wrap | undefined =>
  WRAPPERS.find(([name]) => isOwnSymbol(type.symbol, `${name}Mark`))?.[1];

/** The one field of a mark, such as `~exact`. */
export const isMarkField = (field: string): boolean =>
  WRAPPERS.some(([name]) => field === `~${name.toLowerCase()}`);
