// Whether a file may use a platform API that a target lacks or that is deprecated.

import { type Lack, lackingNames } from "../../compiler/availability/platform/lacking.js";
import { mayHoldLackingPattern } from "../../compiler/availability/platform/patterns.js";
import { deprecatedOwners, type ReachableOwners } from "../../compiler/availability/platform/vocabulary.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { wordsIn } from "./spellings.js";

export function spellsPlatformRisk(text: string, settings: Settings, owners: ReachableOwners): boolean {
  const { flavors, platformApis } = settings;
  if (flavors.every(({ targets }) => Object.keys(targets.versions).length === 0)) return false;
  const lacks = lackingNames(platformApis === "off" ? [] : flavors);
  // The keyword `from` is no member.
  const words = wordsIn(text.replace(/\bfrom(?=\s*["'])/g, ""));
  for (const [construction] of text.matchAll(/\bnew \w+/g)) words.add(construction);
  if (/\bfor\s+await\b/.test(text)) words.add("asyncIterator");

  const isUsable = ({ kind, owner, callee }: Lack): boolean => {
    if (callee) return words.has(callee) || (callee === "Error" && text.includes("Error"));
    if (kind === "event" && !words.has("addEventListener")) return false;
    return kind === "global" || owners.has(owner);
  };
  for (const word of words) {
    if (lacks.get(word)?.some(isUsable)) return true;
    if (deprecatedOwners(word).some((owner) => owners.has(owner))) return true;
  }
  return mayHoldLackingPattern(text, (key) => lacks.has(key));
}
