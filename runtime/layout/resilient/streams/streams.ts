// Many values after one description. A stream is always resilient, whether or not its type is wrapped.

import { nodeOfArgument } from "../../../reflection/type-argument.js";
import type { TypeArgument } from "../../../reflection/type.js";
import { resilientEngine } from "../engine.js";
import {
  type Chunks,
  decodeStreamWith,
  type StreamDecoder,
  streamDecoderWith,
  type StreamOptions,
} from "./decoder.js";
import { encodeStreamWith, type StreamEncoder, streamEncoderWith } from "./encoder.js";

/** For code that is handed values one at a time, such as a socket's or a log's. Each stream needs its own. */
export function streamEncoder<T>(type?: TypeArgument<T>): StreamEncoder<T> {
  return streamEncoderWith(resilientEngine(nodeOfArgument(type, "streamEncoder")).writing);
}

/** For code that is handed chunks one at a time. They may be cut anywhere, and need not be trusted. */
export function streamDecoder<T>(options?: StreamOptions, type?: TypeArgument<T>): StreamDecoder<T> {
  return streamDecoderWith(resilientEngine(nodeOfArgument(type, "streamDecoder")).reading, options);
}

/** A chunk for each value. */
export function encodeStream<T>(
  values: Iterable<T> | AsyncIterable<T>,
  type?: TypeArgument<T>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  return encodeStreamWith(resilientEngine(nodeOfArgument(type, "encodeStream")).writing, values);
}

/** The values in a Node stream, a `ReadableStream` or any other source of chunks. Throws a `DecodeError`. */
export function decodeStream<T>(
  chunks: Chunks,
  options?: StreamOptions,
  type?: TypeArgument<T>,
): AsyncGenerator<T, void, undefined> {
  return decodeStreamWith(resilientEngine(nodeOfArgument(type, "decodeStream")).reading, chunks, options);
}
