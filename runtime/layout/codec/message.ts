// What surrounds an encoded value: the header, the text and the list of explicit undefineds.

import { shortName } from "../../casting/explaining/type-words.js";
import { DESCRIPTION_FRAME, RESILIENT_VERSION } from "../../format/description.js";
import {
  ENCODING_VERSION,
  FLAG_RANGE,
  FLAG_UNDEFINEDS,
  FLAG_UTF16,
  HEADER_SIZE,
} from "../../format/encoding.js";
import type { TypeNode } from "../../format/records.js";
import { beginPass, endPass } from "../../model/one-pass.js";
import { bytesOf, dataViewOf } from "../access/words.js";
import { damaged, RefusedForm } from "../errors.js";
import { printFingerprint } from "../shapes/fingerprint.js";
import { shapeOf } from "../shapes/shape-of.js";
import { findMisfit, refuseValue } from "../values/find-misfit.js";
import { advance, type Reader, type Take, takeCount, takeLength } from "./reader.js";
import { putText, readUtf16, readUtf8 } from "./parts/text.js";
import {
  createWriter,
  MISFIT,
  type Put,
  putCount,
  reserve,
  resetWriter,
  sizeOfCount,
  type Writer,
} from "./writer.js";

export type Bytes = ArrayBufferView | ArrayBufferLike;

/** A larger buffer is not kept for the next call. */
const LARGEST_IDLE_BUFFER = 4 << 20;

/** Taken while in use, since a getter in the value may call `encode` too. */
let idleWriter: Writer | undefined;

/** Firefox has an error of its own for a full stack. */
const isExhaustion = (thrown: unknown): thrown is Error =>
  thrown instanceof RangeError || (thrown as Error | undefined)?.name === "InternalError";

/** Writes what comes before the size of the text. `restSize` is how many bytes follow it. */
export type PutHeader = (writer: Writer, restSize: number) => void;

/** The parts are written in the order in which they become known, and then put in their stored order. */
function assemble(writer: Writer, putHeader: PutHeader): Uint8Array<ArrayBuffer> {
  const { at: bodyEnd, undefineds } = writer;
  const isUtf16 = putText(writer);
  const textSize = writer.at - bodyEnd;
  if (undefineds.length > 0) putCount(writer, undefineds.length);
  undefineds.forEach((number, i) => putCount(writer, number - (i > 0 ? undefineds[i - 1] + 1 : 0)));

  const header = writer.at;
  const textCount =
    textSize * FLAG_RANGE + (isUtf16 ? FLAG_UTF16 : 0) + (undefineds.length ? FLAG_UNDEFINEDS : 0);
  putHeader(writer, header + sizeOfCount(textCount));
  putCount(writer, textCount);

  const { bytes, at: size } = writer;
  const message = new Uint8Array(size);
  message.set(bytes.subarray(header, size));
  if (header > bodyEnd) message.set(bytes.subarray(bodyEnd, header), size - header);
  message.set(bytes.subarray(0, bodyEnd), size - bodyEnd);
  return message;
}

/**
 * The first attempt may guess the case of a union without checking the value. If a guess was wrong, one more attempt is
 * made with no guessing, so a value is written at most twice.
 */
function putBody(writer: Writer, put: Put, value: unknown): void {
  try {
    put(writer, value);
  } catch (thrown) {
    if (thrown !== MISFIT || !writer.hasGuessed) throw thrown;
    resetWriter(writer);
    writer.mayGuess = false;
    put(writer, value);
  }
}

export function encodeMessage(
  value: unknown,
  put: Put,
  putHeader: PutHeader,
  type: TypeNode,
): Uint8Array<ArrayBuffer> {
  const writer = idleWriter ?? createWriter();
  idleWriter = undefined;
  const outerPass = beginPass();
  try {
    putBody(writer, put, value);
    return assemble(writer, putHeader);
  } catch (thrown) {
    if (thrown === MISFIT) {
      const trail = { progress: writer.progress, ancestors: writer.ancestors.slice(0, writer.depth) };
      const misfit = findMisfit(shapeOf(type), value, [], trail);
      throw misfit ?? refuseValue(type, value);
    }
    throw (isExhaustion(thrown) && findMisfit(shapeOf(type), value)) || thrown;
  } finally {
    endPass(outerPass);
    if (writer.bytes.length <= LARGEST_IDLE_BUFFER) resetWriter((idleWriter = writer));
  }
}

/** `high` and `low` are the halves of the fingerprint. */
export function encodeWith(
  value: unknown,
  put: Put,
  high: number,
  low: number,
  type: TypeNode,
): Uint8Array<ArrayBuffer> {
  const putHeader: PutHeader = (writer) => {
    const at = reserve(writer, HEADER_SIZE);
    writer.view.setUint8(at, ENCODING_VERSION);
    writer.view.setUint32(at + 1, high);
    writer.view.setUint32(at + 5, low);
  };
  return encodeMessage(value, put, putHeader, type);
}

/** Making a `DataView` takes longer than reading a short message, so those are copied to one that is kept. */
const LONGEST_COPIED_MESSAGE = 512;

const createCopy = (bytes = new Uint8Array(LONGEST_COPIED_MESSAGE)) => ({
  bytes,
  view: new DataView(bytes.buffer),
});

/** Taken while in use, since a rule or a `Codable` witness may call `decode` too. */
let idleCopy: ReturnType<typeof createCopy> | undefined;

const NO_VIEW = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(0));

export function createReader(input: Bytes): Reader {
  const bytes = bytesOf(input, "decode");
  return { bytes, view: NO_VIEW, at: 0, text: "", textAt: 0, emptyCount: 0, undefineds: [], depth: 0 };
}

const wordAt = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;

function refuseVersion(version: number): never {
  if (version === DESCRIPTION_FRAME)
    damaged(0, "they are a stream. Read them with decodeStream or streamDecoder");
  const found = `the format version is ${version}, but`;
  if (version === RESILIENT_VERSION)
    damaged(0, `${found} a plain type reads version ${ENCODING_VERSION}. Decode them as Resilient<T>`);
  const known = `this copy reads version ${ENCODING_VERSION}, and ${RESILIENT_VERSION} for a Resilient type`;
  return damaged(0, `${found} ${known}. Either a newer typeglass wrote them, or \`encode\` did not`);
}

/** Gives a reader that has passed the header. */
function open(input: Bytes): Reader {
  const reader = createReader(input);
  if (reader.bytes.length > 0 && reader.bytes[0] !== ENCODING_VERSION) refuseVersion(reader.bytes[0]);
  advance(reader, HEADER_SIZE);
  return reader;
}

/** The fingerprint of the type that wrote these bytes. */
export function fingerprintIn(input: Bytes): string {
  const { bytes } = open(input);
  return printFingerprint([wordAt(bytes, 1), wordAt(bytes, 5)]);
}

function readPreamble(reader: Reader): void {
  const count = takeCount(reader);
  const start = advance(reader, Math.floor(count / FLAG_RANGE));
  reader.text =
    count & FLAG_UTF16 ? readUtf16(reader.view, start, reader.at) : readUtf8(reader.bytes, start, reader.at);
  if (!(count & FLAG_UNDEFINEDS)) return;
  for (let left = takeLength(reader), next = 0; left > 0; left--) {
    next += takeCount(reader);
    reader.undefineds.push(next++);
  }
  reader.undefineds.reverse();
}

export function decodeWith(input: Bytes, take: Take, high: number, low: number, type: TypeNode): unknown {
  const reader = open(input);
  if (wordAt(reader.bytes, 1) !== high || wordAt(reader.bytes, 5) !== low) {
    const found = `they hold another shape: their fingerprint is ${fingerprintIn(input)}`;
    const wanted = `that of ${shortName(type)} is ${printFingerprint([high, low])}`;
    damaged(1, `${found}, but ${wanted}. Decode them with the type that encoded them`);
  }
  return readRest(reader, take);
}

/** Reads all that follows a header. */
export function readRest(reader: Reader, take: Take): unknown {
  const { at: start, bytes } = reader;
  const copy = bytes.length <= LONGEST_COPIED_MESSAGE ? (idleCopy ?? createCopy()) : undefined;
  if (copy) idleCopy = undefined;
  if (bytes.length > 0) copy?.bytes.set(bytes);
  reader.view = copy ? copy.view : dataViewOf(bytes, "decode");
  let value: unknown;
  const outerPass = beginPass();
  try {
    readPreamble(reader);
    value = take(reader);
  } catch (thrown) {
    if (thrown instanceof RefusedForm) damaged(reader.at, thrown.reason);
    if (isExhaustion(thrown))
      damaged(reader.at, `the data exceeds a limit of this engine (${thrown.message})`);
    throw thrown;
  } finally {
    endPass(outerPass);
    idleCopy ??= copy;
  }
  const { at } = reader;
  if (at < bytes.length) damaged(at, `the value ends here, but ${bytes.length - at} more bytes follow`);
  if (reader.textAt < reader.text.length) damaged(start, "some of the text belongs to no string");
  if (reader.undefineds.length > 0) damaged(start, "a reference to an undefined field is out of range");
  return value;
}
