// Values that have one form whatever type holds them: bigints and the classes of the platform.

import { globalValue, isInstance } from "../../../images/bound-values.js";
import { attempt, type BytesForm } from "../../../model/builtins/builtin-class.js";
import { builtinNamed, isUniversal } from "../../../model/builtins/list.js";
import type { Indexed } from "../../../model/value-tests.js";
import { damaged } from "../../errors.js";
import { advance, type Reader, type Take, takeCount, takeFloat, takeString } from "../reader.js";
import { misfit, putCount, putFloat, putString, reserve, type Writer } from "../writer.js";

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

function putBytes(writer: Writer, memory: ArrayBufferView | ArrayBuffer): void {
  const bytes = ArrayBuffer.isView(memory)
    ? new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength)
    : new Uint8Array(memory);
  putCount(writer, bytes.length);
  const at = reserve(writer, bytes.length);
  writer.bytes.set(bytes, at);
}

function takeBytes(reader: Reader): ArrayBufferLike {
  const start = advance(reader, takeCount(reader));
  // Not `slice`, which on a Buffer makes no copy.
  return new Uint8Array(reader.bytes.subarray(start, reader.at)).buffer;
}

const STORAGE: Record<
  BytesForm["storedAs"],
  readonly [put: (writer: Writer, stored: never) => void, take: Take]
> = {
  float: [putFloat, takeFloat],
  text: [putString, takeString],
  textPair: [
    (writer, texts: string[]) => texts.forEach((text) => putString(writer, text)),
    (reader) => [takeString(reader), takeString(reader)],
  ],
  bytes: [putBytes, takeBytes],
};

interface Stored {
  readonly form: BytesForm;
  readonly storage: (typeof STORAGE)["float"];
  /** The class is a plain global, which is quicker to look up than a path. */
  readonly universal: boolean;
}

const known = /* @__PURE__ */ new Map<string, Stored>();

function storedAs(global: string): Stored {
  let stored = known.get(global);
  if (!stored) {
    const form = builtinNamed(global)?.bytes as BytesForm;
    known.set(global, (stored = { form, storage: STORAGE[form.storedAs], universal: isUniversal(global) }));
  }
  return stored;
}

/** Reads what a class of the platform is stored as, and makes no instance of it. */
export const storageTake = (storedAs: BytesForm["storedAs"]): Take => STORAGE[storedAs][1];

export function putBuiltin(writer: Writer, value: unknown, global: string): void {
  const { form, storage, universal } = storedAs(global);
  if (!isInstance(value, universal ? (globalThis as Indexed)[global] : globalValue(global))) misfit();
  storage[0](writer, form.write(value as never) as never);
}

export function takeBuiltin(reader: Reader, global: string): unknown {
  const { at } = reader;
  const { form, storage } = storedAs(global);
  const stored = storage[1](reader);
  return (
    attempt(() => form.read(stored as never, global)) ??
    damaged(
      at,
      globalValue(global)
        ? `${typeof stored === "number" ? stored : "this"} is not a valid ${global}`
        : `this platform has no ${global}`,
    )
  );
}
