// A section is one string literal in the bundle:
//
//   @typeglass:<version>:<kind>:<id>:<payload>
//
// The payload is JSON, written in characters that no minifier needs to escape, whichever quotes it chooses. So
// a reader finds a section by its marker and slices it out without parsing any JavaScript.

import { hashText } from "./hash.js";

export const FORMAT_VERSION = 1;
export const SECTION_MARKER = "@typeglass:";

/** Matches each character that a payload may hold: printable ASCII less quotes, `\`, `$`, `<` and `>`. */
export const PAYLOAD_CHARACTER = /[ !#%&(-;=?-[\]-_a-~]/;

/** A reader skips a section whose kind it does not know, and a property that it does not know. */
export type SectionKind = "types" | "conformances" | "layouts" | "encodings" | "closures";

/**
 * How a payload refers to a type: the kind of a plain primitive, an index into this section's `records`, or
 * `"<n>.<index>"` for a record of the nth section in `needs`.
 */
export type StoredReference = string | number;

export interface SectionPayload {
  /** The ids of the `types` sections that this one refers to. */
  readonly needs?: readonly string[];
  readonly records: readonly object[];
}

export interface SectionHeader {
  readonly version: number;
  readonly kind: string;
  /** `hashText` of the payload: a name for the content, and its checksum. */
  readonly id: string;
  /** The offset of the payload in the section's text. */
  readonly payloadStart: number;
}

/** Reads only the first few characters, so it costs the same for a section of any size. */
export function readHeader(text: string): SectionHeader {
  const [, version, kind, id] = text.split(":", 4);
  return { version: +version, kind, id, payloadStart: text.indexOf(`:${id}:`) + id.length + 2 };
}

export function readPayload<Payload extends SectionPayload = SectionPayload>(text: string): Payload {
  const { version, payloadStart } = readHeader(text);
  if (version !== FORMAT_VERSION) {
    throw new Error(
      `typeglass: a section has format version ${version}, but this copy reads version ${FORMAT_VERSION}. Update typeglass.`,
    );
  }
  return JSON.parse(text.slice(payloadStart).replace(/~/g, '"').replace(/\^/g, "\\"));
}

export function writeSection(kind: SectionKind, payload: SectionPayload): string {
  const body = JSON.stringify(payload)
    .replace(/[^ -}]|['`$<>^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/"/g, "~")
    .replace(/\\/g, "^");
  return `${SECTION_MARKER}${FORMAT_VERSION}:${kind}:${hashText(body)}:${body}`;
}
