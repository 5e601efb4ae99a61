// Narrows the members that a decision has left by a look at the value's fields, without going into what they hold.

import { flatMembers } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../cached.js";
import { kindTest, type Test } from "../kind-test.js";
import type { Indexed } from "../value-tests.js";
import { mayBeUndefined, tellingFields } from "./discriminants.js";

const FEW_MEMBERS = 4;

/** A field that must hold something. */
interface Need {
  readonly name: string;
  readonly type: TypeNode;
  readonly admits: Test;
}

interface Screen {
  readonly number: number;
  readonly accepts: Test;
  /** Rarest first. */
  readonly needs: readonly Need[];
}

const surfaceTestOf = /* @__PURE__ */ cached((node: TypeNode): Test => {
  const tests = flatMembers(node, true).map(({ record }) => kindTest(record));
  return tests.length === 1 ? tests[0] : (value) => tests.some((test) => test(value));
});

const needsOf = /* @__PURE__ */ cached((member: TypeNode): Need[] =>
  [...tellingFields(member).values()]
    .filter((field) => !mayBeUndefined(field))
    .map(({ name, type }) => ({ name, type, admits: surfaceTestOf(type) })),
);

function screensFor(members: readonly TypeNode[], numbers: readonly number[]): Screen[] {
  const demands = new Map<string, TypeNode[]>();
  for (const { name, type } of numbers.flatMap((number) => needsOf(members[number]))) {
    demands.set(name, [...(demands.get(name) ?? []), type]);
  }
  const demandFor = ({ name }: Need): number => demands.get(name)?.length ?? 0;
  const tellsApart = (need: Need): boolean =>
    demandFor(need) < numbers.length || demands.get(need.name)?.some((type) => type !== need.type) === true;
  return numbers.map((number) => ({
    number,
    accepts: surfaceTestOf(members[number]),
    needs: needsOf(members[number])
      .filter(tellsApart)
      .sort((a, b) => demandFor(a) - demandFor(b)),
  }));
}

function meets(value: unknown, needs: readonly Need[]): boolean {
  for (const { name, admits } of needs) if (!admits((value as Indexed)[name])) return false;
  return true;
}

function admit(shortlist: number[], screens: readonly Screen[], value: unknown): void {
  for (const { number, accepts, needs } of screens)
    if (meets(value, needs) && accepts(value)) shortlist.push(number);
}

/** Gives those of `numbers` that a value may be, in order. */
export function shortlister(
  members: readonly TypeNode[],
  numbers: readonly number[],
): (value: unknown) => number[] {
  const screens = screensFor(members, numbers);
  const needless = screens.filter(({ needs }) => needs.length === 0);
  const byRarestNeed = new Map<string, Screen[]>();
  for (const screen of screens) {
    const name = screen.needs[0]?.name;
    if (name !== undefined) byRarestNeed.set(name, [...(byRarestNeed.get(name) ?? []), screen]);
  }
  return (value) => {
    const shortlist: number[] = [];
    // Asking for an absent key is slow. So among many members, a literal's own keys say which are worth a look.
    if (screens.length <= FEW_MEMBERS || value == null || Object.getPrototypeOf(value) !== Object.prototype) {
      admit(shortlist, screens, value);
      return shortlist;
    }
    for (const name of Object.getOwnPropertyNames(value))
      admit(shortlist, byRarestNeed.get(name) ?? [], value);
    admit(shortlist, needless, value);
    return shortlist.length > 1 ? shortlist.sort((a, b) => a - b) : shortlist;
  };
}
