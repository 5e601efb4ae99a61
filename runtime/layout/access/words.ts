import type { NumberSize } from "../../format/records.js";
import { wordsOfField, type BitField, type Word } from "../packing/bits.js";

/** What follows `get` and `set` in the names of a DataView's methods. */
export const METHOD_SUFFIXES = {
  u8: "Uint8",
  i8: "Int8",
  u16: "Uint16",
  i16: "Int16",
  u32: "Uint32",
  i32: "Int32",
  f32: "Float32",
  f64: "Float64",
  u64: "BigUint64",
  i64: "BigInt64",
} as const satisfies Record<NumberSize, string>;

/** Of the same bytes, which are not copied. */
export function dataViewOf(memory: ArrayBufferView | ArrayBufferLike, caller: string): DataView {
  if (ArrayBuffer.isView(memory)) return new DataView(memory.buffer, memory.byteOffset, memory.byteLength);
  if (typeof memory?.byteLength === "number") return new DataView(memory);
  throw new TypeError(`typeglass: ${caller} takes bytes: a Uint8Array, another view or a buffer.`);
}

/** Of the same bytes, which are not copied. It may be a `Buffer`. */
export function bytesOf(memory: ArrayBufferView | ArrayBufferLike, caller: string): Uint8Array {
  if (memory instanceof Uint8Array) return memory;
  const { buffer, byteOffset, byteLength } = dataViewOf(memory, caller);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function loadWord(view: DataView, at: number, { offset, width }: Word): number {
  if (width === 1) return view.getUint8(at + offset);
  return width === 2 ? view.getUint16(at + offset, true) : view.getInt32(at + offset, true);
}

export function storeWord(view: DataView, at: number, { offset, width }: Word, bits: number): void {
  if (width === 1) view.setUint8(at + offset, bits);
  else if (width === 2) view.setUint16(at + offset, bits, true);
  else view.setInt32(at + offset, bits, true);
}

/** Reads the number in a field, or -1 if one of the field's zeros is set. */
export function gathererOf(field: BitField, borrowed: bigint): (view: DataView, at: number) => number {
  const words = wordsOfField(field, borrowed);
  return (view, at) => {
    let number = 0;
    for (const word of words) {
      const bits = loadWord(view, at, word);
      if (bits & word.zeros) return -1;
      for (const { shift, mask, to } of word.runs) number |= ((bits >>> shift) & mask) << to;
    }
    return number >>> 0;
  };
}
