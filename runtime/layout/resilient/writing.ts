// Writes a value after the description of its shape. All else is as a plain type writes it.

import { DESCRIPTION_FRAME, RESILIENT_VERSION, VALUE_FRAME } from "../../format/description.js";
import type { TypeNode } from "../../format/records.js";
import { encodeMessage, type PutHeader } from "../codec/message.js";
import { type Put, putCount, reserve, type Writer } from "../codec/writer.js";
import { shapeOf } from "../shapes/shape-of.js";
import { descriptionOf } from "./description/describe.js";

export interface Writing {
  message(value: unknown): Uint8Array<ArrayBuffer>;
  /** A value of a stream. The first has the description before it. */
  frames(value: unknown, isFirst: boolean): Uint8Array<ArrayBuffer>;
}

export function resilientWriting(put: Put, type: TypeNode): Writing {
  let description: Uint8Array | undefined;
  const putDescription = (writer: Writer, kind: number): void => {
    description ??= descriptionOf(shapeOf(type));
    const kindAt = reserve(writer, 1);
    writer.bytes[kindAt] = kind;
    putCount(writer, description.length);
    const at = reserve(writer, description.length);
    writer.bytes.set(description, at);
  };
  const putMessageHeader: PutHeader = (writer) => putDescription(writer, RESILIENT_VERSION);
  const putValueHeader: PutHeader = (writer, restSize) => {
    putCount(writer, VALUE_FRAME);
    putCount(writer, restSize);
  };
  const putStreamHeader: PutHeader = (writer, restSize) => {
    putDescription(writer, DESCRIPTION_FRAME);
    putValueHeader(writer, restSize);
  };
  return {
    message: (value) => encodeMessage(value, put, putMessageHeader, type),
    frames: (value, isFirst) => encodeMessage(value, put, isFirst ? putStreamHeader : putValueHeader, type),
  };
}
