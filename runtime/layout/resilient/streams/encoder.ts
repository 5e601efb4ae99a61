import type { Writing } from "../writing.js";

/** Turns values into the chunks of one stream. It is also a transformer: `new TransformStream(encoder)`. */
export interface StreamEncoder<T> {
  /** The first chunk also holds the description of T. A value that is refused leaves the stream sound. */
  encode(value: T): Uint8Array<ArrayBuffer>;
  transform(value: T, controller: { enqueue(chunk: Uint8Array<ArrayBuffer>): void }): void;
}

export function streamEncoderWith<T>(writing: Writing): StreamEncoder<T> {
  let isFirst = true;
  const encode = (value: T): Uint8Array<ArrayBuffer> => {
    const chunk = writing.frames(value, isFirst);
    isFirst = false;
    return chunk;
  };
  return { encode, transform: (value, controller) => controller.enqueue(encode(value)) };
}

export async function* encodeStreamWith<T>(
  writing: Writing,
  values: Iterable<T> | AsyncIterable<T>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { encode } = streamEncoderWith<T>(writing);
  for await (const value of values) yield encode(value);
}
