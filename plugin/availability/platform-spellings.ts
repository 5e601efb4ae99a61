// The words of a file that may name a platform API which a target lacks, or which is deprecated.

import { type Lack, lackingNames } from "../../compiler/availability/platform/lacking.js";
import { mayHoldLackingPattern } from "../../compiler/availability/platform/patterns.js";
import { deprecatedOwners, type ReachableOwners } from "../../compiler/availability/platform/vocabulary.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { wordsIn } from "../scan/syntax.js";

export interface Risk extends Omit<Lack, "kind"> {
  readonly word: string;
  readonly kind: Lack["kind"] | "deprecated";
}

export const hasTargets = ({ flavors }: Settings): boolean =>
  flavors.some(({ targets }) => Object.keys(targets.versions).length > 0);

export const lacksUnder = ({ flavors, platformApis }: Settings) =>
  lackingNames(platformApis === "off" ? [] : flavors);

export function spellsRiskyPattern(text: string, settings: Settings): boolean {
  const lacks = lacksUnder(settings);
  return mayHoldLackingPattern(text, (key) => !!lacks.get(key)?.some(({ isPartial }) => !isPartial));
}

export function riskyWordsIn(text: string, settings: Settings, owners: ReachableOwners): Risk[] {
  const lacks = lacksUnder(settings);
  // The keyword `from` is no member.
  const words = wordsIn(text.replace(/\bfrom(?=\s*["'])/g, ""));
  for (const construction of text.match(/\bnew \w+/g) ?? []) words.add(construction);
  if (/\bfor\s+await\b/.test(text)) words.add("asyncIterator");

  const isUsable = ({ kind, owner, callee, isPartial }: Lack): boolean => {
    // A build gives no notes, and markup has a test of its own.
    if (isPartial || kind === "tag" || kind === "attribute") return false;
    if (kind === "callee" || kind === "parameter") return true;
    if (callee) return words.has(callee) || (callee === "Error" && text.includes("Error"));
    if (kind === "event" && !words.has("addEventListener")) return false;
    return kind === "global" || owners.has(owner);
  };
  const risks: Risk[] = [];
  for (const word of words) {
    for (const lack of lacks.get(word) ?? []) if (isUsable(lack)) risks.push({ ...lack, word });
    for (const owner of deprecatedOwners(word))
      if (owners.has(owner)) risks.push({ owner, word, kind: "deprecated" });
  }
  return risks;
}
