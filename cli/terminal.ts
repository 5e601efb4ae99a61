import { formatDiagnostic } from "../compiler/diagnostics/code-frame.js";
import type { Problem } from "../compiler/diagnostics/diagnostic.js";
import { terminalText } from "../runtime/format/terminal-text.js";

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Replaces the status line on stderr; an empty text clears it. Silent unless stderr is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${terminalText(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** A problem with no call site is shown at its first note, which points into a settings file. */
export function formatProblem(problem: Problem): string {
  const [first, ...notes] = problem.notes;
  if (!first)
    return `error ${problem.code}: ${terminalText(problem.message)}\n  ${terminalText(problem.fix)}`;
  const options = { root: process.cwd(), color: hasColor(process.stderr) };
  return formatDiagnostic({ ...problem, location: first.location, notes }, options);
}
