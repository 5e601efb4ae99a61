/**
 * What the descriptive tags say. Notes narrow no value and are no part of a type's identity, and records that only
 * `parse`, `stringify` or a codec reads are stored without them.
 */
export interface Notes {
  readonly title?: string;
  /** From `@description`, a `@param`, or the comment on an alias that has no record of its own. */
  readonly description?: string;
  /** JSON texts. An `@example` that is prose is not among them. */
  readonly examples?: readonly string[];
  /** The reason, if one is given. */
  readonly deprecated?: string | true;
  readonly readOnly?: true;
  readonly writeOnly?: true;
  /** Of a list, a set or a dictionary: what the alias of its items passes on. */
  readonly items?: Notes;
  /** Of a parameter: its initializer as JSON text, if that is a literal. */
  readonly initial?: string;
  /** Of a parameter: a name and a text for each `@param options.name`. */
  readonly properties?: readonly (readonly string[])[];
}
