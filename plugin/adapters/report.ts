// Diagnostics as text, for the tools that have no form of their own for a code frame with notes.

import { formatDiagnostic } from "../../compiler/diagnostics/code-frame.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";

export const errorsAmong = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "error");

export const warningsAmong = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "warning");

export const describeAll = (diagnostics: readonly Diagnostic[], root: string): string =>
  diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { root })).join("\n\n");

/** The fault is in the user's file, so a stack that leads into typeglass would only hide it. */
export function errorFor(diagnostics: readonly Diagnostic[], root: string): Error {
  const error = new Error(describeAll(diagnostics, root));
  return Object.assign(error, { stack: error.message });
}
