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
  | "maxProperties";

/** One constraint tag. Names and meanings are JSON Schema's. A bound on a bigint is decimal text. */
export interface Constraint {
  readonly name: ConstraintName;
  readonly limit: number | string | true;
  /** The user's own words for the issue. */
  readonly message?: string;
}

export type Constraints = readonly Constraint[];
