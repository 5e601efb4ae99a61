import type { Test } from "../../model/kind-test.js";
import { type Indexed, isWeakTarget } from "../../model/value-tests.js";

/**
 * Checks a value against many members of a union, each filed under a key that it requires. Looking up the value's
 * few keys is quicker than asking it for each member's.
 */
export function fitsByKey(value: unknown, checks: ReadonlyMap<string, Test>): boolean {
  // Listing the keys of a list would take as long as it is.
  const isListed = isWeakTarget(value) && !ArrayBuffer.isView(value);
  if (isListed) for (const key in value as object) if (checks.get(key)?.(value)) return true;
  for (const [key, check] of checks) {
    if ((value as Indexed)?.[key] === undefined) continue;
    const wasTried = isListed && Object.prototype.propertyIsEnumerable.call(value, key);
    if (!wasTried && check(value)) return true;
  }
  return false;
}
