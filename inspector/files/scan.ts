// Finds sections in the bytes of a file by their marker. No JavaScript is parsed, and none is run.

import { PAYLOAD_CHARACTER, SECTION_MARKER } from "../../runtime/format/section.js";
import type { StoredSection } from "../reader.js";
import { LONGEST_HEADER, parseHeader } from "../records/header.js";

const MARKER = Buffer.from(SECTION_MARKER);
const QUOTES = Buffer.from("\"'`");

const IS_PAYLOAD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(PAYLOAD_CHARACTER.test(String.fromCharCode(byte))),
);

class FileSection implements StoredSection {
  readonly version: number;
  readonly kind: string;
  readonly id: string;
  readonly offset: number;
  readonly #bytes: Buffer;
  #text: string | undefined;

  constructor(bytes: Buffer, offset: number, header: Pick<StoredSection, "version" | "kind" | "id">) {
    this.version = header.version;
    this.kind = header.kind;
    this.id = header.id;
    this.offset = offset;
    this.#bytes = bytes;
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
    const header = parseHeader(bytes.toString("latin1", at, at + LONGEST_HEADER));
    if (header) sections.push(new FileSection(bytes, at, header));
  }
  return sections;
}
