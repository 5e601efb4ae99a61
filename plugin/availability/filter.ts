// Decides from spelling alone whether a file could have a finding, a guard or a weak import. Loading the compiler
// costs seconds, so nothing here may do that. A needless yes costs time; a wrong no loses a finding.

import { builtinModuleOf, mayLack } from "../../compiler/availability/platform/modules.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Settings } from "../../compiler/settings/settings.js";
import type { SourceText } from "../file-result.js";
import { specifiersIn } from "../scan/imports.js";
import { spellsPlatformRisk } from "./platform-spellings.js";
import { spellingsFor, wordsIn } from "./spellings.js";

function hasWeakImport(text: string, { flavors }: Settings): boolean {
  const modules = specifiersIn(text).flatMap((specifier) => builtinModuleOf(specifier) ?? []);
  if (modules.length === 0) return false;
  if (modules.some((module) => mayLack(flavors, module))) return true;
  return [...text.matchAll(/\{([^{}]*)\}\s*from\s*["']([^"']+)/g)].some(([, names, specifier]) => {
    const module = builtinModuleOf(specifier);
    return module && [...wordsIn(names)].some((name) => mayLack(flavors, module, name));
  });
}

export function wantsAvailabilityPass(source: SourceText): boolean {
  const { path, text, settings, index } = source;
  if (index.reaches(path, text, "@available") || text.includes("typeglass-ignore")) return true;
  if (hasWeakImport(text, settings)) return true;
  const spellings = spellingsFor(source);
  if (spellings.hasAmbientAttributes || spellings.spellsWatchedName(text)) return true;
  return !isInDependency(path) && spellsPlatformRisk(text, settings, spellings.owners);
}
