// The engine that reads a type which arrives at run time. `borrowed` are the bits that enclosing unions keep
// their tags in, as seen from the plan at hand.

import { assignKey } from "../../model/own-keys.js";
import { checkOf } from "../../casting/checks/closures.js";
import { wasUndefined, type Reader } from "../codec/reader.js";
import { brokenCondition } from "../errors.js";
import { within } from "../packing/bits.js";
import type { Plan, StructPlan } from "../packing/plan.js";
import type { Field } from "../shapes/shape.js";
import { finishStruct } from "../values/fields.js";
import { caseReaderOf } from "./cases.js";
import { METHOD_SUFFIXES } from "./words.js";

/** `decode` passes its reader, which knows whether an empty optional field held `undefined`. */
export type Read = (view: DataView, at: number, reader?: Reader) => unknown;

/** An optional field with nothing in it is left out, unless it was encoded holding `undefined`. */
export function keepField(owner: object, field: Field, value: unknown, reader: Reader | undefined): void {
  if (value !== undefined || !field.optional || (reader && wasUndefined(reader, field.exactOptional))) {
    assignKey(owner, field.name, value);
  }
}

function structReader({ shape, fields }: StructPlan, borrowed: bigint): Read {
  const reads = fields.map(({ plan, offset }) => readerOf(plan, within(borrowed, offset, plan.size)));
  return (view, at, reader) => {
    const result = shape.tuple ? [] : {};
    for (let i = 0; i < fields.length; i++) {
      keepField(result, fields[i], reads[i](view, at + fields[i].offset, reader), reader);
    }
    return finishStruct(shape, result);
  };
}

function uncheckedReader(plan: Plan, borrowed: bigint): Read {
  switch (plan.kind) {
    case "constant": {
      const { value } = plan.shape;
      return () => value;
    }
    case "scalar": {
      const get = DataView.prototype[`get${METHOD_SUFFIXES[plan.shape.size]}`] as DataView["getFloat64"];
      return (view, at) => get.call(view, at, true);
    }
    case "boolean": {
      const caseAt = caseReaderOf(plan, borrowed);
      return (view, at) => caseAt(view, at) === 1;
    }
    case "struct":
      return structReader(plan, borrowed);
    case "union": {
      const caseAt = caseReaderOf(plan, borrowed);
      const reads = plan.cases.map(({ payload }) =>
        readerOf(payload, within(borrowed | plan.common, 0, payload.size)),
      );
      return (view, at, reader) => reads[caseAt(view, at)](view, at, reader);
    }
  }
}

export function readerOf(plan: Plan, borrowed = 0n): Read {
  const read = uncheckedReader(plan, borrowed);
  if (!plan.shape.readCondition) return read;
  const check = checkOf(plan.shape.readCondition);
  return (view, at, reader) => {
    const value = read(view, at, reader);
    return value === undefined || check(value) ? value : brokenCondition(at);
  };
}
