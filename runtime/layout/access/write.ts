// The engine that writes a type which arrives at run time.

import { cached } from "../../model/cached.js";
import { noteEmpty, type Writer } from "../codec/writer.js";
import { bitsAt, wordsOf } from "../packing/bits.js";
import type { Plan, StructPlan, UnionPlan } from "../packing/plan.js";
import { patternWritesOf } from "../packing/pattern-writes.js";
import type { Field } from "../shapes/shape.js";
import { acceptorOf } from "../values/accepts.js";
import { chooserOf } from "../values/choose.js";
import { getterOf, hasField, mayBeMissing } from "../values/fields.js";
import { loadWord, METHOD_SUFFIXES, storeWord } from "./words.js";

/** False if the value does not fit. `encode` passes its writer, to note optional fields that hold `undefined`. */
export type Write = (view: DataView, at: number, value: unknown, writer?: Writer) => boolean;

/** For a field that gave `undefined`. False if it may not be missing in that way. */
export function passMissing(owner: unknown, field: Field, writer: Writer | undefined): boolean {
  if (writer && field.optional) noteEmpty(writer, hasField(owner, field.name));
  return mayBeMissing(owner, field);
}

function structWriter({ fields }: StructPlan): Write {
  const getters = fields.map(getterOf);
  const writes = fields.map((field) => writerOf(field.plan));
  return (view, at, owner, writer) => {
    for (let i = 0; i < fields.length; i++) {
      const value = getters[i](owner);
      if (!writes[i](view, at + fields[i].offset, value, writer)) return false;
      if (value === undefined && !passMissing(owner, fields[i], writer)) return false;
    }
    return true;
  };
}

function unionWriter({ shape, cases }: UnionPlan): Write {
  const choose = chooserOf(shape);
  const writes = cases.map(({ payload }) => writerOf(payload));
  const patternWrites = cases.map(({ payload, pattern }) => patternWritesOf(pattern, payload.used));
  return (view, at, value, writer) => {
    const number = choose(value);
    if (number < 0 || !writes[number](view, at, value, writer)) return false;
    for (const patternWrite of patternWrites[number]) {
      storeWord(
        view,
        at,
        patternWrite,
        (patternWrite.keep && loadWord(view, at, patternWrite) & patternWrite.keep) | patternWrite.bits,
      );
    }
    return true;
  };
}

function contentsWriter(plan: Plan): Write {
  if (plan.kind === "struct") return structWriter(plan);
  if (plan.kind === "union") return unionWriter(plan);
  if (plan.kind === "constant") return () => true;
  const suffix = plan.kind === "scalar" ? METHOD_SUFFIXES[plan.shape.size] : "Uint8";
  const set = DataView.prototype[`set${suffix}`] as DataView["setFloat64"];
  return (view, at, value) => {
    set.call(view, at, value as number, true);
    return true;
  };
}

/** May have written a part of a value that it refuses, and clears any bits that were borrowed. */
export const writerOf = /* @__PURE__ */ cached((plan: Plan): Write => {
  const accepts = acceptorOf(plan.shape);
  const write = contentsWriter(plan);
  return (view, at, value, writer) => accepts(value) && write(view, at, value, writer);
});

/**
 * Writes to a copy first. So a refused value changes nothing, and no other thread ever sees the borrowed bits,
 * which hold the case of an enclosing union, cleared.
 */
export function inPlaceWriterOf(plan: Plan, borrowed = 0n): Write {
  const write = writerOf(plan);
  if (plan.kind === "scalar") return write;
  const copy = new DataView(new ArrayBuffer(plan.size));
  const words = wordsOf(plan.used & ~borrowed).map((word) => ({ ...word, kept: bitsAt(borrowed, word) }));
  return (view, at, value) => {
    for (const word of words) storeWord(copy, 0, word, loadWord(view, at, word));
    if (!write(copy, 0, value)) return false;
    for (const word of words) {
      storeWord(
        view,
        at,
        word,
        (loadWord(copy, 0, word) & ~word.kept) | (loadWord(view, at, word) & word.kept),
      );
    }
    return true;
  };
}
