// A converter makes what it can of its input and checks nothing: the type's own check runs on the result. It reports
// only what that check could not put as well, such as text that is no number.

import type { Flaw, Issue } from "../casting/issue.js";
import { ISSUE_LIMIT, issueFrom } from "../casting/explaining/wording.js";

/** Converters recurse, and a value that is handed over may be cyclic. */
const DEEPEST_VALUE = 200;

/** Ends a conversion at the first part that is too deep, since a cyclic value may have any number of them. */
export class TooDeep {
  readonly flaw: Flaw;

  /** `path` leads on from where the outermost conversion stands. */
  constructor(limit: number, path?: readonly PropertyKey[]) {
    this.flaw = { message: `Nested more than ${limit} levels deep`, path, code: "depth", params: { limit } };
  }
}

/** One call of `coerce`, or one attempt within it. */
export class Conversion {
  readonly issues: Issue[] = [];
  readonly path: PropertyKey[] = [];
  /** How many pieces of input have been taken. It tells a blank group from a filled one, and ranks a union's members. */
  taken = 0;
  readonly levelsLeft: number;

  /** `outer` is the conversion for which this one tries something. Paths lead on from where that one stands. */
  constructor(outer?: Conversion) {
    this.levelsLeft = outer ? outer.levelsLeft - outer.path.length : DEEPEST_VALUE;
  }

  /** Gives the input back, for the check to refuse as well. */
  refuse(expected: string, raw: unknown, flaw: Flaw): unknown {
    if (this.issues.length < ISSUE_LIMIT) this.issues.push(issueFrom(expected, this.path, flaw));
    return raw;
  }

  /** Adds issues whose paths lead on from here. */
  adopt(issues: readonly Issue[]): void {
    for (const issue of issues) this.refuse(issue.expected, undefined, issue);
  }

  /** Converts the part at a key. */
  at(key: PropertyKey, convert: Converter, raw: unknown): unknown {
    if (this.path.push(key) > this.levelsLeft) throw new TooDeep(DEEPEST_VALUE);
    const value = convert(raw, this);
    this.path.pop();
    return value;
  }
}

export interface Converter {
  /** Gives undefined for a value that is absent. */
  (raw: unknown, conversion: Conversion): unknown;
  /** A short cut for the usual input, one text that spells a value. For anything else it gives undefined. */
  quick?: (raw: unknown) => unknown;
}

export function withQuick(convert: Converter, quick: Converter["quick"]): Converter {
  convert.quick = quick;
  return convert;
}

/** A list of one is its item: frameworks hand over every value of a query as a list. */
export const single = (raw: unknown): unknown => (Array.isArray(raw) && raw.length < 2 ? raw[0] : raw);

const isOnSameBranch = (a: Issue, b: Issue): boolean =>
  a.path.every((key, i) => i >= b.path.length || b.path[i] === key);

/** The check speaks of the same places as the conversion, and less clearly. Its order is the type's, so that is kept. */
export function mergedIssues(own: readonly Issue[], checked: readonly Issue[]): readonly Issue[] {
  if (own.length === 0) return checked;
  // The usual case, that the same texts spell no value, needs no search.
  if (own.length === checked.length && own.every((issue, i) => isOnSameBranch(issue, checked[i]))) return own;
  const issues = new Set<Issue>();
  for (const issue of checked) {
    const better = own.filter((each) => isOnSameBranch(each, issue));
    for (const each of better.length > 0 ? better : [issue]) issues.add(each);
  }
  for (const issue of own) issues.add(issue);
  return [...issues].slice(0, ISSUE_LIMIT);
}
