// How `typeglass check` prints its findings.

import { isAbsolute, relative } from "node:path";
import { isNote, levelOf } from "../../compiler/availability/check/finding.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { withSlashes } from "../../compiler/project/inputs.js";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { printDiagnostics } from "../terminal.js";
import { sarifLog } from "./sarif.js";

export const shown = (path: string): string => withSlashes(relative(process.cwd(), path));

/** GitHub finds a file from the root of the repository, wherever the step runs. */
function inRepository(path: string): string {
  const { GITHUB_WORKSPACE: root } = process.env;
  const inside = root && relative(root, path);
  return inside && !inside.startsWith("..") && !isAbsolute(inside) ? withSlashes(inside) : shown(path);
}

/** A note takes one line for all its uses, so that warnings stay in view. */
function printText(diagnostics: readonly Diagnostic[]): void {
  const places = new Map<string, string[]>();
  for (const { code, message, location } of diagnostics.filter(isNote)) {
    const [key, place] = [
      `${code}: ${message}`,
      `${shown(location.file)}:${location.line}:${location.column}`,
    ];
    if (!places.get(key)?.push(place)) places.set(key, [place]);
  }
  for (const [text, [first, ...others]] of places) {
    const more = others.length > 0 ? ` (and ${others.length} more, which --format json lists)` : "";
    console.log(`${terminalText(`${first} note ${text}${more}`)}\n`);
  }
  printDiagnostics(
    diagnostics.filter((each) => !isNote(each)),
    process.stdout,
  );
}

function printJson(diagnostics: readonly Diagnostic[]): void {
  const entries = diagnostics.map((diagnostic) => {
    const { location, code, message } = diagnostic;
    const { file, line, column } = location;
    return { file: shown(file), line, column, code, severity: levelOf(diagnostic), message };
  });
  console.log(JSON.stringify(entries, undefined, 2));
}

/** A workflow command ends with its line, and a property at a comma or a colon. */
const commandText = (text: string): string => terminalText(text).replaceAll("%", "%25");
const propertyText = (text: string): string =>
  terminalText(text.replace(/[%\r\n:,]/g, (character) => encodeURIComponent(character)));

function printWorkflowCommands(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const { location, code, message, fix } = diagnostic;
    const { file, line, column, length } = location;
    const level = isNote(diagnostic) ? "notice" : diagnostic.severity;
    const place = `file=${propertyText(inRepository(file))},line=${line},col=${column},endColumn=${column + length}`;
    console.log(`::${level} ${place},title=typeglass ${code}::${commandText(message)}%0A${commandText(fix)}`);
  }
}

export const FORMATS = {
  text: printText,
  json: printJson,
  sarif: (diagnostics: readonly Diagnostic[]) =>
    console.log(JSON.stringify(sarifLog(diagnostics, inRepository), undefined, 2)),
  github: printWorkflowCommands,
};
