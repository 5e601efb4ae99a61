// The records of a `closures` section: one for each function that is tagged `@reflect`.

import type { TypeNode } from "./records.js";

export interface CaptureRecord {
  readonly name: string;
  /** As declared. Inside a generic function it may mention type parameters. */
  readonly type: TypeNode;
}

export interface ClosureRecord {
  /** Empty for a function that has none. */
  readonly name: string;
  /** Within its package, with forward slashes. */
  readonly file: string;
  /** 1-based. */
  readonly line: number;
  /** The function's own type. */
  readonly type: TypeNode;
  /** In order of first use. */
  readonly captures: readonly CaptureRecord[];
}
