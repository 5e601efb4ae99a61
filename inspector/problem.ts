export type ProblemCode =
  | "unreadable-file"
  | "no-sections"
  | "truncated-section"
  | "damaged-section"
  | "missing-section"
  | "missing-sidecar"
  | "foreign-sidecar"
  | "damaged-sidecar"
  | "unknown-version"
  | "too-complex"
  | "bad-address"
  | "no-connection"
  | "no-target"
  | "no-runtime"
  | "connection-lost"
  | "unreadable-state"
  | "no-global"
  | "no-type"
  | "foreign-snapshot"
  | "truncated-snapshot"
  | "damaged-snapshot"
  | "bad-bytes";

/** Something that could not be read. What could be read is reported beside it. */
export interface Problem {
  readonly code: ProblemCode;
  /** Names the cause and the fix. It may hold text from the input, unescaped. */
  readonly message: string;
}

/** Thrown when there is nothing to report. */
export class InspectorError extends Error implements Problem {
  override readonly name = "InspectorError";
  readonly code: ProblemCode;

  constructor(code: ProblemCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** For a `catch` that keeps a partial result. Any other error is a fault of ours, and goes on. */
export function problemFrom(error: unknown): Problem {
  if (error instanceof InspectorError) return { code: error.code, message: error.message };
  throw error;
}

/** For work that recurses once for each level of a type or a value. */
export function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InspectorError("too-complex", `the input exceeds a limit of this engine (${error.message}).`);
  }
}
