// Finds sections in the bytes of a file by their marker. No JavaScript is parsed, and none is run.

import { FORMAT_VERSION, PAYLOAD_CHARACTER, SECTION_MARKER } from "../../runtime/format/section.js";
import type { StoredSection } from "../reader.js";
import { LONGEST_HEADER, parseHeader } from "../records/header.js";

const MARKER = Buffer.from(SECTION_MARKER);
/** What follows the marker in nearly every section. */
const USUAL_START = [...Buffer.from(`${FORMAT_VERSION}:types`)];
const QUOTES = Buffer.from("\"'`");

const IS_PAYLOAD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(PAYLOAD_CHARACTER.test(String.fromCharCode(byte))),
);

const headerAt = (bytes: Buffer, at: number) =>
  parseHeader(bytes.toString("latin1", at, at + LONGEST_HEADER));

/** Holds only a place in the file until more is asked for, which is what makes a listing quick. */
class FileSection implements StoredSection {
  readonly version: number;
  readonly offset: number;
  readonly #bytes: Buffer;
  #header: ReturnType<typeof parseHeader>;
  #text: string | undefined;

  constructor(bytes: Buffer, offset: number, version: number) {
    this.version = version;
    this.offset = offset;
    this.#bytes = bytes;
  }

  get kind(): string {
    return (this.#header ??= headerAt(this.#bytes, this.offset))?.kind ?? "";
  }

  get id(): string {
    return (this.#header ??= headerAt(this.#bytes, this.offset))?.id ?? "";
  }

  get text(): string {
    if (this.#text === undefined) {
      const bytes = this.#bytes;
      let end = this.offset;
      while (end < bytes.length && IS_PAYLOAD[bytes[end]]) end++;
      this.#text = bytes.toString("latin1", this.offset, end);
    }
    return this.#text;
  }

  get truncated(): boolean {
    // An editor or a shell may have put a line break after the cut.
    const rest = this.#bytes.subarray(this.offset + this.text.length);
    return rest.length <= 2 && rest.toString().trim() === "";
  }
}

/** esbuild's `lineLimit` breaks strings anywhere, the marker included, with a backslash and a line break. */
function joinContinuedLines(bytes: Buffer): Buffer {
  if (!bytes.includes("\\\n") && !bytes.includes("\\\r\n")) return bytes;
  return Buffer.from(bytes.toString("latin1").replace(/\\\r?\n/g, ""), "latin1");
}

export function scanSections(input: Buffer): StoredSection[] {
  const bytes = joinContinuedLines(input);
  const sections: StoredSection[] = [];
  for (let at = bytes.indexOf(MARKER); at >= 0; at = bytes.indexOf(MARKER, at + MARKER.length)) {
    // A section is a whole string. A payload holds no quote, so a marker in a doc comment is passed over here.
    const before = bytes[at - 1];
    if (before !== QUOTES[0] && before !== QUOTES[1] && before !== QUOTES[2]) continue;
    const isUsual = USUAL_START.every((byte, i) => bytes[at + MARKER.length + i] === byte);
    const version = isUsual ? FORMAT_VERSION : headerAt(bytes, at)?.version;
    if (version !== undefined) sections.push(new FileSection(bytes, at, version));
  }
  return sections;
}
