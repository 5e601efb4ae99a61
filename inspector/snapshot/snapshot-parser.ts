// Reads the JSON of a snapshot as it arrives, in chunks that may end anywhere. A real one is longer than V8's longest
// string, and nearly all of it is flat lists of numbers, which a general streaming parser reads many times slower.

import { GraphBuilder, inconsistent, type RowReader, SnapshotFault } from "./graph-builder.js";
import type { HeapGraph } from "./heap-graph.js";

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const ZERO = 0x30;
const NINE = 0x39;
const SPACE = 0x20;
const NEWLINE = 0x0a;
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");

/** A number with more digits may not fit in 32 bits. */
const MOST_QUICK_DIGITS = 9;
const ROWS_PER_BATCH = 4096;
const LONGEST_KEY = 200;
const LONGEST_HEADER = 1 << 20;
const FIRST_KEY = /^\uFEFF?\s*\{\s*"(snapshot)"\s*:\s*$/;
const NEXT_KEY = /^\s*,\s*"(\w+)"\s*:\s*$/;

/** Reads on from `at`, and gives the place where it stopped. */
type Step = (chunk: Uint8Array, at: number) => number;

const foreign = (): SnapshotFault => new SnapshotFault("foreign-snapshot", "it does not start as one does");

export class SnapshotParser {
  readonly #mostBytes: number;
  #builder: GraphBuilder | undefined;
  #step: Step = this.#keyStep();
  #hasStarted = false;
  #hasEnded = false;

  constructor(mostBytes = Infinity) {
    this.#mostBytes = mostBytes;
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) at = this.#step(chunk, at);
  }

  end(): HeapGraph {
    if (this.#builder && this.#hasEnded) return this.#builder.finish();
    throw this.#hasStarted ? new SnapshotFault("truncated-snapshot", "it ends too early") : foreign();
  }

  /** Everything between two values of the outer object. */
  #keyStep(): Step {
    const bytes: number[] = [];
    return (chunk, at) => {
      const byte = chunk[at];
      const isEnd = byte === CLOSE_OBJECT && this.#builder && bytes.length === 0;
      const isValue = bytes.includes(QUOTE) && (byte === OPEN_LIST || byte === OPEN_OBJECT);
      if (isEnd) {
        this.#hasEnded = true;
        this.#step = afterTheEnd;
        return at + 1;
      }
      if (!isValue && bytes.length < LONGEST_KEY) {
        if (byte > SPACE) bytes.push(byte);
        else if (byte === 0) throw this.#builder ? inconsistent("it holds zero bytes") : foreign();
        return at + 1;
      }
      const key = (this.#builder ? NEXT_KEY : FIRST_KEY).exec(Buffer.from(bytes).toString())?.[1];
      if (!key) throw this.#builder ? inconsistent("there is other text between its lists") : foreign();
      this.#hasStarted = true;
      this.#step = this.#valueStep(key, byte);
      return at + 1;
    };
  }

  #valueStep(key: string, opening: number): Step {
    const builder = this.#builder;
    if (!builder) return this.#nestedStep([opening]);
    const reader = builder.readers.get(key);
    if (!reader && key !== "strings") return this.#nestedStep();
    if (opening !== OPEN_LIST) throw inconsistent(`its ${key} are no list`);
    return reader ? this.#numbersStep(key, reader) : this.#stringsStep(builder.graph);
  }

  /** Passes over an object or a list. The header's bytes are kept, and parsed at its end. */
  #nestedStep(header?: number[]): Step {
    let depth = 1;
    let isInString = false;
    let isEscaped = false;
    return (chunk, start) => {
      let at = start;
      while (at < chunk.length && depth > 0) {
        const byte = chunk[at++];
        if (header && header.push(byte) > LONGEST_HEADER) throw foreign();
        if (isEscaped) isEscaped = false;
        else if (byte === QUOTE) isInString = !isInString;
        else if (isInString) isEscaped = byte === BACKSLASH;
        else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
        else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
      }
      if (depth > 0) return at;
      if (header) this.#builder = new GraphBuilder(parseHeader(header), this.#mostBytes);
      this.#step = this.#keyStep();
      return at;
    };
  }

  #numbersStep(key: string, reader: RowReader): Step {
    const list = new NumberList(key, reader);
    return (chunk, start) => {
      const at = list.readFrom(chunk, start);
      if (at < 0) return chunk.length;
      this.#step = this.#keyStep();
      return at;
    };
  }

  #stringsStep({ strings }: HeapGraph): Step {
    let isInString = false;
    return (chunk, start) => {
      for (let at = start; at < chunk.length;) {
        if (isInString) {
          at = strings.readFrom(chunk, at);
          if (at < 0) break;
          isInString = false;
          continue;
        }
        const byte = chunk[at++];
        if (byte === QUOTE) isInString = true;
        else if (byte === CLOSE_LIST) {
          this.#step = this.#keyStep();
          return at;
        } else if (byte !== COMMA && byte > SPACE) throw inconsistent("one of its strings is no string");
      }
      return chunk.length;
    };
  }
}

/** A list of whole numbers, handed on a batch of rows at a time. */
class NumberList {
  readonly #key: string;
  readonly #reader: RowReader;
  readonly #batch: Float64Array;
  #filled = 0;
  /** The digits so far, or -1 before the first. */
  #partial = -1;

  constructor(key: string, reader: RowReader) {
    this.#key = key;
    this.#reader = reader;
    this.#batch = new Float64Array(ROWS_PER_BATCH * reader.width);
  }

  /** Gives the place after the closing bracket, or -1 if the chunk ends first. */
  readFrom(chunk: Uint8Array, start: number): number {
    for (let at = start; at < chunk.length; at++) {
      if (this.#partial < 0) at = this.#readUsualNumbers(chunk, at);
      const byte = chunk[at];
      if (byte >= ZERO && byte <= NINE) this.#partial = Math.max(0, this.#partial) * 10 + (byte - ZERO);
      else if (byte === COMMA && this.#partial >= 0) this.#endNumber();
      else if (byte === CLOSE_LIST) {
        if (this.#partial >= 0) this.#endNumber();
        if (this.#filled % this.#reader.width !== 0)
          throw inconsistent(`the last of its ${this.#key} is not whole`);
        this.#reader.take(this.#batch, this.#filled);
        return at + 1;
      } else if (byte > SPACE) throw inconsistent(`its ${this.#key} hold something other than whole numbers`);
    }
    return -1;
  }

  #endNumber(): void {
    this.#batch[this.#filled++] = this.#partial;
    this.#partial = -1;
    if (this.#filled < this.#batch.length) return;
    this.#reader.take(this.#batch, this.#filled);
    this.#filled = 0;
  }

  /**
   * The quick path, in 32-bit arithmetic, for numbers as V8 writes them. It stops at the start of any other, and
   * before the chunk or the batch ends.
   */
  #readUsualNumbers(chunk: Uint8Array, start: number): number {
    const batch = this.#batch;
    const [end, lastPlace] = [chunk.length - MOST_QUICK_DIGITS - 3, batch.length - 1];
    let filled = this.#filled;
    let first = start;
    while (first < end && filled < lastPlace) {
      let at = first;
      let byte = chunk[at];
      let value = 0;
      while (byte >= ZERO && byte <= NINE && at - first < MOST_QUICK_DIGITS) {
        value = (value * 10 + byte - ZERO) | 0;
        byte = chunk[++at];
      }
      if (at === first) break;
      if (byte === NEWLINE) byte = chunk[++at];
      if (byte !== COMMA) break;
      batch[filled++] = value;
      first = at + 1;
    }
    this.#filled = filled;
    return first;
  }
}

function parseHeader(bytes: number[]): unknown {
  try {
    return JSON.parse(Buffer.from(bytes).toString());
  } catch {
    throw new SnapshotFault("foreign-snapshot", "its header is not JSON");
  }
}

const afterTheEnd: Step = (chunk, at) => {
  if (chunk[at] > SPACE) throw inconsistent("more text follows its end");
  return at + 1;
};
