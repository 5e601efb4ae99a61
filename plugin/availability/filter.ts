// Decides from spelling alone whether a file could have a finding, a guard or a weak import. Loading the compiler
// costs seconds, so nothing here may do that. Passing a file needlessly only costs time, but holding one back loses
// its findings, so every doubt is settled by passing it.

import { builtinModuleOf, mayLack } from "../../compiler/availability/platform/modules.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Settings } from "../../compiler/settings/settings.js";
import type { SourceText } from "../file-result.js";
import { specifiersIn } from "../scan/imports.js";
import { wordsIn } from "../scan/syntax.js";
import { mayUseLackingMarkup } from "./markup-uses.js";
import { mayUseRiskyName } from "./name-uses.js";
import { hasTargets, riskyWordsIn, spellsRiskyPattern } from "./platform-spellings.js";
import { spellingsFor } from "./spellings.js";

function hasWeakImport(text: string, { flavors }: Settings): boolean {
  const modules = specifiersIn(text).flatMap((specifier) => builtinModuleOf(specifier) ?? []);
  if (modules.length === 0) return false;
  if (modules.some((module) => mayLack(flavors, module))) return true;
  return [...text.matchAll(/\{([^{}]*)\}\s*from\s*["']([^"']+)/g)].some(([, names, specifier]) => {
    const module = builtinModuleOf(specifier);
    return module && [...wordsIn(names)].some((name) => mayLack(flavors, module, name));
  });
}

/** Whether the pass could fold a guard, stub a declaration or link an import weakly. */
export function mayChangeCode(source: SourceText): boolean {
  const { path, text, settings, index } = source;
  if (text.includes("@available") || index.reaches(path, text, "@available on an ambient declaration"))
    return true;
  const spellings = spellingsFor(source);
  return hasWeakImport(text, settings) || spellings.hasAmbientAttributes || spellings.spellsGuard(text);
}

/** First by the words in the whole build, then by how this file uses a name and which types its imports can give it. */
export function mayHaveFindings(source: SourceText): boolean {
  const { path, text, settings, index } = source;
  if (isInDependency(path)) return false;
  if (index.reaches(path, text, "@available") || text.includes("typeglass-ignore")) return true;
  const isTargeted = hasTargets(settings);
  if (isTargeted && (spellsRiskyPattern(text, settings) || mayUseLackingMarkup(source))) return true;
  const spellings = spellingsFor(source);
  const risks = isTargeted ? riskyWordsIn(text, settings, spellings.owners) : [];
  if (risks.length === 0 && !spellings.spellsDeprecatedName(text)) return false;
  return mayUseRiskyName(source, risks, spellings.ambientTexts);
}

export const wantsAvailabilityPass = (source: SourceText): boolean =>
  mayChangeCode(source) || mayHaveFindings(source);
