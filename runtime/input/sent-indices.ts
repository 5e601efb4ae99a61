// A list's blank rows and gaps are closed, but a form shows an issue at the row that it sent. So a list whose items
// have moved notes where each came from, for as long as the call lasts.

import type { Issue } from "../casting/issue.js";
import { passState } from "../model/one-pass.js";
import { type Indexed, isObject } from "../model/value-tests.js";

const createNotes = () => new Map<unknown, readonly number[]>();

/** For each list whose items have moved, the index under which each was sent. */
export const sentIndices = (): Map<unknown, readonly number[]> => passState(createNotes);

/** The issues of a converted value, with paths that lead into what was sent. */
export function atSentIndices(issues: readonly Issue[], value: unknown): readonly Issue[] {
  const notes = sentIndices();
  if (notes.size === 0) return issues;
  return issues.map((issue) => {
    let part = value;
    const path = issue.path.map((key) => {
      const sent = notes.get(part)?.[key as number] ?? key;
      part = isObject(part) ? (part as Indexed)[key] : undefined;
      return sent;
    });
    return { ...issue, path };
  });
}
