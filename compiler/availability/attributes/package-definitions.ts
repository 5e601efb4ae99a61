// A package's comments are published as they were written, so its own macros and domains apply to them.

import { Inputs } from "../../project/inputs.js";
import { isInDependency, packageOf } from "../../project/packages.js";
import { isRecord } from "../../settings/options.js";
import type { ts } from "../../typescript.js";
import type { Vocabulary } from "./attribute-parser.js";

const byFile = new WeakMap<ts.SourceFile, Vocabulary>();

function vocabularyOf({ fileName }: ts.SourceFile): Vocabulary {
  const settings = packageOf(fileName, new Inputs())?.manifest.typeglass;
  const entriesOf = (key: string): [string, unknown][] =>
    isRecord(settings) && isRecord(settings[key]) ? Object.entries(settings[key]) : [];
  const macros = entriesOf("macros").filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
  return { macros: Object.fromEntries(macros), domains: Object.fromEntries(entriesOf("domains")) };
}

export function definitionsFor(file: ts.SourceFile, project: Vocabulary): Vocabulary {
  const own = byFile.get(file) ?? vocabularyOf(file);
  byFile.set(file, own);
  // Options override the macros in the project's package.json, but not those of a dependency.
  const macros = isInDependency(file.fileName)
    ? { ...project.macros, ...own.macros }
    : { ...own.macros, ...project.macros };
  return { domains: { ...own.domains, ...project.domains }, macros };
}
