// What calls to `validate` and `cast` become when the type is known at build time. The records are not read
// unless the check fails.

import type { TypeNode } from "../format/records.js";
import { explain, shortName } from "./explain.js";
import type { Refiner } from "./goals.js";
import { CastError, type Validation } from "./issue.js";
import type { Test } from "./kind-test.js";

export function validateWith<T>(
  value: unknown,
  check: Test,
  node: TypeNode,
  refine?: Refiner,
): Validation<T> {
  return check(value) ? { value: value as T } : { issues: explain(node, value, refine) };
}

export function castWith<T>(value: unknown, check: Test, node: TypeNode, refine?: Refiner): T {
  if (check(value)) return value as T;
  throw new CastError(explain(node, value, refine), shortName(node));
}
