import { boundRule } from "../../model/constraints/refine.js";
import type { Test } from "../../model/kind-test.js";
import type { Converter } from "../conversion.js";

export interface NormalizingOptions<Convert = Converter, Check = Test> {
  readonly convert: Convert;
  /** A function is only given a value of its type, though one that may still break the type's own tags. */
  readonly hasShape: Check;
  /** Of the functions that `@normalize` names. */
  readonly bindings: readonly string[];
}

export const normalizingConverter =
  ({ convert, hasShape, bindings }: NormalizingOptions): Converter =>
  (raw, conversion) => {
    let value = convert(raw, conversion);
    if (value !== undefined && hasShape(value))
      for (const binding of bindings) value = boundRule(binding)(value);
    return value;
  };
