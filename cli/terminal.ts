import { terminalText } from "../runtime/format/terminal-text.js";

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Replaces the status line on stderr; an empty text clears it. Silent unless stderr is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${terminalText(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}
