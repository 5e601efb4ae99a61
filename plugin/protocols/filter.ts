import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Fact, SourceText } from "../file-result.js";

/** Must not load the compiler. */
export function wantsProtocolPass(_source: SourceText): boolean {
  return false;
}

/** Judges the facts of every file in the build, given in order of path. Must not load the compiler. */
export function judgeProtocols(_facts: readonly Fact[]): Diagnostic[] {
  return [];
}
