import type { Location } from "./diagnostic.js";

/** Offsets in a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** As much of a node as is needed here, so that the plugin can import this file. */
interface Syntax {
  getSourceFile(): { readonly fileName: string; readonly text: string };
  getStart(): number;
  getEnd(): number;
}

export const spanOf = (node: Syntax): Span => ({ start: node.getStart(), end: node.getEnd() });

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

export function locationIn(file: string, text: string, start: number, end: number): Location {
  const linesBefore = text.slice(text.startsWith("\uFEFF") ? 1 : 0, start).split(LINE_BREAK);
  const before = linesBefore[linesBefore.length - 1];
  const [after] = text.slice(start).split(LINE_BREAK, 1);
  return {
    file,
    line: linesBefore.length,
    column: before.length + 1,
    length: Math.min(end - start, after.length),
    lineText: before + after,
  };
}

export function locationOf(node: Syntax): Location {
  const { fileName, text } = node.getSourceFile();
  return locationIn(fileName, text, node.getStart(), node.getEnd());
}
