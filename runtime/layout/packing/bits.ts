// Memory is one little-endian string of bits, and a set of bits is a bigint.

/** A number that is scattered over memory. */
export interface BitField {
  /** Where each bit of the number is, lowest first. At most 32. */
  readonly positions: readonly number[];
  /** Belongs to the field too, but is always zero. */
  readonly zeros: bigint;
}

/** The bits in `mask` have the values in `bits`. */
export interface Pattern {
  readonly mask: bigint;
  readonly bits: bigint;
}

/** What one call on a DataView reaches. */
export interface Word {
  readonly offset: number;
  readonly width: 1 | 2 | 4;
}

/** The bits of whole bytes. */
export const byteRange = (offset: number, length: number): bigint =>
  ((1n << BigInt(8 * length)) - 1n) << BigInt(8 * offset);

export const movedBy = (mask: bigint, bytes: number): bigint => mask << BigInt(8 * bytes);

/** The part of a mask that lies in a range of bytes, as seen from that range. */
export const within = (mask: bigint, offset: number, length: number): bigint =>
  BigInt.asUintN(8 * length, mask >> BigInt(8 * offset));

export const bitsAt = (mask: bigint, { offset, width }: Word): number => Number(within(mask, offset, width));

export function positionsOf(mask: bigint): number[] {
  const digits = mask.toString(2);
  const positions: number[] = [];
  for (let i = 0; i < digits.length; i++) if (digits[digits.length - 1 - i] === "1") positions.push(i);
  return positions;
}

export const maskOf = (positions: readonly number[]): bigint =>
  positions.reduce((mask, position) => mask | (1n << BigInt(position)), 0n);

/** The field of the lowest 32 bits of a mask. */
export function fieldIn(mask: bigint): BitField {
  const positions = positionsOf(mask).slice(0, 32);
  return { positions, zeros: mask & ~maskOf(positions) };
}

export const scatter = ({ positions, zeros }: BitField, value: number): Pattern => ({
  mask: maskOf(positions) | zeros,
  bits: maskOf(positions.filter((_, i) => (value >>> i) & 1)),
});

export const combine = (a: Pattern, b: Pattern): Pattern => ({
  mask: a.mask | b.mask,
  bits: a.bits | b.bits,
});

export function hexOf(mask: bigint, size: number): string {
  const pairs =
    mask
      .toString(16)
      .padStart(2 * size, "0")
      .match(/../g) ?? [];
  return pairs.reverse().join("");
}

export const maskFromHex = (hex: string): bigint =>
  BigInt(`0x0${(hex.match(/../g) ?? []).reverse().join("")}`);

/** Words that cover the bytes which a mask touches, and no other byte. */
export function wordsOf(mask: bigint): Word[] {
  const touched = new Set(positionsOf(mask).map((position) => position >> 3));
  const words: Word[] = [];
  for (const offset of touched) {
    const width = !touched.has(offset + 1) ? 1 : touched.has(offset + 2) && touched.has(offset + 3) ? 4 : 2;
    for (let i = 1; i < width; i++) touched.delete(offset + i);
    words.push({ offset, width });
  }
  return words;
}

/** Neighbouring bits of a field: `((word >>> shift) & mask) << to` is their part of the number. */
export interface Run {
  readonly shift: number;
  readonly mask: number;
  readonly to: number;
}

export interface FieldWord extends Word {
  readonly runs: readonly Run[];
  readonly zeros: number;
}

/** How to read a field. Bits that an enclosing union has borrowed count as zero. */
export function wordsOfField({ positions, zeros }: BitField, borrowed: bigint): FieldWord[] {
  const own = maskOf(positions) & ~borrowed;
  return wordsOf(own | (zeros & ~borrowed)).map((word) => {
    const present = bitsAt(own, word);
    const runs: { shift: number; length: number; to: number }[] = [];
    positions.forEach((position, to) => {
      const shift = position - 8 * word.offset;
      if (shift < 0 || shift > 31 || !((present >>> shift) & 1)) return;
      const last = runs.at(-1);
      if (last && last.shift + last.length === shift && last.to + last.length === to) last.length++;
      else runs.push({ shift, length: 1, to });
    });
    return {
      ...word,
      runs: runs.map(({ shift, length, to }) => ({ shift, mask: 2 ** length - 1, to })),
      zeros: bitsAt(zeros & ~borrowed, word),
    };
  });
}
