// Swift's rules for fixed layouts. They see only sizes and bits, and know nothing of TypeScript.

import type { LayoutStrategy } from "../../format/layouts.js";
import { byteRange, combine, fieldIn, maskOf, movedBy, positionsOf, scatter } from "./bits.js";
import type { BitField, Pattern } from "./bits.js";

/** Patterns that no value has. Number i is `first + step × i` in `field`. */
export interface Inhabitants {
  readonly count: number;
  readonly field: BitField;
  readonly first: number;
  readonly step: 1 | -1;
}

export interface Packing {
  readonly strategy: LayoutStrategy;
  readonly size: number;
  readonly alignment: number;
  /** Multi-payload enums use these. */
  readonly spare: bigint;
  /** Single-payload enums use these. */
  readonly inhabitants: Inhabitants;
}

/**
 * One scheme covers every kind of enum. Payload case k has tag k. The first empty cases are `taken` from a lone
 * payload's extra inhabitants. The others have the tags after the payloads', and share each through `index`.
 */
export interface Tagging {
  readonly payloadCount: number;
  readonly tag: BitField;
  readonly index: BitField;
  readonly taken: Inhabitants;
}

export interface EnumPacking extends Packing {
  readonly tagging: Tagging;
  /** The bits that are spare in every payload of a multi-payload enum. It borrows them all. */
  readonly common: bigint;
}

const MOST_INHABITANTS = 0x7fffffff;
const NO_FIELD: BitField = { positions: [], zeros: 0n };
const NO_INHABITANTS: Inhabitants = { count: 0, field: NO_FIELD, first: 0, step: 1 };

const bitsFor = (count: number): number => (count > 1 ? 32 - Math.clz32(count - 1) : 0);
const bytesFor = (bits: number): number => (bits > 16 ? 4 : Math.ceil(bits / 8));
export const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;
const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b));

export const strideOf = ({ size, alignment }: Packing): number => Math.max(1, roundUp(size, alignment));

/** Bytes at `offset` that hold a tag of `bits` bits. */
function tagBytes(offset: number, bits: number): { end: number; mask: bigint; spare: bigint } {
  const mask = byteRange(offset, bytesFor(bits));
  return { end: offset + bytesFor(bits), mask, spare: mask & (mask << BigInt(bits)) };
}

export function packScalar(size: number): Packing {
  return { strategy: "scalar", size, alignment: size, spare: 0n, inhabitants: NO_INHABITANTS };
}

export function packStruct(fields: readonly Packing[]): Packing & { readonly offsets: readonly number[] } {
  let size = 0;
  let alignment = 1;
  let spare = 0n;
  let inhabitants = NO_INHABITANTS;
  const offsets = fields.map((field) => {
    if (field.size === 0) return 0;
    const offset = roundUp(size, field.alignment);
    spare |= byteRange(size, offset - size) | movedBy(field.spare, offset);
    if (field.inhabitants.count > inhabitants.count) {
      const { positions, zeros } = field.inhabitants.field;
      const moved = { positions: positions.map((each) => each + 8 * offset), zeros: movedBy(zeros, offset) };
      inhabitants = { ...field.inhabitants, field: moved };
    }
    size = offset + field.size;
    alignment = Math.max(alignment, field.alignment);
    return offset;
  });
  return { strategy: "struct", size, alignment, spare, inhabitants, offsets };
}

export function packNoPayload(caseCount: number): EnumPacking {
  const { end: size, mask, spare } = tagBytes(0, bitsFor(caseCount));
  const tag = fieldIn(mask);
  const count = size && Math.min(2 ** (8 * size) - caseCount, MOST_INHABITANTS);
  return {
    strategy: "no-payload",
    size,
    alignment: Math.max(1, size),
    spare,
    inhabitants: { count, field: tag, first: caseCount, step: 1 },
    tagging: { payloadCount: 0, tag, index: NO_FIELD, taken: NO_INHABITANTS },
    common: 0n,
  };
}

export function packSinglePayload(payload: Packing, emptyCount: number): EnumPacking {
  const { count, field, first, step } = payload.inhabitants;
  const taken = Math.min(count, emptyCount);
  const index = fieldIn(byteRange(0, payload.size));
  const tagCount = 1 + Math.ceil((emptyCount - taken) / 2 ** index.positions.length);
  const { end: size, mask, spare } = tagBytes(payload.size, bitsFor(tagCount));
  return {
    strategy: "single-payload",
    size,
    alignment: payload.alignment,
    spare,
    inhabitants: { count: count - taken, field, first: first + step * taken, step },
    tagging: { payloadCount: 1, tag: fieldIn(mask), index, taken: { count: taken, field, first, step } },
    common: 0n,
  };
}

/** `recorded` is the mask that the build found, where there is one. */
export function packMultiPayload(
  payloads: readonly Packing[],
  emptyCount: number,
  recorded?: bigint,
): EnumPacking {
  const areaSize = largest(payloads.map((payload) => payload.size));
  const area = byteRange(0, areaSize);
  const common =
    recorded ?? payloads.reduce((mask, { spare, size }) => mask & (spare | ~byteRange(0, size)), area);
  const index = fieldIn(area & ~common);
  const tagCount = payloads.length + Math.ceil(emptyCount / 2 ** index.positions.length);
  const tagBits = bitsFor(tagCount);

  const commonPositions = positionsOf(common);
  const appended = tagBytes(areaSize, Math.max(0, tagBits - commonPositions.length));
  const positions = [...commonPositions.slice(-tagBits), ...positionsOf(appended.mask)].slice(0, 32);
  const unused = common & ~maskOf(positions);

  // Inhabitants count down from all ones, rotated so that the tag's bits change first.
  const free = fieldIn(common | appended.mask);
  const width = free.positions.length;
  const split = unused ? Math.min(width, commonPositions.length - tagBits) : 0;
  const rotated = [...free.positions.slice(split), ...free.positions.slice(0, split)];
  return {
    strategy: common ? "multi-payload-spare-bits" : "multi-payload-tagged",
    size: appended.end,
    alignment: largest(payloads.map((payload) => payload.alignment)),
    spare: unused | appended.spare,
    inhabitants: {
      count: Math.min(2 ** width - tagCount, MOST_INHABITANTS),
      field: { positions: rotated, zeros: free.zeros },
      first: 2 ** width - 1,
      step: -1,
    },
    tagging: {
      payloadCount: payloads.length,
      tag: { positions, zeros: unused },
      index,
      taken: NO_INHABITANTS,
    },
    common,
  };
}

export const inhabitantPattern = ({ field, first, step }: Inhabitants, number: number): Pattern =>
  scatter(field, first + step * number);

export function emptyCasePattern({ payloadCount, tag, index, taken }: Tagging, number: number): Pattern {
  if (number < taken.count) return combine(scatter(tag, 0), inhabitantPattern(taken, number));
  const perTag = 2 ** index.positions.length;
  const rest = number - taken.count;
  return combine(scatter(tag, payloadCount + Math.floor(rest / perTag)), scatter(index, rest % perTag));
}
