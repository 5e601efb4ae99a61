// Narrows the cases of a union by a look at the value's fields, without going into what they hold.

import type { Test } from "../../model/kind-test.js";
import type { Indexed } from "../../model/value-tests.js";
import { admitsUndefined, cached, casesOf, constantsOf, type Constant, type Shape } from "../shapes/shape.js";
import { acceptorOf } from "./accepts.js";
import { entriesOf } from "./entries.js";
import { hasField } from "./fields.js";

export interface Candidate {
  readonly number: number;
  readonly shape: Shape;
  /** How many of the value's keys or items the case would keep. */
  breadth: number;
}

const FEW_CASES = 4;

/** A field that must hold something. */
interface Need {
  readonly name: string;
  readonly shape: Shape;
  readonly admits: Test;
}

const surfaceTestOf = /* @__PURE__ */ cached((shape: Shape): Test => {
  const constants = constantsOf(shape);
  if (constants) return (value) => constants.includes(value as Constant);
  const tests = casesOf(shape).map(acceptorOf);
  return (value) => value !== undefined && tests.some((test) => test(value));
});

const needsOf = /* @__PURE__ */ cached((owner: Shape): Need[] =>
  (owner.kind === "struct" ? owner.fields : [])
    .filter(({ shape }) => !admitsUndefined(shape))
    .map(({ name, shape }) => ({ name, shape, admits: surfaceTestOf(shape) })),
);

function meets(value: unknown, needs: readonly Need[]): boolean {
  for (const { name, admits } of needs) if (!admits((value as Indexed)[name])) return false;
  return true;
}

const breadthOf = /* @__PURE__ */ cached((shape: Shape): ((value: unknown) => number) => {
  if (shape.kind !== "struct" || shape.signatures.length > 0)
    return (value) => [...entriesOf(shape, value)].length;
  const optional = shape.fields.filter((field) => field.optional);
  const required = shape.fields.length - optional.length;
  return (value) => optional.reduce((count, { name }) => count + Number(hasField(value, name)), required);
});

interface Screen {
  readonly number: number;
  readonly shape: Shape;
  readonly accepts: Test;
  /** Rarest first. */
  readonly needs: readonly Need[];
}

function screensFor(shapes: readonly Shape[], numbers: readonly number[]): Screen[] {
  const demands = new Map<string, Shape[]>();
  for (const { name, shape } of numbers.flatMap((number) => needsOf(shapes[number]))) {
    demands.set(name, [...(demands.get(name) ?? []), shape]);
  }
  const demandFor = ({ name }: Need): number => demands.get(name)?.length ?? 0;
  const tellsApart = (need: Need): boolean =>
    demandFor(need) < numbers.length ||
    demands.get(need.name)?.some((shape) => shape !== need.shape) === true;
  return numbers.map((number) => {
    const shape = shapes[number];
    const needs = needsOf(shape).filter(tellsApart);
    return {
      number,
      shape,
      accepts: acceptorOf(shape),
      needs: needs.sort((a, b) => demandFor(a) - demandFor(b)),
    };
  });
}

function admit(shortlist: Candidate[], screens: readonly Screen[], value: unknown): void {
  for (const { number, shape, accepts, needs } of screens) {
    if (meets(value, needs) && accepts(value)) shortlist.push({ number, shape, breadth: 0 });
  }
}

/** Gives the cases that a value, which is not null or undefined, may belong to: broadest first, then in order. */
export function shortlister(
  shapes: readonly Shape[],
  numbers: readonly number[],
): (value: unknown) => Candidate[] {
  const screens = screensFor(shapes, numbers);
  const needless = screens.filter(({ needs }) => needs.length === 0);
  const byRarestNeed = new Map<string, Screen[]>();
  for (const screen of screens) {
    const name = screen.needs[0]?.name;
    if (name !== undefined) byRarestNeed.set(name, [...(byRarestNeed.get(name) ?? []), screen]);
  }
  return (value) => {
    const shortlist: Candidate[] = [];
    // Asking for an absent key is slow. So among many cases, a literal's own keys say which are worth a look.
    if (screens.length > FEW_CASES && Object.getPrototypeOf(value) === Object.prototype) {
      for (const name of Object.getOwnPropertyNames(value))
        admit(shortlist, byRarestNeed.get(name) ?? [], value);
      if (shortlist.length > 0) admit(shortlist, needless, value);
    }
    if (shortlist.length === 0) admit(shortlist, screens, value);
    if (shortlist.length < 2) return shortlist;
    for (const each of shortlist) each.breadth = breadthOf(each.shape)(value);
    return shortlist.sort((a, b) => b.breadth - a.breadth || a.number - b.number);
  };
}
