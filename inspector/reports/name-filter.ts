import { mangle, MANGLED_PREFIX } from "../../runtime/format/names/mangle.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { StoredSection } from "../reader.js";
import { nameOf } from "../records/names.js";

export interface NameFilter {
  readonly isOneWord: boolean;
  matchesText(name: string): boolean;
  matches(node: TypeNode): boolean;
  /** False if the text of a `types` section shows that no name of a declared type in it can match. */
  mayMatchIn(section: StoredSection): boolean;
}

/** Whether a name is `parts` with anything between them. A regular expression could take exponential time. */
function fitsWildcards(name: string, parts: readonly string[]): boolean {
  const last = parts[parts.length - 1];
  let at = name.startsWith(parts[0]) ? parts[0].length : -1;
  for (const part of parts.slice(1, -1)) {
    const found = at < 0 ? -1 : name.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && name.length - last.length >= at && name.endsWith(last);
}

/** A part of a name in any case, a whole name with `*` for anything, or a mangled name. */
export function nameFilter(pattern = ""): NameFilter {
  const wanted = pattern.toLowerCase();
  const parts = wanted.split("*");
  const matchesText = (name: string): boolean =>
    parts.length > 1 ? fitsWildcards(name.toLowerCase(), parts) : name.toLowerCase().includes(wanted);
  const isOneWord = /^\w+$/.test(wanted);
  return {
    isOneWord,
    matchesText,
    matches: (node) =>
      matchesText(nameOf(node)) || (pattern.startsWith(MANGLED_PREFIX) && mangle(node) === pattern),
    // The name of a generic type also holds names from other sections, and an anonymous type's holds its fields'.
    mayMatchIn: ({ text }) =>
      !isOneWord ||
      text.toLowerCase().includes(wanted) ||
      /~(typeArguments|exactOf)~|\(anonymous\)/.test(text),
  };
}
