// The filter's second step. Nearly every file of a web app spells `value`, `name` or `map`, and somewhere in the app there is
// an element or an iterator on which that is deprecated or missing. Few files can have both the use and the owner.

import { canObtain, isEverywhere } from "../../compiler/availability/platform/vocabulary.js";
import type { SourceText } from "../file-result.js";
import { wordsIn } from "../scan/syntax.js";
import type { Uses } from "../scan/uses.js";
import { followRenames, NAMELESS } from "./deprecated-names.js";
import { type Spelled, tagKey } from "./package-words.js";
import type { Risk } from "./platform-spellings.js";
import { type Surroundings, surroundingsOf } from "./surroundings.js";

/** The parts of packages that the project's words lead to, one for each package. */
function packageParts({ parts, packages }: Surroundings, { tagsWithCallbacks }: Uses): Spelled[] {
  const names = ["default", ...Array.from(tagsWithCallbacks, tagKey)];
  return Array.from(packages, (each) =>
    each.below(
      ...new Set([...names.filter((name) => each.has(name)), ...parts.flatMap((part) => each.namesIn(part))]),
    ),
  );
}

function mayUse(
  risk: Risk,
  uses: Uses,
  spells: (word: string) => boolean,
  reaches: (owner: string) => boolean,
): boolean {
  const { word, owner, kind, callee, isStatic, option } = risk;
  // These stand for syntax, or for what only the checker can find among Node's options.
  if (word === "asyncIterator" || word.startsWith("new ")) return true;
  const isMember = uses.members.has(word) || uses.keys.has(word);
  if (callee) return isMember;
  // The options may be a constant of another file.
  if (option) return spells(`${option}:`);
  if (kind === "parameter") {
    const isCalledByName = owner.endsWith(word) && (isMember || uses.globals.has(word));
    return isCalledByName || (isMember && reaches(owner.split(".").at(-1) as string));
  }
  if (kind === "global" || (kind === "deprecated" && (owner === "" || owner === "Window"))) {
    if (uses.globals.has(word) || uses.globalTypes.has(word)) return true;
    return uses.members.has(word) && (["global", "globalThis"].some(spells) || reaches("Window"));
  }
  if (isStatic && !isEverywhere(owner)) {
    const name = owner.split(".").at(-1) as string;
    return isMember && (uses.globals.has(name) || uses.members.has(name) || spells(`=${name}`));
  }
  // Node's globals, such as `Buffer`, are filed under the module that exports them.
  return (isMember || (owner.startsWith("node:") && uses.globals.has(word))) && reaches(owner);
}

export function mayUseRiskyName(
  source: SourceText,
  risks: readonly Risk[],
  ambientTexts: ReadonlyMap<string, string>,
): boolean {
  const uses = source.index.summaries.usesIn(source.path, source.text);
  const around = uses && surroundingsOf(source, ambientTexts.values());
  if (!uses || !around) return true;
  if (around.deprecated.size > 0 && [...wordsIn(source.text)].some((word) => around.deprecated.has(word)))
    return true;

  const parts = packageParts(around, uses);
  const used = [...uses.members, ...uses.keys, ...uses.globals, ...uses.globalTypes, NAMELESS];
  for (const { deprecated } of parts) {
    if (deprecated.size === 0) continue;
    const names = around.renames.some(([old]) => deprecated.has(old)) ? new Set(deprecated) : undefined;
    if (names) followRenames(names, around.renames);
    if (used.some((word) => (names ?? deprecated).has(word))) return true;
  }

  const extraWords = new Set<string>();
  for (const [tag, attributes] of uses.tags) {
    const libraries = [...around.packages].filter((each) => each.has(tagKey(tag)));
    if (
      libraries.some((each) => [...attributes].some((name) => each.below(tagKey(tag)).deprecated.has(name)))
    )
      return true;
    if (libraries.length > 0) continue;
    // A JSX library of another build may take its attributes from the elements themselves, or deprecate any of them.
    const unsplit = [...around.packages]
      .filter((each) => each.has("IntrinsicElements"))
      .map((each) => each.below("IntrinsicElements"));
    if (unsplit.some(({ deprecated }) => [...attributes].some((name) => deprecated.has(name)))) return true;
    if (risks.some(({ word, kind }) => kind === "deprecated" && attributes.has(word))) return true;
    if (uses.tagsWithCallbacks.has(tag))
      for (const word of [`"${tag}`, "HTMLElementTagNameMap", "SVGElementTagNameMap", "UIEvent"])
        extraWords.add(word);
    parts.push(...unsplit);
  }

  const spells = (word: string): boolean =>
    around.words.has(word) || extraWords.has(word) || parts.some(({ words }) => words.has(word));
  const unreachable = new Set<string>();
  return risks.some((risk) => mayUse(risk, uses, spells, (owner) => canObtain(owner, spells, unreachable)));
}
