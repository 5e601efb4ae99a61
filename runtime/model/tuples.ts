import type { TupleElement } from "../format/records.js";

export interface TupleBounds {
  readonly least: number;
  readonly most: number;
  /** The position of the rest element, or -1. */
  readonly rest: number;
}

export function boundsOf({
  elements,
}: {
  readonly elements: readonly Omit<TupleElement, "type">[];
}): TupleBounds {
  const rest = elements.findIndex((element) => element.rest);
  const least = elements.filter((element) => !element.optional && !element.rest).length;
  return { least, most: rest < 0 ? elements.length : Infinity, rest };
}

/** Which of a tuple's `count` elements describes item `index` of a list whose length is within bounds. */
export function elementIndex(index: number, length: number, count: number, rest: number): number {
  return rest < 0 || index < rest ? index : Math.max(rest, count - (length - index));
}
