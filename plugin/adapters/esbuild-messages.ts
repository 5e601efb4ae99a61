import type { PartialMessage } from "esbuild";
import type { Diagnostic, Location } from "../../compiler/diagnostics/diagnostic.js";

/** esbuild counts columns in bytes, from zero. */
function locationFor({ file, line, column, length, lineText }: Location): PartialMessage["location"] {
  const bytes = (start: number, end: number): number => Buffer.byteLength(lineText.slice(start, end));
  return {
    file,
    line,
    column: bytes(0, column - 1),
    length: bytes(column - 1, column - 1 + length),
    lineText,
  };
}

export function messagesFor(
  diagnostics: readonly Diagnostic[],
  severity: Diagnostic["severity"],
): PartialMessage[] {
  return diagnostics
    .filter((diagnostic) => diagnostic.severity === severity)
    .map((diagnostic) => ({
      id: diagnostic.code,
      text: `${diagnostic.code}: ${diagnostic.message}. ${diagnostic.fix}`.trim(),
      location: locationFor(diagnostic.location),
      notes: diagnostic.notes.map(({ message, location }) => ({
        text: message,
        location: locationFor(location),
      })),
      detail: diagnostic,
    }));
}
