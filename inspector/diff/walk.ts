import type { Annotations, TypeNode } from "../../runtime/format/records.js";
import type { Budget } from "../records/budget.js";
import { ownAvailability, printAvailability } from "../wording.js";
import type { Compatibility } from "./compatibility.js";

export interface Effects {
  /** Whether it lets in values that the old type did not, and keeps out values that it did. */
  readonly widens?: boolean;
  readonly narrows?: boolean;
  /** Whether it can change stored bytes. */
  readonly reshapes?: boolean;
  /** Whether resilient bytes are read in spite of it. */
  readonly isHarmless?: boolean;
}

export interface Edit extends Effects {
  readonly path: string;
  readonly description: string;
}

export interface Comparison {
  readonly compatibility: Compatibility;
  readonly budget: Budget;
  /** Whether two types are a pair that is compared by itself. */
  arePaired(older: TypeNode, newer: TypeNode): boolean;
}

/** One comparison of two editions of a type, while it is under way. */
export interface Walk extends Comparison {
  note(path: string, description: string, effects?: Effects): void;
  /** Queues two parts for comparison. */
  descend(older: TypeNode, newer: TypeNode, path: string): void;
}

export const effectsOf = ({ compatibility }: Walk, older: TypeNode, newer: TypeNode): Effects => ({
  widens: !compatibility.fits(newer, older),
  narrows: !compatibility.fits(older, newer),
});

export const changeOf = (subject: string, before: string, after: string): string =>
  `${subject} changed from ${before || "none"} to ${after || "none"}`;

export const availabilityText = (subject: Annotations, owner: Annotations = {}): string =>
  ownAvailability(subject, owner).map(printAvailability).join("; ");
