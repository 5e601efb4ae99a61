// What the scan has learned from each file's syntax. A file is parsed once for all of it, and the tree is not kept.

import { type CallSummary, callSummaryOf } from "./call-summary.js";
import { type Surface, surfaceOf } from "./surface.js";
import { parse } from "./syntax.js";
import { type Uses, usesIn } from "./uses.js";

interface Summary {
  readonly text: string;
  /** Each is undefined until it is asked for, and null if the file does not parse. */
  surface?: Surface | null;
  callSummary?: CallSummary | null;
  uses?: Uses | null;
}

export class Summaries {
  parseCount = 0;
  readonly #summaries = new Map<string, Summary>();
  /** Set once the availability filter has needed a closer look. It then needs one at nearly every file. */
  #wantsUses = false;

  /** Each is undefined if the file does not parse. */
  surfaceOf(path: string, text: string): Surface | undefined {
    const summary = this.#summaryOf(path, text);
    if (summary.surface === undefined) this.#read(path, summary, false);
    return summary.surface ?? undefined;
  }

  callSummaryOf(path: string, text: string): CallSummary | undefined {
    const summary = this.#summaryOf(path, text);
    if (summary.callSummary === undefined) this.#read(path, summary, true);
    return summary.callSummary ?? undefined;
  }

  usesIn(path: string, text: string): Uses | undefined {
    this.#wantsUses = true;
    const summary = this.#summaryOf(path, text);
    if (summary.uses === undefined) this.#read(path, summary, false);
    return summary.uses ?? undefined;
  }

  #read(path: string, summary: Summary, wantsCalls: boolean): void {
    this.parseCount++;
    const syntax = parse(path, summary.text);
    if (wantsCalls) summary.callSummary = syntax ? callSummaryOf(syntax) : null;
    if (this.#wantsUses) summary.uses ??= syntax ? usesIn(syntax) : null;
    if (this.#wantsUses || !wantsCalls) summary.surface ??= surfaceOf(path, summary.text, syntax) ?? null;
  }

  #summaryOf(path: string, text: string): Summary {
    if (this.#summaries.get(path)?.text !== text) this.#summaries.set(path, { text });
    return this.#summaries.get(path) as Summary;
  }
}
