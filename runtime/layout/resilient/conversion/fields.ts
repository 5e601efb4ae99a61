// How each field of one of the writer's structs is read, and how those that it lacks are filled.

import { wasUndefined } from "../../codec/reader.js";
import { within } from "../../packing/bits.js";
import { admitsUndefined, type Field, type Shape, type StructShape } from "../../shapes/shape.js";
import { placementOf } from "../description/placement.js";
import { fallbacksOf, heldShapeOf } from "../rules/fallbacks.js";
import { matchFields } from "../rules/names.js";
import { signatureFinder } from "../rules/objects.js";
import { missingField } from "../rules/wording.js";
import { Refusal } from "./refusal.js";
import { type Conversion, EMPTY, type FieldStep, type Step } from "./step.js";

export const SKIPPED = -1;
/** The reader has no such field, but an index signature that covers it. */
export const COVERED = -2;

export interface FieldSteps {
  readonly written: readonly FieldStep[];
  /** Without the skipped fields that have a fixed size. Those need a look only to count the empty ones. */
  readonly needed: readonly FieldStep[];
  /** For the reader's fields that the writer lacks and that may not be left out. They read nothing. */
  readonly supplied: readonly FieldStep[];
}

const passOver: Step = () => undefined;

/** For a required field that the bytes do not fill. */
function supplierOf(conversion: Conversion, field: Field, owner: StructShape, wasOptional: boolean): Step {
  const { declared } = field;
  const made =
    declared?.default === undefined ? undefined : conversion.readJson?.(declared.default, declared.type);
  if (typeof made === "function") return made;
  if (wasOptional && admitsUndefined(field.shape)) return passOver;
  return (_, at) => {
    throw new Refusal(at, () => (made ? `its @default ${made}` : missingField(field, owner)));
  };
}

/** Tells an absent field from one that holds `undefined`, and gives what `absent` does for the former. */
function withEmptiness(
  step: Step,
  field: Field,
  match: Field | undefined,
  target: Shape | undefined,
  absent: Step,
): Step {
  const keepsUndefined = target !== undefined && admitsUndefined(target) && !match?.exactOptional;
  // Any other `undefined` is the reader's `@fallback`, which leaves an optional field out.
  const isWritten = !match?.optional || (!field.optional && admitsUndefined(field.shape));
  return (reader, at) => {
    const value = step(reader, at);
    if (value !== EMPTY && value !== undefined) return value;
    const isPresent = value === EMPTY ? wasUndefined(reader) : isWritten;
    return isPresent && keepsUndefined ? undefined : absent(reader, at);
  };
}

/** Neighbours that are passed over become one move of the reader. */
function withoutPassed(
  steps: readonly FieldStep[],
  isPassed: readonly boolean[],
  isInline: boolean,
): FieldStep[] {
  if (isInline) return steps.filter((_, i) => !isPassed[i]);
  const needed: FieldStep[] = [];
  steps.forEach(({ step, extent, place, key }, i) => {
    const earlier = isPassed[i] && isPassed[i - 1] ? (needed.pop()?.extent ?? 0) : 0;
    needed.push({ step: isPassed[i] ? passOver : step, extent: earlier + extent, place, key });
  });
  return needed;
}

/** `literals` are fields of the reader's that get these values, whatever the bytes hold. */
export function fieldStepsFor(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
  borrowed: bigint,
  literals?: ReadonlyMap<Field, unknown>,
): FieldSteps {
  const targets = to?.fields ?? [];
  conversion.allowance.spendOnPlanning(from.fields.length + from.signatures.length + targets.length);
  const offsets = placementOf(from)?.offsets;
  const matches = to ? matchFields(from, to, literals) : [];
  const places = new Map(targets.map((field, place) => [field, place]));
  const signatureFor = signatureFinder(to);
  const keyOf = ({ name }: Field): string | number => (from.tuple ? +name : name);

  const written = from.fields.map((field, i): FieldStep => {
    const match = matches[i];
    const target = match ? heldShapeOf(match) : signatureFor(field.name)?.shape;
    const size = placementOf(field.shape)?.size ?? 0;
    const ownBorrowed = offsets && borrowed ? within(borrowed, offsets[i], size) : 0n;
    const step = conversion.step(field.shape, target, ownBorrowed, field.optional);
    const isRequired = to && match && !match.optional && field.optional;
    const absent = isRequired ? supplierOf(conversion, match, to, true) : () => EMPTY;
    const mayBeEmpty =
      field.optional ||
      (match?.optional && (match.exactOptional || fallbacksOf(heldShapeOf(match)).length > 0));
    return {
      step: mayBeEmpty ? withEmptiness(step, field, match, target, absent) : step,
      extent: offsets ? offsets[i] : size,
      place: match ? (places.get(match) as number) : target ? COVERED : SKIPPED,
      key: keyOf(match ?? field),
    };
  });

  const filled = new Set(matches);
  const supplied = targets.flatMap((field, place): FieldStep[] => {
    if (field.optional || filled.has(field)) return [];
    const literal = literals?.get(field);
    const step = literals?.has(field)
      ? () => literal
      : supplierOf(conversion, field, to as StructShape, false);
    return [{ step, extent: 0, place, key: keyOf(field) }];
  });

  const isPassed = from.fields.map(
    ({ shape }, i) => written[i].place === SKIPPED && placementOf(shape) !== undefined,
  );
  const isNothing = from.fields.map(
    ({ shape, optional }, i) => isPassed[i] && shape.kind === "constant" && !optional,
  );
  return {
    written: written.filter((_, i) => !isNothing[i]),
    needed: withoutPassed(written, isPassed, offsets !== undefined),
    supplied,
  };
}
