// Reads one value from stored bytes, with nothing but records.

import type { LayoutRecord } from "../../runtime/format/layouts.js";
import { readerOf } from "../../runtime/layout/access/read.js";
import { createReader, readRest } from "../../runtime/layout/codec/message.js";
import type { Take } from "../../runtime/layout/codec/reader.js";
import { takeOf } from "../../runtime/layout/codec/closures/take.js";
import { damaged } from "../../runtime/layout/errors.js";
import { maskFromHex } from "../../runtime/layout/packing/bits.js";
import { type Plan, planOf } from "../../runtime/layout/packing/plan.js";
import { fingerprintOf } from "../../runtime/layout/shapes/fingerprint.js";
import type { Shape } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "../records/budget.js";
import { fixedPlanOf, partCountOf } from "../records/layout-plans.js";
import { inertCopies } from "./inert-shapes.js";

/** About what a closure or a field takes in memory, against a character. */
const UNITS_PER_PART = 16;

export interface StoredValue {
  readonly value: unknown;
  /** In bytes. */
  readonly size: number;
}

/** Literals take no room, so a few bytes can stand for a great many fields. Gives how many, at most, for one byte. */
function payForClosures(shapes: Iterable<Shape>, budget: Budget): number {
  let mostPerByte = 0;
  for (const shape of shapes) {
    const plan = fixedPlanOf(shape, budget);
    if (!plan) continue;
    budget.spend(partCountOf(shape) * UNITS_PER_PART);
    // A union reads one of its cases, and those are counted themselves.
    if (plan.kind === "struct")
      mostPerByte = Math.max(mostPerByte, readPartsOf(plan) / Math.max(1, plan.size));
  }
  return mostPerByte;
}

function readPartsOf(plan: Plan): number {
  if (plan.kind === "struct") return plan.fields.reduce((sum, field) => sum + readPartsOf(field.plan), 1);
  if (plan.kind !== "union") return 1;
  return plan.cases.reduce((most, { payload }) => Math.max(most, readPartsOf(payload)), 1);
}

/** Reads what follows a header, which ends at `start`. Bytes may follow the value. Throws `DecodeError`. */
export type EncodedReader = (bytes: Uint8Array, start: number) => StoredValue;

export function encodedReader(shape: Shape, isTracing: boolean, budget: Budget): EncodedReader {
  const copies = inertCopies(shape, isTracing);
  const mostPerByte = payForClosures(copies.values(), budget);
  const take = takeOf(copies.get(shape) as Shape);
  return (bytes, start) => {
    budget.spend(mostPerByte * bytes.length);
    let size = 0;
    const takeFirst: Take = (reader) => {
      const value = take(reader);
      size = reader.at;
      reader.at = bytes.length;
      return value;
    };
    const reader = createReader(bytes);
    reader.at = start;
    return { value: readRest(reader, takeFirst), size };
  };
}

/** The shape must have a fixed size. The masks in `record` win over computed ones. Throws `DecodeError`. */
export function readLaidOut(
  shape: Shape,
  record: LayoutRecord | undefined,
  bytes: Uint8Array,
  isTracing: boolean,
  budget: Budget,
): StoredValue {
  const copies = inertCopies(shape, isTracing);
  payForClosures(copies.values(), budget);
  const originals = new Map([...copies].map(([original, copy]) => [copy, original]));
  const masks = new Map(record?.payloadSpareBits);
  const plan = planOf(copies.get(shape) as Shape, (union) => {
    const mask = masks.size > 0 ? masks.get(fingerprintOf(originals.get(union) as Shape)) : undefined;
    return mask === undefined ? undefined : maskFromHex(mask);
  });
  if (!plan) return damaged(0, "the recorded layout does not fit the type");
  if (plan.size > bytes.length) damaged(0, `it takes ${plan.size} bytes, but only ${bytes.length} are left`);
  const value = readerOf(plan)(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0);
  return { value, size: plan.size };
}
