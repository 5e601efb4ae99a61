import { printKey } from "../format/print.js";

/** One thing that is wrong with a value. */
export interface Issue {
  readonly message: string;
  /** The keys that lead from the checked value to the one at fault. */
  readonly path: readonly PropertyKey[];
  /** The type that was wanted there, as TypeScript prints it. */
  readonly expected: string;
  /**
   * What went wrong: "type", "required", "undeclared", "choice", "syntax", "depth", the name of a constraint tag, or
   * the code of a `Fault`. This and `params` are on every issue that typeglass makes, and optional in your own.
   */
  readonly code?: string;
  /** What a message in another language needs. */
  readonly params?: IssueParams;
}

export interface IssueParams {
  /** Of a bound. On a bigint it is decimal text. */
  readonly limit?: number | string;
  readonly format?: string;
  readonly pattern?: string;
  /** A bigint among them is decimal text. */
  readonly choices?: readonly (string | number | boolean)[];
}

/** What a `@refine` rule says is wrong. */
export interface Fault {
  readonly message: string;
  /** From the value that the rule was given. */
  readonly path?: readonly PropertyKey[];
  /** "refine" unless given. */
  readonly code?: string;
}

/** An issue that has yet to be given its place. An empty message means "not of this type at all". */
export interface Flaw extends Fault {
  readonly params?: IssueParams;
}

/** The value if it fits, and otherwise at least one issue. */
export type Validation<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: readonly Issue[] };

const SHOWN_ISSUES = 5;
const SHOWN_STEPS = 20;

/** A path as code would spell it: `items[0].name`. A long one keeps its end. */
export function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.slice(-SHOWN_STEPS).map((key) => {
    const text = typeof key === "string" ? printKey(key) : String(key);
    return text === key && !/^\d/.test(text) ? `.${key}` : `[${text}]`;
  });
  return (path.length > SHOWN_STEPS ? "..." : "") + steps.join("").replace(/^\./, "");
}

/** What `cast`, `parse`, `stringify` and `coerce` throw for a value that does not fit. */
export class CastError extends TypeError {
  override readonly name = "CastError";
  readonly issues: readonly Issue[];

  /** `typeName` is the type that the value was cast to. */
  constructor(issues: readonly Issue[], typeName: string) {
    const lines = issues
      .slice(0, SHOWN_ISSUES)
      .map(({ path, message }) => `\n  ${path.length ? `${formatPath(path)}: ` : ""}${message}`);
    const more = issues.length > SHOWN_ISSUES ? `\n  and ${issues.length - SHOWN_ISSUES} more` : "";
    super(`The value is not of type ${typeName}:${lines.join("")}${more}`);
    this.issues = issues;
  }
}
