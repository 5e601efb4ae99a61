// A converter makes what it can of its input and checks nothing: the type's own check runs on the result. It reports
// only what that check could not put as well, such as text that is no number.

import type { Flaw, Issue } from "../casting/issue.js";
import { shortName } from "../casting/type-words.js";
import { ISSUE_LIMIT, issueFrom } from "../casting/wording.js";
import { reachableFrom } from "../format/graph.js";
import type { TypeNode } from "../format/records.js";
import { isObject } from "../model/value-tests.js";
import { Entries } from "./sources.js";

/** One call of `coerce`. */
export class Conversion {
  readonly issues: Issue[] = [];
  readonly path: PropertyKey[] = [];
  /** How many pieces of input have been taken. It tells a blank group from a filled one, and ranks a union's members. */
  taken = 0;
  readonly #depthAbove: number;

  /** `depthAbove` is that of the conversion for which this one tries something. */
  constructor(depthAbove: number) {
    this.#depthAbove = depthAbove;
  }

  get depth(): number {
    return this.#depthAbove + this.path.length;
  }

  /** Gives the input back, for the check to refuse as well. */
  refuse(node: TypeNode, raw: unknown, flaw: Flaw, expected = shortName(node)): unknown {
    if (this.issues.length < ISSUE_LIMIT) this.issues.push(issueFrom(expected, this.path, flaw));
    return raw;
  }

  /** Converts the part at a key. */
  at(key: PropertyKey, convert: Converter, raw: unknown): unknown {
    this.path.push(key);
    const value = convert(raw, this);
    this.path.pop();
    return value;
  }
}

/** Gives undefined for a value that is absent. */
export type Converter = (raw: unknown, conversion: Conversion) => unknown;

export type ConverterOf = (node: TypeNode) => Converter;

/** A list of one is its item: frameworks hand over every value of a query as a list. */
export const single = (raw: unknown): unknown => (Array.isArray(raw) && raw.length < 2 ? raw[0] : raw);

/** Other people's errors often quote what they were given, which may be a secret. */
export function withoutInput(message: string, raw: unknown): string {
  const texts = reachableFrom([raw], (each) =>
    each instanceof Entries ? each.values.values() : isObject(each) ? Object.values(each) : [],
  );
  for (const text of texts) {
    if ((typeof text === "string" || typeof text === "number") && `${text}`.trim().length > 2)
      message = message.replaceAll(`${text}`.trim(), "…");
  }
  return message;
}

const startsWith = (path: readonly PropertyKey[], start: readonly PropertyKey[]): boolean =>
  start.every((key, i) => path[i] === key);

/** The check speaks of the same places as the conversion, and less clearly. Its order is the type's, so that is kept. */
export function merged(own: readonly Issue[], checked: readonly Issue[]): Issue[] {
  const related = (issue: Issue): Issue[] =>
    own.filter(({ path }) => startsWith(issue.path, path) || startsWith(path, issue.path));
  const issues = checked.flatMap((issue) => {
    const better = related(issue);
    return better.length > 0 ? better : [issue];
  });
  return [...new Set([...issues, ...own])].slice(0, ISSUE_LIMIT);
}
