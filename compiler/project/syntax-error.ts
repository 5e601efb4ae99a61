import { unreadableSource } from "../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { locationIn } from "../diagnostics/location.js";
import { syntaxErrorsOf } from "../types/internals.js";
import { ts } from "../typescript.js";

/** The first only: what the parser makes of the rest is a guess. */
export function syntaxErrorIn(file: ts.SourceFile): Diagnostic | undefined {
  const [error] = syntaxErrorsOf(file);
  if (!error) return undefined;
  const location = locationIn(file.fileName, file.text, error.start, error.start + error.length);
  return {
    ...unreadableSource({ reason: ts.flattenDiagnosticMessageText(error.messageText, " ") }),
    location,
  };
}
