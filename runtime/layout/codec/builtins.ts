// Values that have one form whatever type holds them: bigints and the classes of the platform.

import { globalValue, isInstance } from "../../images/bound-values.js";
import { damaged } from "../errors.js";
import { advance, takeCount, takeFloat, takeString, type Reader } from "./reader.js";
import { misfit, putCount, putFloat, putString, reserve, type Writer } from "./writer.js";

/** By way of hexadecimal text, which takes linear time where shifting would take quadratic. */
export function putBigint(writer: Writer, value: unknown): void {
  if (typeof value !== "bigint") misfit();
  const digits = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
  const size = Math.ceil(digits.length / 2);
  putCount(writer, 2 * size + Number(value < 0n));
  let at = reserve(writer, size);
  for (let end = digits.length; end > 0; end -= 2)
    writer.bytes[at++] = parseInt(digits.substring(end - 2, end), 16);
}

export function takeBigint(reader: Reader): bigint {
  const count = takeCount(reader);
  const start = advance(reader, Math.floor(count / 2));
  const pairs = ["0x0"];
  for (let at = reader.at - 1; at >= start; at--) pairs.push(reader.bytes[at].toString(16).padStart(2, "0"));
  const magnitude = BigInt(pairs.join(""));
  return count & 1 ? -magnitude : magnitude;
}

export function putBuiltin(writer: Writer, value: unknown, global: string): void {
  if (!isInstance(value, global === "Date" ? Date : globalValue(global))) misfit();
  if (global === "Date") return putFloat(writer, (value as Date).getTime());
  if (global === "URL") return putString(writer, (value as URL).href);
  if (global === "RegExp") {
    putString(writer, (value as RegExp).source);
    return putString(writer, (value as RegExp).flags);
  }
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  putCount(writer, bytes.length);
  const at = reserve(writer, bytes.length);
  writer.bytes.set(bytes, at);
}

function takeDate(reader: Reader): Date {
  const time = takeFloat(reader);
  const date = new Date(time);
  return Object.is(date.getTime(), time) ? date : damaged(reader.at - 8, `${time} is not the time of a Date`);
}

function takeArguments(reader: Reader, global: string): unknown[] {
  if (global === "URL") return [takeString(reader)];
  if (global === "RegExp") return [takeString(reader), takeString(reader)];
  const start = advance(reader, takeCount(reader));
  return [reader.bytes.slice(start, reader.at).buffer];
}

export function takeBuiltin(reader: Reader, global: string): unknown {
  if (global === "Date") return takeDate(reader);
  const { at } = reader;
  const parts = takeArguments(reader, global);
  if (global === "ArrayBuffer") return parts[0];
  const constructor = globalValue(global) as (new (...parts: unknown[]) => unknown) & {
    from(of: unknown): unknown;
  };
  if (!constructor) damaged(at, `this platform has no ${global}`);
  try {
    return global === "Buffer" ? constructor.from(parts[0]) : new constructor(...parts);
  } catch {
    return damaged(at, `this is not a valid ${global}`);
  }
}
