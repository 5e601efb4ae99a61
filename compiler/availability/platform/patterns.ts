// The features of a regular expression. An engine that lacks one throws when it parses the pattern.

import type { Feature } from "./feature.js";
import { supportOf } from "./table.js";

const FLAGS: Readonly<Record<string, string>> = {
  d: "hasIndices",
  s: "dotAll",
  u: "unicode",
  v: "unicodeSets",
  y: "sticky",
};

const SYNTAX: Readonly<Record<string, string>> = {
  lookbehind_assertion: "lookbehind",
  named_capturing_group: "a named group",
  duplicate_named_capturing_groups: "a repeated group name",
  unicode_character_class_escape: "\\p{…}",
  modifier: "a group with modifiers",
};

const SPELLINGS: Readonly<Record<keyof typeof SYNTAX, RegExp>> = {
  lookbehind_assertion: /\(\?<[=!]/,
  named_capturing_group: /\(\?<\w/,
  duplicate_named_capturing_groups: /\(\?<(\w+)>.*\(\?<\1>/,
  unicode_character_class_escape: /\\[pP]\{/,
  modifier: /\(\?[ims-]+:/,
};

/** For source text that has not been parsed. */
export function mayHoldLackingPattern(text: string, lacks: (key: string) => boolean): boolean {
  if (Object.entries(SPELLINGS).some(([key, spelling]) => lacks(key) && spelling.test(text))) return true;
  const flags = Object.keys(FLAGS).filter((flag) => lacks(FLAGS[flag]));
  const lacking = `[dgimsuvy]{0,7}[${flags.join("")}][dgimsuvy]{0,7}`;
  return flags.length > 0 && new RegExp(`/${lacking}(?![\\w/"'-])|RegExp\\(`).test(text);
}

function syntaxIn(pattern: string, flags: string): Set<string> {
  const keys = new Set<string>();
  const groups = new Set<string>();
  let depth = 0;
  for (const [token, group] of pattern.matchAll(/\\[pP]\{|\\.|[[\]]|\(\?(?:<[=!]|<([^>]*)>|[ims-]+:)/gs)) {
    if (/^\\[pP]\{/.test(token) && /[uv]/.test(flags)) keys.add("unicode_character_class_escape");
    // Classes nest only with the v flag.
    else if (token === "[") depth = flags.includes("v") ? depth + 1 : 1;
    else if (token === "]") depth = Math.max(0, depth - 1);
    else if (depth > 0 || token.startsWith("\\")) continue;
    else if (group === undefined) keys.add(token.endsWith(":") ? "modifier" : "lookbehind_assertion");
    else {
      keys.add(groups.has(group) ? "duplicate_named_capturing_groups" : "named_capturing_group");
      groups.add(group);
    }
  }
  return keys;
}

export function patternFeatures(pattern: string, flags: string): Feature[] {
  const feature = (owner: string, key: string, name: string): Feature[] => {
    const support = supportOf(owner, key);
    // A flag shares its id with its property, so `"dotAll" in RegExp.prototype` guards it.
    return support ? [{ id: `RegExp#${key}`, name, polyfills: [`RegExp.${key}`], support }] : [];
  };
  return [
    ...[...syntaxIn(pattern, flags)].flatMap((key) =>
      feature("/", key, `${SYNTAX[key]} in a regular expression`),
    ),
    ...[...flags].flatMap((flag) =>
      FLAGS[flag] ? feature("RegExp", FLAGS[flag], `the ${flag} flag of RegExp`) : [],
    ),
  ];
}

/** The pattern and the flags of a literal such as `/a/g`. */
export function splitLiteral(text: string): [pattern: string, flags: string] {
  const end = text.lastIndexOf("/");
  return [text.slice(1, end), text.slice(end + 1)];
}
