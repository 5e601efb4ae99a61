// Most checked types are only objects, arrays and leaves, with no choice between containers. For those the build
// leaves an outline, which gives the issues that explain.ts would without bringing records or their readers.

import type { Test } from "../model/kind-test.js";
import { type Indexed, isObject, isWeakTarget } from "../model/value-tests.js";
import type { Flaw, Issue, IssueParams } from "./issue.js";
import { type Choices, ISSUE_LIMIT, issueFrom, mismatch, MISSING } from "./wording.js";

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

export interface Outline {
  readonly expected: string;
  readonly fits: Test;
  readonly isChoice?: Choices | boolean;
  /** It holds a list, and an object fits only by way of its contents. So it is entered without a check of its own. */
  readonly isLarge?: boolean;
  readonly rules?: readonly OutlineRule[];
  readonly element?: Outline;
  readonly fields?: readonly OutlineField[];
}

/** A call, so that the build can mark it pure. */
export const outline = (expected: string, fits: Test, contents?: Partial<Outline>): Outline => ({
  expected,
  fits,
  ...contents,
});

const isEnteredUnchecked = ({ isLarge, element }: Outline, value: unknown): boolean =>
  isLarge === true && (element ? Array.isArray(value) : isWeakTarget(value));

/** Call it only for a value that does not fit. */
export function explainOutline(root: Outline, rootValue: unknown): Issue[] {
  const issues: Issue[] = [];
  const report = ({ expected, isChoice }: Outline, value: unknown, path: PropertyKey[], flaw?: Flaw) =>
    issues.push(issueFrom(expected, path, flaw ?? mismatch(expected, value, isChoice)));

  const visit = (type: Outline, value: unknown, path: PropertyKey[]): void => {
    const { element, fields, rules = [] } = type;
    const broken = rules.filter(([isBroken]) => isBroken(value));
    for (const [, message, expected, code, params] of broken)
      issues.push(issueFrom(expected, path, { message, code, params }));
    if (element && Array.isArray(value)) {
      for (let i = 0; i < value.length && issues.length < ISSUE_LIMIT; i++) {
        if (!element.fits(value[i])) visit(element, value[i], [...path, i]);
      }
    } else if (fields && isObject(value) && !Array.isArray(value)) {
      for (const [name, field, optionality] of fields) {
        const item = (value as Indexed)[name];
        if (!(name in value)) {
          if (!optionality) report(field, item, [...path, name], MISSING);
        } else if (
          (optionality !== 1 || item !== undefined) &&
          (isEnteredUnchecked(field, item) || !field.fits(item))
        ) {
          visit(field, item, [...path, name]);
        }
      }
    } else if (broken.length === 0) {
      report(type, value, path);
    }
  };

  visit(root, rootValue, []);
  // A getter may give the check one value and the explanation another. An empty list would still mean failure.
  if (issues.length === 0) report(root, rootValue, []);
  return issues.slice(0, ISSUE_LIMIT);
}
