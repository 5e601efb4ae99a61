// What is known of one object: its layout, and the types that it may still have. Objects of which the same is known
// share one verdict, which remembers where each further fact leads. So a million objects cost a few tests of types.

import type { Candidate } from "./declared-types.js";

/** What the objects of one hidden class have in common, or the dictionaries with one set of keys. */
export interface ObjectForm {
  /** Of an instance. `isOwn` is false for a class of the platform. */
  readonly class?: { readonly name: string; readonly isOwn: boolean; readonly records: readonly Candidate[] };
  readonly keys: ReadonlySet<string>;
  /** The keys in order, and the place among them of each edge's label. */
  readonly keyList: readonly string[];
  readonly places: ReadonlyMap<number, number>;
  /** By the numbers of their candidates. */
  readonly verdicts: Map<string, Verdict>;
}

/** `held`: a field that holds it declares one of the candidates. `conflict`: two such fields disagree. */
export type Evidence = "own" | "held" | "conflict";

export interface Verdict {
  readonly number: number;
  readonly form: ObjectForm;
  readonly candidates: readonly Candidate[];
  readonly evidence: Evidence;
  /** By the place of a key, and then by the sort of its value. */
  readonly afterValue: Verdict[][];
}

export class Verdicts {
  /** Number 0 stands for none. */
  readonly all: (Verdict | undefined)[] = [undefined];

  of(form: ObjectForm, candidates: readonly Candidate[], evidence: Evidence = "own"): Verdict {
    const sorted = [...new Set(candidates)].sort((a, b) => a.number - b.number);
    const key = `${evidence} ${sorted.map(({ number }) => number).join()}`;
    let verdict = form.verdicts.get(key);
    if (!verdict) {
      verdict = { number: this.all.length, form, candidates: sorted, evidence, afterValue: [] };
      form.verdicts.set(key, verdict);
      this.all.push(verdict);
    }
    return verdict;
  }
}
