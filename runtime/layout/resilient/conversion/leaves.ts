// Steps for values that have no parts.

import type { NumberSize } from "../../../format/records.js";
import { caseReaderOf } from "../../access/cases.js";
import { storageTake, takeBigint, takeBuiltin } from "../../codec/parts/builtins.js";
import { takeJson } from "../../codec/parts/json.js";
import { takeString } from "../../codec/reader.js";
import { type Plan, planOf } from "../../packing/plan.js";
import type { BuiltinShape, ConstantShape, PlainShape, ScalarShape, Shape } from "../../shapes/shape.js";
import type { Choice } from "../rules/case-matcher.js";
import {
  alwaysFits,
  constantsOf,
  constantWithValue,
  converterTo,
  primitiveTypeOf,
  UNFIT,
} from "../rules/leaves.js";
import { unfitValue } from "../rules/wording.js";
import { brokenCondition, conditionOf, Refusal } from "./refusal.js";
import type { Step } from "./step.js";

export type LeafShape = ConstantShape | ScalarShape | PlainShape | BuiltinShape;

/** A function for each size, so that the engine compiles each to one load. */
const SCALAR_STEPS: Record<NumberSize, Step> = {
  u8: ({ view }, at) => view.getUint8(at),
  i8: ({ view }, at) => view.getInt8(at),
  u16: ({ view }, at) => view.getUint16(at, true),
  i16: ({ view }, at) => view.getInt16(at, true),
  u32: ({ view }, at) => view.getUint32(at, true),
  i32: ({ view }, at) => view.getInt32(at, true),
  f32: ({ view }, at) => view.getFloat32(at, true),
  f64: ({ view }, at) => view.getFloat64(at, true),
  u64: ({ view }, at) => view.getBigUint64(at, true),
  i64: ({ view }, at) => view.getBigInt64(at, true),
};

/** Gives the value as the writer had it. One that is skipped may be of a class that this platform lacks. */
export function writtenLeafStep(from: LeafShape, borrowed: bigint, isSkipped: boolean): Step {
  switch (from.kind) {
    case "constant":
      return () => from.value;
    case "scalar":
      return SCALAR_STEPS[from.size];
    case "boolean": {
      const caseAt = caseReaderOf(planOf(from) as Plan, borrowed);
      return ({ view }, at) => caseAt(view, at) === 1;
    }
    case "string":
      return takeString;
    case "bigint":
      return takeBigint;
    case "builtin":
      return isSkipped && from.storedAs
        ? storageTake(from.storedAs)
        : (reader) => takeBuiltin(reader, from.global);
    case "json":
    case "unsupported":
      return takeJson;
  }
}

/** Gives the value as the first of the candidates holds it that can, or `UNFIT`. */
export function fitterFor(candidates: readonly Shape[]): (value: unknown) => unknown {
  const converters = candidates.map(converterTo);
  const conditions = candidates.map(conditionOf);
  return (value) => {
    for (let i = 0; i < converters.length; i++) {
      const converted = converters[i](value as never);
      if (converted !== UNFIT && conditions[i]?.(converted) !== false) return converted;
    }
    return UNFIT;
  };
}

export function refuseLeaf(
  value: unknown,
  from: Shape,
  to: Shape,
  candidates: readonly Shape[],
  at: number,
): Refusal {
  const breaksCondition = candidates.some((each) => converterTo(each)(value as never) !== UNFIT);
  return breaksCondition
    ? brokenCondition(at, to)
    : new Refusal(at, () => unfitValue(value, from, to), candidates.length === 0);
}

/** For a leaf that is no constant. `substitute` makes the fallback, if there is one. */
export function leafStep(
  from: LeafShape,
  to: Shape,
  { candidates }: Choice,
  borrowed: bigint,
  substitute?: Step,
): Step {
  const read = writtenLeafStep(from, borrowed, false);
  const [best] = candidates;
  const keepsValue = best && alwaysFits(from, best) && primitiveTypeOf(from) === primitiveTypeOf(best);
  if (keepsValue && !best.readCondition) return read;
  const fit = fitterFor(candidates);
  const hasConstants = constantsOf(to).byValue.size > 0 && primitiveTypeOf(from) !== undefined;
  return (reader, at) => {
    const value = read(reader, at);
    const constant = hasConstants ? constantWithValue(value, to) : undefined;
    const fitted = constant ? constant.value : fit(value);
    if (fitted !== UNFIT) return fitted;
    if (substitute && candidates.length === 0) return substitute(reader, at);
    throw refuseLeaf(value, from, to, candidates, at);
  };
}
