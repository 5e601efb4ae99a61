// Diagnostics as text, for the tools that have no form of their own for a code frame with notes.

import { writeSync } from "node:fs";
import { formatDiagnostic } from "../../compiler/diagnostics/code-frame.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Session } from "../session.js";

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

/** For a tool whose only channel is an exception. Each warning is printed once, and never through a test's console. */
export function throwOrWarn(diagnostics: readonly Diagnostic[], session: Session): void {
  const warnings = session.unreported(warningsAmong(diagnostics));
  if (warnings.length > 0) writeSync(2, `${describeAll(warnings, session.root)}\n`);
  const errors = errorsAmong(diagnostics);
  if (errors.length > 0) throw errorFor(errors, session.root);
}
