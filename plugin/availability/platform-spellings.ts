// Whether a file may use a platform API that a target lacks or that is deprecated. Node 20 lacks an iterator's
// `map`, and nearly every file spells `map`, so a member counts only if the build has some way to get its owner.

import { readFileSync } from "node:fs";
import { type Lack, lackingNames } from "../../compiler/availability/platform/lacking.js";
import { mayHoldLackingPattern } from "../../compiler/availability/platform/patterns.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { type Spellings, wordsIn } from "./spellings.js";

/** Written by scripts/platform-table/vocabulary.js. */
interface Vocabulary {
  /** For each of the platform's types, words of which code must spell one to get a value of it. Absent if none is needed. */
  readonly sources: Readonly<Record<string, string>>;
  /** The owners of each deprecated name. A global's is "". */
  readonly deprecated: Readonly<Record<string, readonly string[]>>;
}

let file: Vocabulary | undefined;

const vocabulary = (): Vocabulary =>
  (file ??= JSON.parse(readFileSync(new URL("vocabulary.json", import.meta.url), "utf8")) as Vocabulary);

function canGet(owner: string, spellings: Spellings): boolean {
  const { sources } = vocabulary();
  return !Object.hasOwn(sources, owner) || spellings.anyFileSpells(sources[owner].split(" "));
}

export function spellsPlatformRisk(text: string, settings: Settings, spellings: Spellings): boolean {
  const { flavors, platformApis } = settings;
  if (flavors.every(({ targets }) => Object.keys(targets.versions).length === 0)) return false;
  const lacks = lackingNames(platformApis === "off" ? [] : flavors);
  const { deprecated } = vocabulary();
  const words = wordsIn(text);
  for (const [construction] of text.matchAll(/\bnew \w+/g)) words.add(construction);
  if (/\bfor\s+await\b/.test(text)) words.add("asyncIterator");

  const isUsable = ({ kind, owner, callee }: Lack): boolean => {
    if (callee) return words.has(callee) || (callee === "Error" && text.includes("Error"));
    if (kind === "event" && !words.has("addEventListener")) return false;
    return kind === "global" || canGet(owner, spellings);
  };
  for (const word of words) {
    if (lacks.get(word)?.some(isUsable)) return true;
    if (Object.hasOwn(deprecated, word) && deprecated[word].some((owner) => canGet(owner, spellings)))
      return true;
  }
  return mayHoldLackingPattern(text, (key) => lacks.has(key));
}
