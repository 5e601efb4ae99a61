import { bytesOf } from "../../access/words.js";
import { type Bytes, createReader, readRest } from "../../codec/message.js";
import type { Take } from "../../codec/reader.js";
import { DecodeError } from "../../errors.js";
import type { Reading } from "../reading.js";
import { type Frame, FrameSplitter } from "./frames.js";

export interface StreamOptions {
  /** The most bytes that one value may take, and so the most that are held back. The default is 64 MiB. */
  readonly maxBytes?: number;
}

/** Turns the chunks of one stream into values. It is also a transformer: `new TransformStream(decoder)`. */
export interface StreamDecoder<T> {
  /**
   * Takes a chunk, and gives the values that are now complete. One that is refused throws a `DecodeError` when its turn
   * comes, and the next call goes on after it.
   */
  decode(chunk?: ArrayBufferView | ArrayBufferLike): IterableIterator<T>;
  /** Throws a `DecodeError` if the stream stops in the middle of a value. */
  end(): void;
  transform(chunk: ArrayBufferView | ArrayBufferLike, controller: { enqueue(value: T): void }): void;
  flush(): void;
}

/** A `ReadableStream`, which not every browser can iterate. */
interface Readable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Bytes }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Chunks = Iterable<Bytes> | AsyncIterable<Bytes> | Readable;

const DEFAULT_MAX_BYTES = 64 << 20;

export function streamDecoderWith<T>(
  reading: Reading,
  { maxBytes = DEFAULT_MAX_BYTES }: StreamOptions = {},
): StreamDecoder<T> {
  if (!(maxBytes > 0)) throw new RangeError("typeglass: maxBytes must be a positive number.");
  const frames = new FrameSplitter(maxBytes);
  let take: Take | undefined;

  const read = ({ isDescription, bytes, offset }: Frame): unknown => {
    try {
      if (!isDescription) {
        if (!take) throw new DecodeError(0, "the description before this value was refused");
        return readRest(createReader(bytes), take);
      }
      take = undefined;
      return (take = reading.takeFor(bytes, 0, bytes.length));
    } catch (thrown) {
      throw thrown instanceof DecodeError
        ? new DecodeError(offset + thrown.offset, thrown.reason, thrown.path)
        : thrown;
    }
  };

  function* completeValues(): IterableIterator<T> {
    for (let frame = frames.next(); frame; frame = frames.next()) {
      const value = read(frame);
      if (!frame.isDescription) yield value as T;
    }
  }

  const decode: StreamDecoder<T>["decode"] = (chunk) => {
    if (chunk !== undefined) frames.add(bytesOf(chunk, "a stream decoder"));
    return completeValues();
  };
  const end = (): void => frames.end();
  return {
    decode,
    end,
    transform(chunk, controller) {
      for (const value of decode(chunk)) controller.enqueue(value);
    },
    flush: end,
  };
}

async function* chunksOf(stream: Readable): AsyncGenerator<Bytes> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as Bytes;
  } finally {
    // As the stream's own iterator does when a loop is left early. A stream that failed has thrown its error already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}

export async function* decodeStreamWith<T>(
  reading: Reading,
  chunks: Chunks,
  options?: StreamOptions,
): AsyncGenerator<T, void, undefined> {
  const { decode, end } = streamDecoderWith<T>(reading, options);
  // A `Uint8Array` is iterable too, but its items are numbers.
  const source = ArrayBuffer.isView(chunks) ? [chunks] : "getReader" in chunks ? chunksOf(chunks) : chunks;
  for await (const chunk of source) for (const value of decode(chunk)) yield value;
  end();
}
