// What one build may refuse of another's bytes, as a graph. Types share their parts and may be cyclic, so each pair of
// parts is judged once, and a refusal then spreads to whatever holds it.

import type { Budget } from "../../records/budget.js";
import type { Refusal } from "../diff-report.js";

/** A step of a path, such as `.name` or `[]`, and what lies there. */
export type Part = readonly [step: string, finding: Finding];

/** A reason to refuse, or parts that must all be read, or ways to read of which one is enough. */
export type Verdict = string | { readonly all: readonly Part[] } | { readonly any: readonly Finding[] };

export interface Finding {
  readonly judge: () => Verdict;
  verdict?: Verdict;
  isRefused: boolean;
  /** How many more of its parts must be refused before it is. */
  margin: number;
  readonly holders: Finding[];
}

export const READ: Verdict = { all: [] };

export const findingOf = (judge: () => Verdict): Finding => ({
  judge,
  isRefused: false,
  margin: 1,
  holders: [],
});

const MOST_REFUSALS = 20;
const UNITS_PER_FINDING = 16;

function partsOf(verdict: Verdict | undefined): readonly Part[] {
  if (typeof verdict !== "object") return [];
  return "all" in verdict ? verdict.all : verdict.any.map((finding) => ["", finding]);
}

function markRefused(first: Finding): void {
  const refused = [first];
  first.isRefused = true;
  for (const { holders } of refused) {
    for (const holder of holders) {
      if (holder.isRefused || --holder.margin > 0) continue;
      holder.isRefused = true;
      refused.push(holder);
    }
  }
}

export function isRefused(root: Finding, budget: Budget): boolean {
  const waiting = [root];
  for (const finding of waiting) {
    if (finding.verdict) continue;
    const verdict = (finding.verdict = finding.judge());
    const parts = partsOf(verdict);
    budget.spend(UNITS_PER_FINDING + parts.length);
    finding.margin = typeof verdict === "string" ? 0 : "any" in verdict ? parts.length : 1;
    for (const [, part] of parts) {
      if (part.isRefused) finding.margin--;
      else part.holders.push(finding);
      waiting.push(part);
    }
    if (finding.margin <= 0) markRefused(finding);
  }
  return root.isRefused;
}

/** The nearest ones, each at the shortest path that leads to it. */
export function refusalsBelow(root: Finding, budget: Budget): Refusal[] {
  // The cases of one union may all be refused in the same words.
  const refusals = new Map<string, Refusal>();
  const paths = new Map(isRefused(root, budget) ? [[root, ""]] : []);
  for (const [{ verdict }, path] of paths) {
    if (refusals.size === MOST_REFUSALS) break;
    if (typeof verdict === "string")
      refusals.set(path + verdict, { path: path.replace(/^\./, ""), reason: budget.paid(verdict) });
    // Of several ways to read, the first says best what is wrong.
    const parts =
      typeof verdict === "object" && "any" in verdict ? partsOf(verdict).slice(0, 1) : partsOf(verdict);
    budget.spend(parts.length);
    for (const [step, part] of parts)
      if (part.isRefused && !paths.has(part)) paths.set(part, budget.paid(path + step));
  }
  return [...refusals.values()];
}
