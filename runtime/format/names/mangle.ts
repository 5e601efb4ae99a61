// A mangled name spells out a type's identity in letters, digits, `_` and `$`, so that it is one word in a log.
//
//   name   = "$T" type
//   type   = primitive letter | tag text* type* "_" | "R" number "_"   (the nth type that ended earlier)
//   text   = length characters | "Q" number "_"                         (the nth text that was spelled earlier)

import { identityOf, keyOf } from "../identity.js";
import type { PrimitiveKind, TypeNode } from "../records.js";

export const MANGLED_PREFIX = "$T";

export const PRIMITIVE_LETTERS: Record<PrimitiveKind, string> = {
  any: "a",
  unknown: "u",
  never: "n",
  void: "v",
  undefined: "w",
  null: "z",
  boolean: "b",
  number: "d",
  bigint: "i",
  string: "s",
  symbol: "y",
  nonPrimitive: "o",
};

/** Characters that are common in packages and paths. Any other is `$x` and four hexadecimal digits. */
export const SHORT_ESCAPES: Partial<Record<string, string>> = {
  "/": "s",
  ".": "d",
  "-": "h",
  "@": "a",
  "<": "l",
  ">": "g",
  "#": "n",
  '"': "q",
};

/** A reference to anything shorter would save nothing. */
export const SHORTEST_REPEATED_TEXT = 4;

/** A leading digit gets a `$` before it, so that it does not run into the length. */
export const escapeText = (text: string): string =>
  text
    .replace(
      /\W/g,
      (unit) => `$${SHORT_ESCAPES[unit] ?? `x${unit.charCodeAt(0).toString(16).padStart(4, "0")}`}`,
    )
    .replace(/^\d/, "$$$&");

export function mangle(root: TypeNode): string {
  const endedTypes = new Map<string, number>();
  const spelledTexts = new Map<string, number>();
  let name = MANGLED_PREFIX;

  // A string on the stack is the key of a type whose children have all been written.
  const pending: (TypeNode | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      endedTypes.set(next, endedTypes.size);
      name += "_";
      continue;
    }
    const { tag, texts, children } = identityOf(next.record);
    if (tag === "K" && Object.hasOwn(PRIMITIVE_LETTERS, texts[0])) {
      name += PRIMITIVE_LETTERS[texts[0] as PrimitiveKind];
      continue;
    }
    const key = keyOf(next);
    if (endedTypes.has(key)) {
      name += `R${endedTypes.get(key)}_`;
      continue;
    }
    name += tag;
    for (const text of texts) {
      const escaped = escapeText(text);
      name += spelledTexts.has(text) ? `Q${spelledTexts.get(text)}_` : escaped.length + escaped;
      if (text.length >= SHORTEST_REPEATED_TEXT && !spelledTexts.has(text))
        spelledTexts.set(text, spelledTexts.size);
    }
    pending.push(key);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return name;
}
