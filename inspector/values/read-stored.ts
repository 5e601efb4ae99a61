// Reads one value from stored bytes, with nothing but records.

import type { LayoutRecord } from "../../runtime/format/layouts.js";
import { readerOf } from "../../runtime/layout/access/read.js";
import { decodeWith } from "../../runtime/layout/codec/message.js";
import type { Take } from "../../runtime/layout/codec/reader.js";
import { takeOf } from "../../runtime/layout/codec/take.js";
import { damaged } from "../../runtime/layout/errors.js";
import { maskFromHex } from "../../runtime/layout/packing/bits.js";
import { type Plan, planOf } from "../../runtime/layout/packing/plan.js";
import { fingerprintHalves, fingerprintOf } from "../../runtime/layout/shapes/fingerprint.js";
import type { Shape } from "../../runtime/layout/shapes/shape.js";
import type { Budget } from "../records/budget.js";
import { fixedPlanOf, partCountOf } from "../records/plans.js";
import { inertCopies } from "./inert-shapes.js";

/** About what a closure or a field takes in memory, against a character. */
const UNITS_PER_PART = 16;

export interface StoredValue {
  readonly value: unknown;
  /** In bytes. */
  readonly size: number;
}

/** Literals take no room, so a few bytes can stand for a great many fields. This is paid for before it happens. */
function payForReading(shapes: Iterable<Shape>, byteLength: number, budget: Budget): void {
  let mostPerByte = 0;
  for (const shape of shapes) {
    const plan = fixedPlanOf(shape, budget);
    if (!plan) continue;
    budget.spend(partCountOf(shape) * UNITS_PER_PART);
    // A union reads one of its cases, and those are counted themselves.
    if (plan.kind === "struct")
      mostPerByte = Math.max(mostPerByte, readPartsOf(plan) / Math.max(1, plan.size));
  }
  budget.spend(mostPerByte * byteLength);
}

function readPartsOf(plan: Plan): number {
  if (plan.kind === "struct") return plan.fields.reduce((sum, field) => sum + readPartsOf(field.plan), 1);
  if (plan.kind !== "union") return 1;
  return plan.cases.reduce((most, { payload }) => Math.max(most, readPartsOf(payload)), 1);
}

/** Bytes may follow the value. Throws `DecodeError`. */
export function readEncoded(
  shape: Shape,
  bytes: Uint8Array,
  isTracing: boolean,
  budget: Budget,
): StoredValue {
  const copies = inertCopies(shape, isTracing);
  payForReading(copies.values(), bytes.length, budget);
  const take = takeOf(copies.get(shape) as Shape);
  let size = 0;
  const takeFirst: Take = (reader) => {
    const value = take(reader);
    size = reader.at;
    reader.at = bytes.length;
    return value;
  };
  const value = decodeWith(bytes, takeFirst, ...fingerprintHalves(shape), shape.node);
  return { value, size };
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
  payForReading(copies.values(), 0, budget);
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
