import type { ConstraintName } from "../format/constraints.js";
import type { TypeRecord } from "../format/records.js";

export const limitsOf = ({ constraints = [] }: TypeRecord, wanted: ConstraintName): (number | string)[] =>
  constraints.flatMap(({ name, limit }) => (name === wanted ? (limit as number | string) : []));

/** The least and the greatest count that a record's tags allow. */
export const countBounds = (record: TypeRecord, of: "Length" | "Items" | "Properties"): [number, number] => [
  Math.max(0, ...limitsOf(record, `min${of}`).map(Number)),
  Math.min(...limitsOf(record, `max${of}`).map(Number)),
];
