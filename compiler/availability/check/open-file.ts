// All that `check` and ESLint report for one file.

import { tagDiagnosticsIn } from "../../calls/tag-reports.js";
import { internalError } from "../../diagnostics/catalogue/availability.js";
import { locationIn } from "../../diagnostics/location.js";
import { syntaxErrorIn } from "../../project/parsing/syntax-error.js";
import type { OpenFile, Snapshot } from "../../project/workspace.js";
import type { CallFinder } from "../../reading/facts.js";
import { TypeReader } from "../../types/reader.js";
import type { Analysis } from "../analysis.js";
import { checkFile } from "./check.js";
import { applyRenames } from "./declarations/renames.js";
import type { CheckedFile, PolyfillTest } from "./finding.js";

const readers = new WeakMap<Snapshot, TypeReader>();

const unchecked = (text: string, finding: CheckedFile["findings"][number]): CheckedFile => ({
  text,
  findings: [finding],
  isChecked: false,
  renamed: () => ({ text, renamed: [] }),
});

export function failedFile(path: string, text: string, error: unknown): CheckedFile {
  const problem = internalError({ reason: error instanceof Error ? error.message : String(error) });
  return unchecked(text, { diagnostic: { ...problem, location: locationIn(path, text, 0, 0) } });
}

export function checkOpenFile(
  { snapshot, sourceFile }: OpenFile,
  analysis: Analysis,
  isSupplied: PolyfillTest,
  findCalls?: CallFinder,
): CheckedFile {
  const { text } = sourceFile;
  const fault = syntaxErrorIn(sourceFile);
  if (fault) return unchecked(text, { diagnostic: fault });
  const uses = checkFile(sourceFile, analysis, isSupplied);
  const reader = readers.get(snapshot) ?? new TypeReader(snapshot, analysis.settings);
  readers.set(snapshot, reader);
  const tags = tagDiagnosticsIn(sourceFile, reader, findCalls).map((diagnostic) => ({ diagnostic }));
  return {
    text,
    findings: [...uses, ...tags],
    isChecked: true,
    renamed: (among) =>
      applyRenames(sourceFile, among ? uses.filter((each) => among.includes(each)) : uses, snapshot.checker),
  };
}
