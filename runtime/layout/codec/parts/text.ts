import { damaged } from "../../errors.js";
import { reserve, type Writer } from "../writer.js";

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

const UNITS_AT_ONCE = 4096;

/** Up to this many bytes, a loop is quicker than a call to a `TextDecoder`. */
const LONGEST_SHORT_TEXT = 64;

/** Writes the writer's text. True if that took UTF-16, because UTF-8 cannot hold a lone surrogate. */
export function putText(writer: Writer): boolean {
  const { text } = writer;
  if (!text) return false;
  const start = reserve(writer, 3 * text.length);
  const { written } = (encoder ??= new TextEncoder()).encodeInto(text, writer.bytes.subarray(start));
  if (written === text.length || !/\p{Cs}/u.test(text)) {
    writer.at = start + written;
    return false;
  }
  writer.bytes.fill(0, start, start + written);
  for (let i = 0; i < text.length; i++) writer.view.setUint16(start + 2 * i, text.charCodeAt(i), true);
  writer.at = start + 2 * text.length;
  return true;
}

function readAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes several times as long
  const units = new Array<number>(end - start);
  for (let i = 0; i < units.length; i++) if ((units[i] = bytes[start + i]) > 127) return undefined;
  return String.fromCharCode.apply(null, units);
}

export function readUtf8(bytes: Uint8Array, start: number, end: number): string {
  const ascii = end - start <= LONGEST_SHORT_TEXT ? readAscii(bytes, start, end) : undefined;
  if (ascii !== undefined) return ascii;
  // Browsers refuse to decode memory that is shared or resizable.
  const part = bytes.subarray(start, end);
  const fixed = bytes.buffer instanceof ArrayBuffer && !bytes.buffer.resizable ? part : new Uint8Array(part);
  try {
    return (decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(fixed);
  } catch {
    return damaged(start, "the text is not valid UTF-8");
  }
}

export function readUtf16(view: DataView, start: number, end: number): string {
  if ((end - start) % 2) damaged(start, "UTF-16 text has an odd number of bytes");
  let text = "";
  for (let at = start; at < end;) {
    const units: number[] = [];
    for (; at < end && units.length < UNITS_AT_ONCE; at += 2) units.push(view.getUint16(at, true));
    text += String.fromCharCode(...units);
  }
  return text;
}
