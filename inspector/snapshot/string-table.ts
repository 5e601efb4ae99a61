// The strings of a snapshot, kept as the bytes of their JSON. Most are never looked at, so none is decoded until then.

/** In bytes of JSON. Names and discriminants are shorter, and the rest of a user's text is not needed. */
export const LONGEST_KEPT = 512;

const PAGE_BITS = 22;
const PAGE_SIZE = 1 << PAGE_BITS;
const MOST_CACHED = 200_000;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function decode(json: string): string {
  if (!json.includes("\\")) return json;
  // A string that was cut may end inside an escape.
  for (let end = json.length; end > json.length - 6; end--) {
    try {
      return JSON.parse(`"${json.slice(0, end)}"`);
    } catch {
      continue;
    }
  }
  return json;
}

export class StringTable {
  count = 0;
  readonly #pages = [Buffer.allocUnsafe(PAGE_SIZE)];
  #used = 0;
  #starts = new Uint32Array(1 << 16);
  #lengths = new Uint16Array(1 << 16);
  /** Of the string that is being read. */
  #length = 0;
  #isEscaped = false;
  readonly #texts = new Map<number, string>();
  readonly #numbers = new Map<string, number>();

  /** Reads on from inside a string. Gives the place after its closing quote, or -1 if the chunk ends first. */
  readFrom(chunk: Uint8Array, start: number): number {
    const page = this.#pages[this.#pages.length - 1];
    const used = this.#used;
    let length = this.#length;
    let isEscaped = this.#isEscaped;
    for (let at = start; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === QUOTE && !isEscaped) {
        this.#endString(length);
        return at + 1;
      }
      isEscaped = byte === BACKSLASH && !isEscaped;
      if (length < LONGEST_KEPT) page[used + length++] = byte;
    }
    this.#length = length;
    this.#isEscaped = isEscaped;
    return -1;
  }

  /** In bytes of JSON. One of `LONGEST_KEPT` may have been cut. */
  lengthOf(number: number): number {
    return this.#lengths[number];
  }

  textOf(number: number): string {
    let text = this.#texts.get(number);
    if (text === undefined) {
      const start = this.#starts[number];
      const offset = start & (PAGE_SIZE - 1);
      text = decode(
        this.#pages[start >>> PAGE_BITS].toString("utf8", offset, offset + this.#lengths[number]),
      );
      if (this.#texts.size === MOST_CACHED) this.#texts.clear();
      this.#texts.set(number, text);
    }
    return text;
  }

  /** For the engine's own names, which are ASCII. V8 lists each text once. Gives -1 for one that is absent. */
  numberOf(name: string): number {
    let found = this.#numbers.get(name);
    if (found === undefined) this.#numbers.set(name, (found = this.#search(name)));
    return found;
  }

  #search(name: string): number {
    const lengths = this.#lengths;
    for (let number = 0; number < this.count; number++) {
      if (lengths[number] !== name.length) continue;
      const start = this.#starts[number];
      const page = this.#pages[start >>> PAGE_BITS];
      let same = 0;
      while (same < name.length && page[(start & (PAGE_SIZE - 1)) + same] === name.charCodeAt(same)) same++;
      if (same === name.length) return number;
    }
    return -1;
  }

  #endString(length: number): void {
    if (this.count === this.#starts.length) {
      const [starts, lengths] = [new Uint32Array(2 * this.count), new Uint16Array(2 * this.count)];
      starts.set(this.#starts);
      lengths.set(this.#lengths);
      [this.#starts, this.#lengths] = [starts, lengths];
    }
    this.#starts[this.count] = (this.#pages.length - 1) * PAGE_SIZE + this.#used;
    this.#lengths[this.count++] = length;
    this.#used += length;
    this.#length = 0;
    this.#isEscaped = false;
    if (this.#used + LONGEST_KEPT <= PAGE_SIZE) return;
    if (this.#pages.length === 2 ** (32 - PAGE_BITS)) throw new RangeError("over 4 GB of strings");
    this.#pages.push(Buffer.allocUnsafe(PAGE_SIZE));
    this.#used = 0;
  }
}
