import type { SourceText } from "../file-result.js";

/** Must not load the compiler. */
export function wantsAvailabilityPass(_source: SourceText): boolean {
  return false;
}
