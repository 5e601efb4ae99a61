import { unreadableSource } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { locationIn } from "../../diagnostics/location.js";
import { syntaxErrorsOf } from "../../internals.js";
import { ts } from "../../typescript.js";
import { encodingErrorIn } from "./encoding.js";

/** The first only: what the parser makes of the rest is a guess. */
export function syntaxErrorIn(file: ts.SourceFile, problem = unreadableSource): Diagnostic | undefined {
  const errors = syntaxErrorsOf(file);
  if (errors.length === 0) return undefined;
  // A misread letter in a name is blamed on the code before it, and only then on itself.
  const misread = errors.map(({ start }) => encodingErrorIn(file, start, start + 1)).find(Boolean);
  if (misread) return misread;
  const [{ start, length, messageText }] = errors;
  return {
    ...problem({ reason: ts.flattenDiagnosticMessageText(messageText, " ") }),
    location: locationIn(file.fileName, file.text, start, start + length),
  };
}
