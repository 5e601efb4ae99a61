import { counted } from "../wording.js";
import type { ValueReport } from "./value-report.js";

/** Deeper levels keep this indentation, so that a long chain does not take quadratic room. */
const DEEPEST_INDENT = 40;

function lineOf({ label, type, case: chosen, text, children, omitted }: ValueReport): string {
  const shown = text ?? (children?.length === 0 && !omitted ? "(empty)" : undefined);
  const isPlainToSee = chosen === undefined || chosen === text || JSON.stringify(chosen) === text;
  const description = [type === shown ? undefined : type, shown].filter(Boolean).join(" = ");
  return [label && `${label}:`, description, !isPlainToSee && `(case ${chosen})`].filter(Boolean).join(" ");
}

/** One line for each part, indented under its owner. */
export function valueLines(root: ValueReport): string[] {
  const lines: string[] = [];
  const pending: [ValueReport, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, depth] = next;
    lines.push("  ".repeat(Math.min(depth, DEEPEST_INDENT)) + lineOf(value));
    if (value.omitted) pending.push([{ text: `… ${counted(value.omitted, "more", "more")}` }, depth + 1]);
    for (const child of value.children?.toReversed() ?? []) pending.push([child, depth + 1]);
  }
  return lines;
}
