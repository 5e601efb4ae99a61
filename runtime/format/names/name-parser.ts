// Reads a mangled name; mangle.ts has the grammar. A name may come from anywhere, so the parser keeps its own stack
// and bounds its work, and it accepts only the one spelling that `mangle` would have written.

import { keyFrom } from "../identity.js";
import {
  escapeText,
  MANGLED_PREFIX,
  PRIMITIVE_LETTERS,
  SHORT_ESCAPES,
  SHORTEST_REPEATED_TEXT,
} from "./mangle.js";
import { recordFrom } from "./named-records.js";
import type { TypeNode, TypeRecord } from "../records.js";

const NAME_LEVEL_LIMIT = 1000;
const NAME_ARGUMENT_LIMIT = 1000;
export const NAME_LENGTH_LIMIT = 1_000_000;

/** Back-references let a short name stand for a great deal of text. */
const EXPANDED_LENGTH_LIMIT = 4_000_000;

/** One type in a name. Its `record` holds what the name tells, which is enough to print it. */
export interface NamedType extends TypeNode {
  readonly tag: string;
  readonly texts: readonly string[];
  readonly children: readonly NamedType[];
  /** What `keyOf` gives for the real type. */
  readonly key: string;
  readonly levels: number;
}

interface OpenType {
  readonly tag: string;
  readonly texts: string[];
  readonly children: NamedType[];
}

const keyWith = (table: Partial<Record<string, string>>, value: string): string | undefined =>
  Object.keys(table).find((key) => table[key] === value);

const unescapeText = (escaped: string): string =>
  escaped.replace(/\$(x[\da-f]{4}|.)/g, (_, code: string) =>
    code.length > 1
      ? String.fromCharCode(parseInt(code.slice(1), 16))
      : (keyWith(SHORT_ESCAPES, code) ?? code),
  );

/** Every type in the name, each once and after its children; the last is the whole. Throws `SyntaxError`. */
export function parseName(name: string): NamedType[] {
  const types = new Map<string, NamedType>();
  const endedTypes: NamedType[] = [];
  const spelledTexts: string[] = [];
  const spelled = new Set<string>();
  const primitives = new Map<string, NamedType>();
  const open: OpenType[] = [];
  let at = 0;
  let expandedLength = 0;

  function fail(reason: string): never {
    throw new SyntaxError(`typeglass: this is not a valid mangled name: ${reason}, at character ${at + 1}.`);
  }

  const readNumber = (): number => {
    const start = at;
    // Zero is whole by itself: it is the length of an empty text, and another length may follow.
    if (name[at] === "0") at++;
    else while (name[at] >= "0" && name[at] <= "9") at++;
    return at > start ? Number(name.slice(start, at)) : fail("a number is missing");
  };

  const readReference = <Earlier>(earlier: readonly Earlier[]): Earlier => {
    at++;
    const found = earlier[readNumber()];
    if (found === undefined || name[at] !== "_") fail("a back-reference leads nowhere");
    at++;
    return found;
  };

  const readSpelledText = (): string => {
    const length = readNumber();
    if (at + length > name.length) fail("a text runs past the end");
    const escaped = name.slice(at, at + length);
    const text = unescapeText(escaped);
    if (escapeText(text) !== escaped) fail("a text is escaped wrongly");
    if (spelled.has(text)) fail("a repeated text is not a back-reference");
    if (text.length >= SHORTEST_REPEATED_TEXT) {
      spelledTexts.push(text);
      spelled.add(text);
    }
    at += length;
    return text;
  };

  const readTexts = (): string[] => {
    const texts: string[] = [];
    while (name[at] === "Q" || (name[at] >= "0" && name[at] <= "9")) {
      const text = name[at] === "Q" ? readReference(spelledTexts) : readSpelledText();
      expandedLength += text.length;
      if (expandedLength > EXPANDED_LENGTH_LIMIT) fail("its back-references stand for too much text");
      texts.push(text);
    }
    return texts;
  };

  const define = (parts: OpenType, record: TypeRecord, levels: number): NamedType => {
    const key = keyFrom(
      parts,
      parts.children.map((child) => child.key),
    );
    if (types.has(key)) fail("a repeated type is not a back-reference");
    const type = { ...parts, key, levels, record };
    types.set(key, type);
    return type;
  };

  const readPrimitive = (): NamedType => {
    const letter = name[at];
    if (!primitives.has(letter)) {
      const kind =
        keyWith(PRIMITIVE_LETTERS, letter) ?? fail(letter ? "a type is missing" : "it ends too soon");
      primitives.set(letter, define({ tag: "K", texts: [kind], children: [] }, { kind } as TypeRecord, 0));
    }
    at++;
    return primitives.get(letter) as NamedType;
  };

  const tooDeep = (): never => fail(`it has more than ${NAME_LEVEL_LIMIT} levels`);

  const close = (): NamedType => {
    const parts = open.pop() ?? fail("a type is missing");
    const levels = 1 + parts.children.reduce((most, child) => Math.max(most, child.levels), 0);
    if (levels > NAME_LEVEL_LIMIT) tooDeep();
    const type = define(parts, recordFrom(parts) ?? fail("the parts of a type do not fit its kind"), levels);
    endedTypes.push(type);
    at++;
    return type;
  };

  if (!name.startsWith(MANGLED_PREFIX)) fail(`it does not start with ${MANGLED_PREFIX}`);
  if (name.length > NAME_LENGTH_LIMIT) fail(`it has more than ${NAME_LENGTH_LIMIT} characters`);
  at = MANGLED_PREFIX.length;
  for (;;) {
    const letter = name[at];
    if (letter >= "A" && letter <= "Z" && letter !== "R") {
      if (open.length === NAME_LEVEL_LIMIT) tooDeep();
      at++;
      open.push({ tag: letter, texts: readTexts(), children: [] });
      continue;
    }
    const type = letter === "R" ? readReference(endedTypes) : letter === "_" ? close() : readPrimitive();
    const parent = open.at(-1);
    if (!parent) return at === name.length ? [...types.values()] : fail("something follows the type");
    // The members of a union and the fields of an object are not arguments, and real types have thousands.
    if (parent.children.push(type) > NAME_ARGUMENT_LIMIT && (parent.tag === "D" || parent.tag === "B"))
      fail(`a type has more than ${NAME_ARGUMENT_LIMIT} arguments`);
  }
}
