import { formatDiagnostic } from "../compiler/diagnostics/code-frame.js";
import { type Diagnostic, type Problem, ProblemError } from "../compiler/diagnostics/diagnostic.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { CommandError, EXIT_MISUSE } from "./command.js";

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Replaces the status line on stderr; an empty text clears it. Silent unless stderr is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${terminalText(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}

const frameFor = (diagnostic: Diagnostic, stream: NodeJS.WriteStream): string =>
  formatDiagnostic(diagnostic, { root: process.cwd(), color: hasColor(stream) });

export function printDiagnostics(diagnostics: readonly Diagnostic[], stream: NodeJS.WriteStream): void {
  for (const diagnostic of diagnostics) stream.write(`${frameFor(diagnostic, stream)}\n\n`);
}

/** A problem with no call site is shown at its first note, which points into a settings file. */
function formatProblem(problem: Problem): string {
  const [first, ...notes] = problem.notes;
  if (!first)
    return `error ${problem.code}: ${terminalText(problem.message)}\n  ${terminalText(problem.fix)}`;
  return frameFor({ ...problem, location: first.location, notes }, process.stderr);
}

/** Prints a failure that the user can mend, and returns its exit code. Any other is thrown again, with its stack. */
export function printFailure(error: unknown): number {
  showProgress("");
  if (error instanceof CommandError) {
    console.error(`error: ${terminalText(error.message)}`);
    return error.exitCode;
  }
  if (!(error instanceof ProblemError)) throw error;
  console.error(error.problems.map(formatProblem).join("\n\n"));
  return EXIT_MISUSE;
}
