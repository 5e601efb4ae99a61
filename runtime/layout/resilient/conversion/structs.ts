// Steps for objects, instances and tuples. Fields are read in the writer's order into a list, from which the object
// is made in the reader's.

import { assignKey } from "../../../model/own-keys.js";
import type { Indexed } from "../../../model/value-tests.js";
import { advance, deepen, type Reader, wasUndefined } from "../../codec/reader.js";
import { RefusedForm } from "../../errors.js";
import { within } from "../../packing/bits.js";
import { isRecursive } from "../../shapes/obstacles.js";
import { admitsUndefined, type Field, type StructShape } from "../../shapes/shape.js";
import { finishStruct } from "../../values/fields.js";
import { placementOf } from "../description/placement.js";
import { heldShapeOf } from "../rules/fallbacks.js";
import { matchFields } from "../rules/names.js";
import { signatureFinder } from "../rules/objects.js";
import { missingField } from "../rules/wording.js";
import { STEPS_PER_OBJECT } from "./allowance.js";
import { keysReader, type KeysReader } from "./keys.js";
import { makerOf } from "./makers.js";
import { below, brokenCondition, conditionOf, Refusal } from "./refusal.js";
import { type Conversion, EMPTY, type Maker, type Step } from "./step.js";

const SKIPPED = -1;
/** The reader has no such field, but an index signature that covers it. */
const COVERED = -2;

/** How one of the writer's fields is read. */
interface FieldReading {
  readonly step: Step;
  /** Its offset if the struct is stored in its layout. Otherwise how far to move the reader before the step. */
  readonly extent: number;
  /** Among the reader's fields, or one of the two constants above. */
  readonly place: number;
  readonly key: string | number;
  /** Whether the reader's field holds `undefined` where the writer's did. Otherwise it counts as absent. */
  readonly keepsUndefined: boolean;
  /** Whether an `undefined` from the step can only be a `@fallback`, which leaves an optional field out. */
  readonly omitsFallback: boolean;
}

/** A required field of the reader's that the bytes may not fill. */
interface Gap {
  readonly place: number;
  readonly fill: (at: number) => unknown;
}

interface StructPlan {
  readonly all: readonly FieldReading[];
  /** Without the skipped fields that have a fixed size. Those need a look only to count the empty ones. */
  readonly needed: readonly FieldReading[];
  /** The reader's fields before any is read. */
  readonly blank: readonly unknown[];
  readonly gaps: readonly Gap[];
  readonly readKeys: KeysReader | undefined;
  readonly make: Maker | undefined;
  readonly levels: number;
}

const passOver: Step = () => undefined;

function fillerOf(
  conversion: Conversion,
  field: Field,
  owner: StructShape,
  wasOptional: boolean,
): Gap["fill"] {
  const { declared, name } = field;
  const made =
    declared?.default === undefined ? undefined : conversion.readJson?.(declared.default, declared.type);
  if (typeof made === "function") return made;
  if (wasOptional && admitsUndefined(field.shape)) return () => undefined;
  const words = () => (made ? `its @default ${made}` : missingField(field, owner));
  return (at) => {
    throw below(owner.tuple ? +name : name, new Refusal(at, words));
  };
}

/** Neighbours that are passed over become one move of the reader. */
function withoutSkipped(
  readings: readonly FieldReading[],
  isPassed: readonly boolean[],
  isInline: boolean,
): FieldReading[] {
  if (isInline) return readings.filter((_, i) => !isPassed[i]);
  const needed: FieldReading[] = [];
  readings.forEach((reading, i) => {
    const earlier = isPassed[i] && isPassed[i - 1] ? (needed.pop()?.extent ?? 0) : 0;
    needed.push(isPassed[i] ? { ...reading, step: passOver, extent: earlier + reading.extent } : reading);
  });
  return needed;
}

function planStruct(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
  borrowed: bigint,
  literals?: ReadonlyMap<Field, unknown>,
): StructPlan {
  const targets = to?.fields ?? [];
  conversion.allowance.spendOnPlanning(from.fields.length + from.signatures.length + targets.length);
  const offsets = placementOf(from)?.offsets;
  const matches = (to ? matchFields(from, to) : []).map((match) =>
    match && literals?.has(match) ? undefined : match,
  );
  const places = new Map(targets.map((field, place) => [field, place]));
  const signatureFor = signatureFinder(to);

  const readings = from.fields.map((field, i): FieldReading => {
    const match = matches[i];
    const target = match ? heldShapeOf(match) : signatureFor(field.name)?.shape;
    const size = placementOf(field.shape)?.size ?? 0;
    const ownBorrowed = offsets && borrowed ? within(borrowed, offsets[i], size) : 0n;
    return {
      step: conversion.step(field.shape, target, ownBorrowed, field.optional),
      extent: offsets ? offsets[i] : size,
      place: match ? (places.get(match) as number) : target ? COVERED : SKIPPED,
      key: from.tuple ? i : (match ?? field).name,
      keepsUndefined: target !== undefined && admitsUndefined(target) && !match?.exactOptional,
      omitsFallback: match?.optional === true && (field.optional === true || !admitsUndefined(field.shape)),
    };
  });

  const sources = new Map(matches.map((match, i) => [match, from.fields[i]]));
  const gaps = targets.flatMap((field, place): Gap[] => {
    const source = sources.get(field);
    if (field.optional || literals?.has(field) || (source && !source.optional)) return [];
    return [{ place, fill: fillerOf(conversion, field, to as StructShape, source !== undefined) }];
  });
  const isPassed = from.fields.map(
    ({ shape }, i) => readings[i].place === SKIPPED && placementOf(shape) !== undefined,
  );
  const isNothing = ({ shape, optional }: Field, i: number): boolean =>
    isPassed[i] && shape.kind === "constant" && !optional;
  return {
    all: readings.filter((_, i) => !isNothing(from.fields[i], i)),
    needed: withoutSkipped(readings, isPassed, offsets !== undefined),
    blank: targets.map((field) => (literals?.has(field) ? literals.get(field) : EMPTY)),
    gaps,
    readKeys: from.signatures.length > 0 ? keysReader(conversion, from, to) : undefined,
    make: to && makerOf(to, conversion),
    levels: Number(!offsets && isRecursive(from)),
  };
}

/** Adds what an index signature covers, makes an instance of it, and checks it. */
function finisherOf(
  to: StructShape,
): ((fields: object, others: object | undefined, at: number) => unknown) | undefined {
  const condition = conditionOf(to);
  if (!condition && !to.binding && !to.tuple && !to.fields[0]?.coding && to.signatures.length === 0)
    return undefined;
  return (fields, others, at) => {
    let result: unknown;
    if (others && to.fields.length === 0) fields = others;
    else for (const key of Object.keys(others ?? {})) assignKey(fields, key, (others as Indexed)[key]);
    try {
      result = finishStruct(to, fields);
    } catch (thrown) {
      throw thrown instanceof RefusedForm ? new Refusal(at, () => thrown.reason) : thrown;
    }
    if (condition && !condition(result)) throw brokenCondition(at, to);
    return result;
  };
}

/** For a field that gave `EMPTY` or `undefined`. */
function emptyValue(
  reader: Reader,
  value: unknown,
  { keepsUndefined, omitsFallback }: FieldReading,
): unknown {
  const wasPresent = value === undefined ? !omitsFallback : wasUndefined(reader);
  return wasPresent && keepsUndefined ? undefined : EMPTY;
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
  const hasOthers = from.signatures.length > 0 || Boolean(to?.signatures.length);
  const finish = to && finisherOf(to);
  const ownSteps = to ? STEPS_PER_OBJECT + to.fields.length : 1;
  let plan: StructPlan | undefined;

  return (reader, at) => {
    plan ??= planStruct(conversion, from, to, borrowed, literals);
    const readings = reader.undefineds.length > 0 ? plan.all : plan.needed;
    allowance.spend(ownSteps + readings.length, at);
    if (plan.levels) deepen(reader);
    const values = plan.blank.slice();
    const others = hasOthers ? {} : undefined;
    let i = 0;
    try {
      for (; i < readings.length; i++) {
        const reading = readings[i];
        let value = reading.step(reader, isInline ? at + reading.extent : advance(reader, reading.extent));
        if (value === EMPTY || value === undefined) value = emptyValue(reader, value, reading);
        if (reading.place >= 0) values[reading.place] = value;
        else if (reading.place === COVERED && value !== EMPTY)
          assignKey(others as object, reading.key, value);
      }
    } catch (thrown) {
      throw below(readings[i].key, thrown);
    }
    plan.readKeys?.(reader, values, others as object);
    reader.depth -= plan.levels;
    if (!plan.make) return undefined;
    for (i = 0; i < plan.gaps.length; i++) {
      const gap = plan.gaps[i];
      if (values[gap.place] === EMPTY) values[gap.place] = gap.fill(at);
    }
    const fields = plan.make(values, EMPTY);
    return finish ? finish(fields, others, at) : fields;
  };
}
