// Nothing here may load the compiler.

import { type Claim, findDuplicates } from "../../compiler/conformances/duplicates.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import type { Fact, SourceText } from "../file-result.js";

export const CLAIM_TOPIC = "conformance";

const hotFiles = new WeakMap<Inputs, Set<string>>();

/** The files that have had conformances under this dev server. An edit that leaves none must still withdraw them. */
export function hotFilesOf({ inputs }: SourceText): Set<string> {
  if (!hotFiles.has(inputs)) hotFiles.set(inputs, new Set());
  return hotFiles.get(inputs) as Set<string>;
}

export function wantsProtocolPass(source: SourceText): boolean {
  const { path, text, index } = source;
  const mayHaveHeir = /\bclass\b/.test(text) && /\b(implements|extends)\b/.test(text);
  return (mayHaveHeir && index.reaches(path, text, "@protocol")) || hotFilesOf(source).has(path);
}

/** Judges the facts of every file in the build, given in order of path. */
export function judgeProtocols(facts: readonly Fact[]): Diagnostic[] {
  return findDuplicates(facts.filter(({ topic }) => topic === CLAIM_TOPIC).map(({ data }) => data as Claim));
}
