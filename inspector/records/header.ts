import { FORMAT_VERSION, SECTION_MARKER } from "../../runtime/format/section.js";
import type { StoredSection } from "../reader.js";

/** No header of a known version is longer. */
export const LONGEST_HEADER = 64;

// The runtime's own source holds the marker too, but never with a letter or a digit after the version.
const VERSION = /^(\d{1,9}):(?:\w|$)/;
const KIND_AND_ID = /^\d+:([a-zA-Z]+):([\da-z]{14}):/;

/** `start` begins with the marker. Undefined if no section begins there after all. */
export function parseHeader(start: string): Pick<StoredSection, "version" | "kind" | "id"> | undefined {
  const rest = start.slice(SECTION_MARKER.length, LONGEST_HEADER);
  const digits = VERSION.exec(rest)?.[1];
  if (digits === undefined) return undefined;
  // Only the marker and the version are common to all versions.
  const [, kind = "", id = ""] = (+digits === FORMAT_VERSION && KIND_AND_ID.exec(rest)) || [];
  return { version: +digits, kind, id };
}

/** For a section that was not found by scanning a file. */
export function sectionFrom(text: string): StoredSection {
  const header = text.startsWith(SECTION_MARKER) ? parseHeader(text) : undefined;
  return { version: FORMAT_VERSION, kind: "", id: "", ...header, text };
}
