import { bitsAt, byteRange, positionsOf, wordsOf, type Pattern, type Word } from "./bits.js";

/** One step of writing a pattern: `word = (word & keep) | bits`. */
export interface PatternWrite extends Word {
  readonly keep: number;
  readonly bits: number;
}

/** How to mark a case after its payload is written. Bytes that the payload does not use need not be read. */
export function patternWritesOf({ mask, bits }: Pattern, usedByPayload: bigint): PatternWrite[] {
  const sharedBytes = new Set(positionsOf(mask & usedByPayload).map((position) => position >> 3));
  const shared = [...sharedBytes].reduce((all, offset) => all | byteRange(offset, 1), 0n);
  return [
    ...wordsOf(mask & ~shared).map((word) => ({ ...word, keep: 0, bits: bitsAt(bits, word) })),
    ...wordsOf(mask & shared).map((word) => ({
      ...word,
      keep: bitsAt(~mask, word),
      bits: bitsAt(bits, word),
    })),
  ];
}
