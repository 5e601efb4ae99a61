// The words of a file that may name a platform API which a target lacks, or which is deprecated.

import { type Lack, type LackingNames, lackingNames } from "../../compiler/availability/platform/lacking.js";
import { mayHoldLackingPattern } from "../../compiler/availability/platform/patterns.js";
import { deprecatedOwners, type ReachableOwners } from "../../compiler/availability/platform/vocabulary.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { cached } from "../../runtime/model/cached.js";
import { wordsIn } from "../scan/syntax.js";

export interface Risk extends Omit<Lack, "kind"> {
  readonly word: string;
  readonly kind: Lack["kind"] | "deprecated";
}

const NO_RISKS: readonly Risk[] = [];

export const hasTargets = ({ flavors }: Settings): boolean =>
  flavors.some(({ targets }) => Object.keys(targets.versions).length > 0);

export const lacksUnder = ({ flavors, platformApis }: Settings) =>
  lackingNames(platformApis === "off" ? [] : flavors);

export function spellsRiskyPattern(text: string, settings: Settings): boolean {
  const lacks = lacksUnder(settings);
  return mayHoldLackingPattern(text, (key) => !!lacks.get(key)?.some(({ isPartial }) => !isPartial));
}

/** Thousands of files spell the same few hundred words, so each word's risks are listed once. */
const risksByWord = cached<LackingNames, Map<string, readonly Risk[]>>(() => new Map());

function risksOf(word: string, lacks: LackingNames): readonly Risk[] {
  const [lacking, owners] = [lacks.get(word), deprecatedOwners(word)];
  if (!lacking && owners.length === 0) return NO_RISKS;
  const known = risksByWord(lacks);
  if (!known.has(word))
    known.set(word, [
      ...(lacking ?? []).map((lack) => ({ ...lack, word })),
      ...owners.map((owner): Risk => ({ owner, word, kind: "deprecated" })),
    ]);
  return known.get(word) as Risk[];
}

export function riskyWordsIn(text: string, settings: Settings, owners: ReachableOwners): Risk[] {
  const lacks = lacksUnder(settings);
  // The keyword `from` is no member.
  const words = wordsIn(text.replace(/\bfrom(?=\s*["'])/g, ""));
  for (const construction of text.match(/\bnew \w+/g) ?? []) words.add(construction);
  if (/\bfor\s+await\b/.test(text)) words.add("asyncIterator");

  const isUsable = ({ kind, owner, callee, isPartial }: Risk): boolean => {
    // A build gives no notes, and markup has a test of its own.
    if (isPartial || kind === "tag" || kind === "attribute") return false;
    if (kind === "callee" || kind === "parameter") return true;
    if (callee) return words.has(callee) || (callee === "Error" && text.includes("Error"));
    if (kind === "event" && !words.has("addEventListener")) return false;
    return kind === "global" || owners.has(owner);
  };
  const risks: Risk[] = [];
  for (const word of words) for (const risk of risksOf(word, lacks)) if (isUsable(risk)) risks.push(risk);
  return risks;
}
