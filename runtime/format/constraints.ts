export type ConstraintName =
  | "minimum"
  | "maximum"
  | "exclusiveMinimum"
  | "exclusiveMaximum"
  | "multipleOf"
  | "integer"
  | "minLength"
  | "maxLength"
  | "pattern"
  | "format"
  | "minItems"
  | "maxItems"
  | "uniqueItems"
  | "minProperties"
  | "maxProperties"
  | "refine"
  | "normalize"
  | "defaulted"
  | "resilient";

/** One constraint tag. Names and meanings are JSON Schema's, but for the last four. A bound on a bigint is decimal text,
 * and the limit of `refine` and `normalize` is the binding of their function. */
export interface Constraint {
  readonly name: ConstraintName;
  readonly limit: number | string | true;
  /** The user's own words for the issue. */
  readonly message?: string;
}

export type Constraints = readonly Constraint[];

/** Whether a wrapper type leaves it, so that no comment spells it. */
export const isWrapperMark = (name: string): boolean => name === "defaulted" || name === "resilient";

/** Whether it is typeglass's own, and so says nothing about a value's JSON. */
export const isOwnConstraint = ({ name }: Constraint): boolean =>
  name === "refine" || name === "normalize" || isWrapperMark(name);

/** Whether it has a tag that JSON Schema has too. */
export const hasTags = ({ constraints = [] }: { readonly constraints?: Constraints }): boolean =>
  constraints.some((each) => !isOwnConstraint(each));

export const hasConstraint = (
  { constraints }: { readonly constraints?: Constraints },
  wanted: ConstraintName,
): boolean => constraints?.some(({ name }) => name === wanted) === true;

/** A rule about an object also holds for one that adds fields to it. A count of its keys does not. */
export const inheritedConstraints = ({
  constraints = [],
}: {
  readonly constraints?: Constraints;
}): Constraint[] => constraints.filter(({ name }) => name === "refine" || name === "normalize");
