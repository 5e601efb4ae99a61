// A file in Windows-1252 is read as UTF-8 without complaint, and each accented letter becomes U+FFFD. That does no
// harm in a comment, so a file is examined only once the character has turned up in a type or in a syntax error.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { notUtf8 } from "../../diagnostics/catalogue/project.js";
import { type Diagnostic, ProblemError, problemElsewhere } from "../../diagnostics/diagnostic.js";
import { locationIn } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import { componentBehind } from "../components.js";
import { attempt, utf16OrderOf } from "../inputs.js";
import type { Snapshot } from "../workspace.js";

const REPLACEMENT = "\uFFFD";

/** The first character of a stretch that stands for bytes which are not UTF-8. A sound file may hold U+FFFD too. */
export function encodingErrorIn(file: ts.SourceFile, start: number, end: number): Diagnostic | undefined {
  const index = file.text.slice(start, end).indexOf(REPLACEMENT);
  if (index < 0) return undefined;
  const path = componentBehind(file.fileName) ?? file.fileName;
  // `Inputs` keeps no bytes, but it has this file's text, so a change to the file is noticed.
  const bytes = attempt(() => readFileSync(path));
  if (!bytes || isUtf8(bytes) || utf16OrderOf(bytes)) return undefined;
  const location = locationIn(file.fileName, file.text, start + index, start + index + 1);
  return { ...notUtf8({ name: posix.basename(path) }), location };
}

const isText = (node: ts.Node): node is ts.StringLiteral | ts.TemplateLiteralToken =>
  ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);

/** Undefined for any node but a misread string. */
export const encodingErrorOf = (node: ts.Node): Diagnostic | undefined =>
  isText(node) && node.text.includes(REPLACEMENT)
    ? encodingErrorIn(node.getSourceFile(), node.getStart(), node.end)
    : undefined;

/** The first misread string of a file that `text` can have been made from. */
function misreadSourceOf(text: string, file: ts.SourceFile): Diagnostic | undefined {
  const search = (node: ts.Node): Diagnostic | undefined => {
    if (!file.text.slice(node.pos, node.end).includes(REPLACEMENT)) return undefined;
    if (!isText(node)) return ts.forEachChild(node, search);
    // `Uppercase` and its kin may have changed it on the way.
    const isPart = text.toLowerCase().includes(node.text.toLowerCase());
    return isPart ? encodingErrorIn(file, node.getStart(file), node.end) : undefined;
  };
  return search(file);
}

/** For a literal's value or a key. The checker does not say where one was written, so every file is searched. */
export function refuseMisreadText(text: unknown, { program, inputs }: Snapshot): void {
  if (typeof text !== "string" || !text.includes(REPLACEMENT)) return;
  for (const file of program.getSourceFiles()) {
    // The program has only a stand-in for a JSON file.
    const json = file.fileName.endsWith(".json") ? inputs.texts.get(file.fileName) : undefined;
    const error = misreadSourceOf(text, json ? ts.parseJsonText(file.fileName, json) : file);
    if (error) throw new ProblemError(problemElsewhere(error));
  }
}
