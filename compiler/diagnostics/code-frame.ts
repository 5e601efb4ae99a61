import { relative } from "node:path";
import picocolors from "picocolors";
import { terminalText } from "../../runtime/format/terminal-text.js";
import type { Diagnostic, Location } from "./diagnostic.js";

/** Characters shown on each side of the marked stretch, so that a minified line does not fill the screen. */
const CONTEXT = 80;

export interface FrameOptions {
  /** Paths are shown relative to this folder. */
  readonly root: string;
  readonly color?: boolean;
}

/** The source line and a mark under the stretch. */
function formatFrame({ line, column, length, lineText }: Location): string {
  const start = column - 1;
  const show = (from: number, to: number): string =>
    terminalText(lineText.slice(Math.max(0, from), to).replaceAll("\t", "  "));
  const before = show(start - CONTEXT, start);
  const end = start + Math.min(length, CONTEXT);
  const marked = show(start, end);
  const mark = " ".repeat([...before].length) + "~".repeat(Math.max(1, [...marked].length));
  const gutter = " ".repeat(String(line).length);
  return `  ${line} │ ${before}${marked}${show(end, end + CONTEXT)}\n  ${gutter} │ ${mark}`;
}

export function formatDiagnostic(diagnostic: Diagnostic, { root, color = false }: FrameOptions): string {
  const paint = picocolors.createColors(color);
  const place = ({ file, line, column }: Location): string =>
    paint.cyan(`${terminalText(relative(root, file))}:${line}:${column}`);
  const { code, severity, message, fix, location, notes } = diagnostic;
  const label = (severity === "error" ? paint.red : paint.yellow)(`${severity} ${code}`);
  return [
    `${place(location)} ${label}: ${terminalText(message)}`,
    "",
    formatFrame(location),
    ...(fix ? [`  ${terminalText(fix)}`] : []),
    ...notes
      .filter((note) => place(note.location) !== place(location))
      .map(
        (note) => `\n  ${place(note.location)} ${terminalText(note.message)}\n${formatFrame(note.location)}`,
      ),
  ].join("\n");
}
