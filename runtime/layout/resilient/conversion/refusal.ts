// Bytes that are sound, but that the reader's type cannot take. It is no `Error`, because another case of a union
// may still take the value, and then a stack trace and a message would be wasted.

import { checkOf } from "../../../casting/checks/closures.js";
import { formatPath } from "../../../casting/issue.js";
import { shortName } from "../../../casting/explaining/type-words.js";
import { DecodeError } from "../../errors.js";
import type { Shape } from "../../shapes/shape.js";

const LONGEST_SHOWN_KEY = 60;

export class Refusal {
  readonly offset: number;
  readonly words: () => string;
  readonly isUnknownCase: boolean;
  /** The innermost first, since each level adds its own on the way out. */
  readonly keys: PropertyKey[] = [];

  constructor(offset: number, words: () => string, isUnknownCase = false) {
    this.offset = offset;
    this.words = words;
    this.isUnknownCase = isUnknownCase;
  }

  toError(): DecodeError {
    const path = [...this.keys].reverse();
    const shown = path.map((key) => (typeof key === "string" ? key.slice(0, LONGEST_SHOWN_KEY) : key));
    return new DecodeError(
      this.offset,
      (path.length > 0 ? `${formatPath(shown)}: ` : "") + this.words(),
      path,
    );
  }
}

/** For a `catch` around the part at this key. */
export function atKey(key: PropertyKey, thrown: unknown): unknown {
  if (thrown instanceof Refusal) thrown.keys.push(key);
  return thrown;
}

/** Whether a value meets the constraint tags and patterns of a shape. Undefined if it has none. */
export function conditionOf({ readCondition }: Shape): ((value: unknown) => boolean) | undefined {
  return readCondition && checkOf(readCondition);
}

export const brokenCondition = (at: number, to: Shape): Refusal =>
  new Refusal(at, () => `the value breaks a constraint or a pattern of ${shortName(to.node)}`);
