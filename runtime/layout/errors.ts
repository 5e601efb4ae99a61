import { formatPath } from "../casting/issue.js";

/** `write` or `encode` was given a value that it cannot store. */
export class EncodeError extends TypeError {
  override readonly name = "EncodeError";
  /** The keys that lead from the value to the part at fault. */
  readonly path: readonly PropertyKey[];
  readonly reason: string;

  constructor(path: readonly PropertyKey[], reason: string) {
    super(`Cannot store ${path.length > 0 ? formatPath(path) : "the value"}: ${reason}`);
    this.path = path;
    this.reason = reason;
  }
}

/** `read` or `decode` was given bytes that are not a value of the type. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";
  /** From the start of the view or the bytes that were passed. */
  readonly offset: number;
  readonly reason: string;
  /** Where a `Resilient` type cannot take what another build wrote: the keys that lead there. Otherwise empty. */
  readonly path: readonly PropertyKey[];

  constructor(offset: number, reason: string, path: readonly PropertyKey[] = []) {
    super(`Cannot read the bytes at offset ${offset}: ${reason}`);
    this.offset = offset;
    this.path = path;
    this.reason = reason;
  }
}

/** Thrown where the offset is not known. `decode` supplies it. */
export class RefusedForm extends DecodeError {}

export function damaged(offset: number, reason: string): never {
  throw new DecodeError(offset, reason);
}

export const invalidCase = (offset: number): never => damaged(offset, "the bits match no case of the union");

export const invalidBoolean = (offset: number): never => damaged(offset, "a boolean is neither 0 nor 1");

export const brokenCondition = (offset: number): never =>
  damaged(offset, "the value breaks a constraint or a pattern of its type");
