export type Severity = "error" | "warning";

/** A stretch of one file. `line` and `column` are 1-based; columns and offsets count UTF-16 units. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Cut off at the end of the line. */
  readonly length: number;
  readonly lineText: string;
}

export interface Note {
  readonly message: string;
  readonly location: Location;
}

/** Plain data, so that it can be cached, printed as JSON or handed to any bundler. */
export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly fix: string;
  readonly location: Location;
  readonly notes: readonly Note[];
}

/** A diagnostic that does not know its place yet. */
export type Problem = Omit<Diagnostic, "location">;

/** For reporting at a call what is wrong in another place. */
export const problemElsewhere = ({ location, ...problem }: Diagnostic): Problem => ({
  ...problem,
  notes: [{ message: "the error is here", location }],
});

/** One entry of the catalogue: calling it makes the problem, and its properties make the reference page. */
export interface CatalogueEntry<Details> {
  (details: Details, notes?: readonly Note[]): Problem;
  readonly code: string;
  readonly severity: Severity;
  readonly about: string;
}

export function defineProblem<Details = void>(entry: {
  code: string;
  severity?: Severity;
  /** For docs/diagnostics.md: when it is reported and what to do, in a sentence or two. */
  about: string;
  message: (details: Details) => string;
  fix: (details: Details) => string;
}): CatalogueEntry<Details> {
  const { code, severity = "error", about } = entry;
  const make = (details: Details, notes: readonly Note[] = []): Problem => ({
    code,
    severity,
    message: entry.message(details),
    fix: entry.fix(details),
    notes,
  });
  return Object.assign(make, { code, severity, about });
}

/** Carries problems out of a deep walk to the call site, which knows where to report them. */
export class ProblemError extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

/** The result, or undefined where the action finds a problem. */
export function unlessProblem<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
