import { dirname } from "node:path/posix";
import { Inputs } from "../project/inputs.js";
import { isInDependency } from "../project/packages.js";
import { nearestManifest } from "../settings/manifest.js";
import { isRecord } from "../settings/options.js";
import type { ts } from "../typescript.js";
import type { Vocabulary } from "./attribute-parser.js";

const macrosByFile = new WeakMap<ts.SourceFile, Vocabulary["macros"]>();

function macrosOf(file: ts.SourceFile): Vocabulary["macros"] {
  const folder = dirname(file.fileName);
  const settings = nearestManifest(folder, new Inputs())?.fields.typeglass;
  const macros = isRecord(settings) && isRecord(settings.macros) ? Object.entries(settings.macros) : [];
  return Object.fromEntries(
    macros.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** A package's comments are published as they were written, so its own macros apply to them. */
export function libraryVocabulary(file: ts.SourceFile, project: Vocabulary): Vocabulary {
  if (!isInDependency(file.fileName)) return project;
  if (!macrosByFile.has(file)) macrosByFile.set(file, macrosOf(file));
  return { domains: project.domains, macros: { ...project.macros, ...macrosByFile.get(file) } };
}
