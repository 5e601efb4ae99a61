// Where a field is within an element. Below a union that depends on the element's case.

import { within } from "../packing/bits.js";
import type { Plan } from "../packing/plan.js";
import { caseReaderOf, type CaseReader } from "./cases.js";

export interface Place {
  readonly plan: Plan;
  /** From the start of the element. */
  readonly offset: number;
  /** The bits here that enclosing unions keep their tags in. */
  readonly borrowed: bigint;
}

export interface Fork<End> {
  readonly place: Place;
  readonly caseAt: CaseReader;
  /** Undefined for a case that lacks the field. */
  readonly branches: readonly (Route<End> | undefined)[];
  readonly end?: undefined;
}

export type Route<End> = Fork<End> | { readonly end: End };

const inside = ({ offset, borrowed }: Place, plan: Plan, at: number, common = 0n): Place => ({
  plan,
  offset: offset + at,
  borrowed: within(borrowed | common, at, plan.size),
});

/** Undefined if no case has such a field. `arrive` is called for each place where it can be. */
export function routeTo<End>(
  place: Place,
  path: readonly PropertyKey[],
  arrive: (place: Place) => End,
): Route<End> | undefined {
  const { plan } = place;
  if (path.length === 0) return { end: arrive(place) };
  if (plan.kind === "union") {
    const branches = plan.cases.map(({ payload }) =>
      routeTo(inside(place, payload, 0, plan.common), path, arrive),
    );
    return branches.some(Boolean)
      ? { place, caseAt: caseReaderOf(plan, place.borrowed), branches }
      : undefined;
  }
  const field = plan.kind === "struct" ? plan.fields.find(({ name }) => name === String(path[0])) : undefined;
  return field && routeTo(inside(place, field.plan, field.offset), path.slice(1), arrive);
}
