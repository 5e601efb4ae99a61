// Steps for objects, instances and tuples. Fields are read in the writer's order, and the object is made in the reader's.

import { assignKey } from "../../../model/own-keys.js";
import type { Indexed } from "../../../model/value-tests.js";
import { advance, deepen, type Reader } from "../../codec/reader.js";
import { RefusedForm } from "../../errors.js";
import { isRecursive } from "../../shapes/indirection.js";
import type { Field, StructShape } from "../../shapes/shape.js";
import { finishStruct } from "../../values/fields.js";
import { placementOf } from "../description/placement.js";
import { STEPS_PER_OBJECT } from "./allowance.js";
import { COVERED, fieldStepsFor } from "./fields.js";
import { keysReader } from "./keys.js";
import { atKey, brokenCondition, conditionOf, Refusal } from "./refusal.js";
import { type Conversion, EMPTY, type FieldStep, type Maker, makerKeyOf, type Step } from "./step.js";

interface StructPlan {
  readonly all: readonly FieldStep[];
  /** Enough for a message in which no optional field holds `undefined`. */
  readonly needed: readonly FieldStep[];
  readonly make: Maker;
}

/** For a type that the build has made no `Maker` for, and wherever an index signature is involved. */
function generalMaker(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
  supplied: readonly FieldStep[],
): Maker {
  const names = to?.fields.map(({ name }) => name) ?? [];
  const blank = names.map((): unknown => EMPTY);
  const readKeys = from.signatures.length > 0 && keysReader(conversion, from, to);
  const hasOthers = Boolean(to?.signatures.length);

  const run = (reader: Reader, at: number, { step, key }: FieldStep): unknown => {
    try {
      return step(reader, at);
    } catch (thrown) {
      throw atKey(key, thrown);
    }
  };

  return (reader, at, steps, isInline) => {
    const values = blank.slice();
    const others = {};
    let i = 0;
    try {
      for (; i < steps.length; i++) {
        const { step, extent, place, key } = steps[i];
        const value = step(reader, isInline ? at + extent : advance(reader, extent));
        if (place >= 0) values[place] = value;
        else if (place === COVERED && value !== EMPTY) assignKey(others, key, value);
      }
    } catch (thrown) {
      throw atKey(steps[i].key, thrown);
    }
    if (readKeys) readKeys(reader, values, others);
    if (names.length === 0) return to?.tuple ? [] : others;

    for (const each of supplied) if (values[each.place] === EMPTY) values[each.place] = run(reader, at, each);
    const result = to?.tuple ? [] : {};
    for (i = 0; i < names.length; i++) if (values[i] !== EMPTY) assignKey(result, names[i], values[i]);
    if (hasOthers) for (const key of Object.keys(others)) assignKey(result, key, (others as Indexed)[key]);
    return result;
  };
}

function planStruct(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
  borrowed: bigint,
  literals?: ReadonlyMap<Field, unknown>,
): StructPlan {
  const { written, needed, supplied } = fieldStepsFor(conversion, from, to, borrowed, literals);
  const hasSignatures = from.signatures.length > 0 || Boolean(to?.signatures.length);
  const make = to && !hasSignatures && conversion.makers?.get(makerKeyOf(to));
  if (make) return { all: [...written, ...supplied], needed: [...needed, ...supplied], make };
  return { all: written, needed, make: generalMaker(conversion, from, to, supplied) };
}

/** Makes an instance of the fields, and checks it. Undefined for a plain object with nothing to check. */
function finisherOf(to: StructShape): ((fields: object, at: number) => unknown) | undefined {
  const condition = conditionOf(to);
  if (!condition && !to.binding && !to.tuple && !to.fields[0]?.coding) return undefined;
  return (fields, at) => {
    let result: unknown;
    try {
      result = finishStruct(to, fields);
    } catch (thrown) {
      throw thrown instanceof RefusedForm ? new Refusal(at, () => thrown.reason) : thrown;
    }
    if (condition && !condition(result)) throw brokenCondition(at, to);
    return result;
  };
}

/** `literals` are fields of the reader's that get these values, whatever the bytes hold. */
export function structStep(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
  borrowed: bigint,
  literals?: ReadonlyMap<Field, unknown>,
): Step {
  const { allowance } = conversion;
  const isInline = placementOf(from) !== undefined;
  const levels = Number(!isInline && isRecursive(from));
  const finish = to && finisherOf(to);
  const ownSteps = to ? STEPS_PER_OBJECT + to.fields.length : 1;
  let plan: StructPlan | undefined;

  return (reader, at) => {
    const { all, needed, make } = (plan ??= planStruct(conversion, from, to, borrowed, literals));
    const steps = reader.undefineds.length > 0 ? all : needed;
    allowance.spend(ownSteps + steps.length, at);
    if (levels > 0) deepen(reader);
    const fields = make(reader, at, steps, isInline, EMPTY);
    reader.depth -= levels;
    return finish === undefined ? fields : finish(fields, at);
  };
}
