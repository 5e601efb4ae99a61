import type { Inputs } from "../project/inputs.js";
import type { Snapshot } from "../project/workspace.js";
import type { Settings } from "../settings/settings.js";
import type { ts } from "../typescript.js";
import { type Candidates, candidatesOf } from "./candidates.js";
import { FeatureResolver } from "./platform/resolve.js";

/** What every part of the check and of the build's rewriting works from. */
export interface Analysis {
  readonly checker: ts.TypeChecker;
  readonly inputs: Inputs;
  readonly settings: Settings;
  readonly candidates: Candidates;
  readonly features: FeatureResolver;
}

/** `onlyFor` is set while the candidates cover just that file. */
const known = new WeakMap<Snapshot, { readonly analysis: Analysis; readonly onlyFor?: ts.SourceFile }>();

/**
 * An edit usually leaves one file to check, and its candidates need only the files that bear on it. A second file
 * gets those of the whole program, as does a caller that names none.
 */
export function analysisOf(snapshot: Snapshot, settings: Settings, file?: ts.SourceFile): Analysis {
  const last = known.get(snapshot);
  if (last?.analysis.settings === settings && (!last.onlyFor || last.onlyFor === file)) return last.analysis;
  const { checker, inputs, program } = snapshot;
  const onlyFor = last ? undefined : file;
  // A conformance with attributes counts wherever it is declared.
  const files = onlyFor ? snapshot.filesBearingOn(onlyFor, "@available") : program.getSourceFiles();
  const candidates = candidatesOf(files, checker, settings);
  const analysis = { checker, inputs, settings, candidates, features: new FeatureResolver(checker) };
  known.set(snapshot, { analysis, onlyFor });
  return analysis;
}
