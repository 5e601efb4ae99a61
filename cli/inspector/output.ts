// What the inspector's commands share. Everything that they print came from outside, so all of it passes through here.

import { InvalidArgumentError, Option } from "commander";
import { InspectorError, type Problem } from "../../inspector/problem.js";
import type { Reader } from "../../inspector/reader.js";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError, EXIT_MISUSE } from "../command.js";

export type Format = "text" | "json";

export const formatOption = (): Option =>
  new Option("--format <format>", "how to print the result").choices(["text", "json"]).default("text");

export function parseCount(text: string): number {
  if (/^(\d{1,15}|0x[\da-f]{1,12})$/i.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 16 or 0x10.");
}

/** For the values that JSON lacks. */
function jsonFormOf(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof ArrayBuffer || value instanceof DataView) {
    return [...new Uint8Array(value instanceof DataView ? value.buffer : value)];
  }
  if (ArrayBuffer.isView(value)) return [...(value as Uint8Array)];
  const isSpelled = typeof value === "number" ? !Number.isFinite(value) : typeof value === "bigint";
  return isSpelled || value instanceof RegExp ? String(value) : value;
}

/** Prints what could be read, then what could not. */
export function printReport<Report extends { readonly problems: readonly Problem[] }>(
  report: Report,
  format: Format,
  toLines: (report: Report) => Iterable<string>,
): void {
  // The escapes of `terminalText` are also JSON's, so the data stays the same.
  const lines = format === "json" ? JSON.stringify(report, jsonFormOf, 2).split("\n") : [...toLines(report)];
  process.stdout.write(lines.map((line) => `${terminalText(line)}\n`).join(""));
  printProblems(report.problems);
}

export function printProblems(problems: readonly Problem[]): void {
  for (const { message } of problems) console.error(`error: ${terminalText(message)}`);
  if (problems.length > 0) process.exitCode = EXIT_MISUSE;
}

/** Closes the reader whatever happens, and turns a refusal into one line. */
export async function withReader<Source extends Reader, Result>(
  open: () => Source | Promise<Source>,
  use: (reader: Source) => Promise<Result>,
): Promise<Result> {
  let reader: Source | undefined;
  try {
    return await use((reader = await open()));
  } catch (error) {
    throw error instanceof InspectorError ? new CommandError(error.message) : error;
  } finally {
    await reader?.close();
  }
}

export const indented = (lines: Iterable<string>): string[] => [...lines].map((line) => line && `  ${line}`);

/** A heading and its lines, or nothing if there are none. */
export const block = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ["", heading, ...indented(lines)] : [];

/** A longer cell sticks out, so that it does not push every other row aside. */
const WIDEST_COLUMN = 48;

export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach(
      ({ length }, i) => (widths[i] = Math.max(widths[i] ?? 0, length > WIDEST_COLUMN ? 0 : length)),
    );
  }
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .filter(Boolean)
      .join("  ")
      .trimEnd(),
  );
}
