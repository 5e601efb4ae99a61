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

const known = new WeakMap<Snapshot, Analysis>();

export function analysisOf(snapshot: Snapshot, settings: Settings): Analysis {
  let analysis = known.get(snapshot);
  if (analysis?.settings !== settings) {
    const { checker, inputs } = snapshot;
    const candidates = candidatesOf(snapshot, settings);
    analysis = { checker, inputs, settings, candidates, features: new FeatureResolver(checker) };
    known.set(snapshot, analysis);
  }
  return analysis;
}
