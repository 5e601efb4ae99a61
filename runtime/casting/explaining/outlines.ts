// Most checked types are not recursive, and a glance at a value tells which member of a union it is meant to be. For
// those the build leaves an outline, which gives the issues that explain.ts would without bringing it along.

import type { Test } from "../../model/kind-test.js";
import { type Indexed, isObject } from "../../model/value-tests.js";
import type { Demand } from "./demands.js";
import type { Flaw, Issue, IssueParams } from "../issue.js";
import { type Choices, ISSUE_LIMIT, issueFrom, mismatch, MISSING, NONE } from "./wording.js";

/** Name and type, then 1 if the field is optional, or 2 if it is optional but may not be `undefined`. */
type OutlineField = readonly [name: string, outline: Outline, optionality?: 1 | 2];

/** A constraint tag: whether a value of the right kind breaks it, the message, the tagged type, and the issue's data. */
type OutlineRule = readonly [
  isBroken: Test,
  message: string,
  expected: string,
  code?: string,
  params?: IssueParams,
];

/** Something more that a type asks of a value. Each is in outline-steps.ts, so that only its users ship it. */
export type OutlineStep = (value: never, demand: Demand<Outline>, type: Outline, isSound: boolean) => unknown;

export interface Outline {
  readonly expected: string;
  readonly fits: Test;
  readonly isChoice?: Choices | boolean;
  /** It holds a list, and an object fits only by way of its contents. So it is entered without a check of its own. */
  readonly isLarge?: boolean;
  /** Of a union: the member that a value is meant to be. */
  readonly pick?: (value: unknown) => Outline | undefined;
  /** Of a tagged union: the field at fault in an object that is no member. */
  readonly tag?: readonly [name: string, expected: string, choices: Choices];
  /** Whether a value is of the right kind, where `element` and `fields` do not say. */
  readonly takes?: Test;
  readonly rules?: readonly OutlineRule[];
  readonly element?: Outline;
  readonly fields?: readonly OutlineField[];
  readonly steps?: readonly OutlineStep[];
}

/** A call, so that the build can mark it pure. */
export const outline = (expected: string, fits: Test, contents?: Partial<Outline>): Outline => ({
  expected,
  fits,
  ...contents,
});

/** Call it only for a value that does not fit. */
export function explainOutline(root: Outline, rootValue: unknown): Issue[] {
  const issues: Issue[] = [];
  const report = ({ expected, isChoice }: Outline, value: unknown, path: PropertyKey[], flaw?: Flaw) =>
    issues.push(issueFrom(expected, path, flaw ?? mismatch(expected, value, isChoice)));

  const visit = (declared: Outline, value: unknown, path: PropertyKey[]): void => {
    const type = declared.pick?.(value) ?? declared;
    const { element, fields = NONE, rules = NONE, steps = NONE, tag, takes } = type;
    const issuesBefore = issues.length;
    const isFielded = isObject(value) && !Array.isArray(value);
    const demand: Demand<Outline> = (part, item, key, flaw) => {
      if (flaw) report(part, item, key === undefined ? path : [...path, key], flaw);
      else if ((part.isLarge && !element && isObject(item)) || !part.fits(item))
        visit(part, item, [...path, key as PropertyKey]);
      return issues.length < ISSUE_LIMIT;
    };

    for (const [isBroken, message, expected, code, params] of rules)
      if (isBroken(value)) issues.push(issueFrom(expected, path, { message, code, params }));
    if (takes ? takes(value) : element ? Array.isArray(value) : type.fields && isFielded) {
      const list = value as unknown[];
      for (let i = 0; element && i < list.length; i++) if (!demand(element, list[i], i)) break;
      // Taking a list apart by a pattern is slow, and this is the inner loop.
      for (const field of fields) {
        const item = (value as Indexed)[field[0]];
        const isPresent = item !== undefined || (field[2] !== 1 && field[0] in list);
        if (isPresent || !field[2]) demand(field[1], item, field[0], isPresent ? undefined : MISSING);
      }
      for (const step of steps) step(value as never, demand, type, issues.length === issuesBefore);
    } else if (tag && isFielded) {
      const [name, expected, choices] = tag;
      issues.push(
        issueFrom(expected, [...path, name], mismatch(expected, (value as Indexed)[name], choices)),
      );
    } else if (issues.length === issuesBefore && !type.fits(value)) {
      report(type, value, path);
    }
  };

  visit(root, rootValue, []);
  // A getter may give the check one value and the explanation another. An empty list would still mean failure.
  if (issues.length === 0) report(root, rootValue, []);
  return issues.length > ISSUE_LIMIT ? issues.slice(0, ISSUE_LIMIT) : issues;
}
