// Cuts chunks of any size into frames. Memory grows only with the bytes that have arrived, whatever a frame claims.

import { DESCRIPTION_FRAME, RESILIENT_VERSION, VALUE_FRAME } from "../../../format/description.js";
import { ENCODING_VERSION, LONGEST_COUNT } from "../../../format/encoding.js";
import { damaged } from "../../errors.js";

export interface Frame {
  readonly isDescription: boolean;
  /** Valid until the next chunk is added. */
  readonly bytes: Uint8Array;
  /** Of `bytes`, from the start of the stream. */
  readonly offset: number;
}

const SMALLEST_BUFFER = 4096;

/** A larger buffer is given up once it is empty. */
const LARGEST_IDLE_BUFFER = 1 << 20;

export class FrameSplitter {
  readonly #maxBytes: number;
  #buffer = new Uint8Array(0);
  /** The part of the buffer that is in no finished frame. */
  #start = 0;
  #end = 0;
  /** How many bytes of the stream came before `#start`. */
  #passed = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  /** The chunk is copied, since sockets and readers use their buffers again. */
  add(chunk: Uint8Array): void {
    const waiting = this.#end - this.#start;
    const isOversized = waiting === 0 && this.#buffer.length > LARGEST_IDLE_BUFFER;
    if (isOversized || this.#end + chunk.length > this.#buffer.length) {
      const size = Math.max(SMALLEST_BUFFER, 2 * waiting + chunk.length);
      const rest = this.#buffer.subarray(this.#start, this.#end);
      if (isOversized || size > this.#buffer.length) this.#buffer = new Uint8Array(size);
      this.#buffer.set(rest);
      [this.#start, this.#end] = [0, waiting];
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  /** Undefined until the whole of the next frame has arrived. */
  next(): Frame | undefined {
    const buffer = this.#buffer;
    let at = this.#start;
    if (at === this.#end) return undefined;
    const kind = buffer[at++];
    if (kind !== DESCRIPTION_FRAME && (kind !== VALUE_FRAME || this.#passed === 0)) this.#refuseKind(kind);

    let size = 0;
    for (let i = 0, byte = 128; byte >= 128; i++) {
      if (i === LONGEST_COUNT) damaged(this.#passed + 1, `a count is longer than ${LONGEST_COUNT} bytes`);
      if (at === this.#end) return undefined;
      byte = buffer[at++];
      size += (byte & 127) * 128 ** i;
    }
    if (size > this.#maxBytes)
      damaged(
        this.#passed,
        `a frame has ${size} bytes, but the limit is ${this.#maxBytes}. Raise it with the option maxBytes`,
      );
    if (at + size > this.#end) return undefined;

    const offset = this.#passed + at - this.#start;
    this.#start = at + size;
    this.#passed = offset + size;
    return { isDescription: kind === DESCRIPTION_FRAME, bytes: buffer.subarray(at, at + size), offset };
  }

  /** Throws unless the stream has ended between two frames. */
  end(): void {
    const waiting = this.#end - this.#start;
    if (waiting === 0) return;
    const { bytes } = this.next() ?? {};
    if (bytes)
      throw new TypeError("typeglass: the stream was ended before all its values were taken from decode.");
    damaged(this.#passed, `the stream is cut short: its last ${waiting} bytes are only part of a value`);
  }

  #refuseKind(kind: number): never {
    if (this.#passed > 0)
      damaged(this.#passed, `${kind} is not a kind of frame, so the stream is damaged here`);
    if (kind === ENCODING_VERSION || kind === RESILIENT_VERSION)
      damaged(0, "they are one message, and not a stream. Read them with decode");
    if (kind === VALUE_FRAME)
      damaged(0, "the stream has no description. It must be read from its first chunk");
    return damaged(
      0,
      `no stream starts with ${kind}. Either a newer typeglass wrote it, or a stream encoder did not`,
    );
  }
}
