// Small pieces of the code that reads and writes memory. In all of it `view` is the DataView and `at` the offset.

import type { NumberSize } from "../../runtime/format/records.js";
import { METHOD_SUFFIXES } from "../../runtime/layout/access/words.js";
import type { Word } from "../../runtime/layout/packing/bits.js";
import { partPlans, type Plan } from "../../runtime/layout/packing/plan.js";
import { cached } from "../../runtime/model/cached.js";
import type { SectionEmitter } from "../sections.js";

const WORD_SIZES = { 1: "u8", 2: "u16", 4: "i32" } as const;

export const hex = (bits: number): string =>
  bits >>> 0 < 10 ? String(bits) : `0x${(bits >>> 0).toString(16)}`;

export const address = (offset: number): string => (offset ? `at + ${offset}` : "at");

const endianness = (size: NumberSize): string => (size.endsWith("8") ? "" : ", true");

export const load = (size: NumberSize, offset: number): string =>
  `view.get${METHOD_SUFFIXES[size]}(${address(offset)}${endianness(size)})`;

export const store = (size: NumberSize, offset: number, value: string): string =>
  `view.set${METHOD_SUFFIXES[size]}(${address(offset)}, ${value}${endianness(size)});`;

export const loadWord = ({ width, offset }: Word): string => load(WORD_SIZES[width], offset);

export const storeWord = ({ width, offset }: Word, value: string): string =>
  store(WORD_SIZES[width], offset, value);

/** Only the code for such a plan is passed the codec's state. */
export const hasOptionalFields: (plan: Plan) => boolean = cached(
  (plan) =>
    (plan.kind === "struct" && plan.fields.some((field) => field.optional)) ||
    partPlans(plan).some(hasOptionalFields),
);

/** A struct that holds other structs gets a function, so that code cannot grow faster than the types do. */
export const isFlat = (plan: Plan): boolean => partPlans(plan).every((part) => part.kind !== "struct");

/** Caches what is emitted for a key. Code refers to sections, so it lasts only as long as their emitter. */
export function cachedPerBuild<Key extends object, Result>(
  compute: (key: Key, sections: SectionEmitter) => Result,
): (key: Key, sections: SectionEmitter) => Result {
  const caches = cached((sections: SectionEmitter) => cached((key: Key) => compute(key, sections)));
  return (key, sections) => caches(sections)(key);
}
