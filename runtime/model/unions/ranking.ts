// Which member of a union a value is. JSON, bytes, mirrors and the inspector all ask here.
//
// Of the members that fit, it is the one that keeps the most parts of the value, counted at every depth, and among
// equals the first. With `{ a } | { a, b }`, taking the first that fits would drop `b`. Keeping a date, a list or a
// primitive that the other would flatten counts for more than any number of keys.

import { checkOf, closureOf } from "../../casting/checks/closures.js";
import { createSolver } from "../../casting/checks/deep-values.js";
import { reachesCycle } from "../../casting/checks/recursion.js";
import { flatMembers, isUnion } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../cached.js";
import { isCombined, isContainer } from "../kinds.js";
import { passState } from "../one-pass.js";
import { isObject } from "../value-tests.js";
import { follow } from "./follow.js";
import { breadthOf, differingParts, fidelityOf, FLATTENED, keepsOtherField } from "./kept-parts.js";
import { decisionFor } from "./narrowing.js";
import { shortlister } from "./shortlist.js";
import { type Call, finish, type Work } from "./work.js";

const FLATTENING_LOSS = 2 ** 32;

export interface Choosing {
  /** Lets a chooser give the likeliest member unchecked. If storing it fails, the caller must ask again without. */
  readonly mayGuess?: boolean;
  hasGuessed?: boolean;
  /** If given, it receives the other members that fit and keep something more. */
  readonly others?: number[];
}

/** Gives the place of a value's member, or -1. A value that can be only one member is not checked against it. */
export type Chooser = (value: unknown, choosing?: Choosing) => number;

/** Within a pass, checking a part again at each level costs next to nothing. */
export function fitsInPass(node: TypeNode, value: unknown): boolean {
  return isObject(value) && reachesCycle(node)
    ? passState(createSolver)(closureOf(node), value)
    : checkOf(node)(value);
}

const membersOfUnion = /* @__PURE__ */ cached((node: TypeNode) => {
  const members = flatMembers(node, true);
  const narrow = follow(decisionFor(members), (numbers) =>
    numbers.length < 2 ? () => numbers : shortlister(members, numbers),
  );
  return { members, narrow };
});

const pairOf = /* @__PURE__ */ cached((_ours: TypeNode) => cached((_theirs: TypeNode) => ({})));

const gainCall = (ours: TypeNode, theirs: TypeNode | undefined, value: unknown): Call => [
  theirs ? pairOf(ours)(theirs) : ours,
  value,
  gain(ours, theirs, value),
];

/** How much of the value `ours` keeps that `theirs` does not. */
function* gain(ours: TypeNode, theirs: TypeNode | undefined, value: unknown): Work {
  const sides = [ours, theirs];
  for (let i = 0; i < 2; i++) {
    const side = sides[i];
    if (!side || !isUnion(side)) continue;
    const union = membersOfUnion(side);
    const numbers = union.narrow(value);
    sides[i] =
      union.members[
        numbers.length < 2 ? numbers[0] : yield [union, value, best(union.members, numbers, value)]
      ];
  }
  const [a, b] = [sides[0]?.record, sides[1]?.record];
  const [kept, keptByThem] = [a ? fidelityOf(a, value) : 0, b ? fidelityOf(b, value) : 0];
  if (!a || a === b || kept === 0) return 0;
  let sum = keptByThem === FLATTENED && kept > FLATTENED ? FLATTENING_LOSS : Math.max(0, kept - keptByThem);
  if (value == null) return sum;
  for (const [part, ourType, theirType] of differingParts(a, keptByThem ? b : undefined, value)) {
    sum += yield gainCall(ourType, theirType, part);
  }
  return sum;
}

/** The member that keeps more keys than any other, and all that any other keeps, or else -1. Most unions have one. */
function* outrightLeader(members: readonly TypeNode[], numbers: readonly number[], value: unknown): Work {
  const breadths = numbers.map((number) => breadthOf(members[number].record, value));
  const widest = Math.max(...breadths);
  if (breadths.indexOf(widest) !== breadths.lastIndexOf(widest)) return -1;
  const leader = numbers[breadths.indexOf(widest)];
  for (const number of numbers) {
    if (number === leader) continue;
    // That spares counting all that such a field holds.
    if (keepsOtherField(members[number].record, members[leader].record, value)) return -1;
    if ((yield gainCall(members[number], members[leader], value)) > 0) return -1;
  }
  return leader;
}

function* best(
  members: readonly TypeNode[],
  numbers: readonly number[],
  value: unknown,
  choosing?: Choosing,
): Work {
  const leader = isObject(value) ? yield* outrightLeader(members, numbers, value) : -1;
  if (leader >= 0 && choosing?.mayGuess) choosing.hasGuessed = true;
  if (leader >= 0 && (choosing?.mayGuess || fitsInPass(members[leader], value))) return leader;

  const fitting = numbers.filter((number) => number !== leader && fitsInPass(members[number], value));
  let [holder = -1] = fitting;
  for (const number of fitting.slice(1)) {
    const more = yield gainCall(members[number], members[holder], value);
    if (more > 0 && more > (yield gainCall(members[holder], members[number], value))) holder = number;
  }
  for (const number of choosing?.others ? fitting : []) {
    if (number !== holder && (yield gainCall(members[number], members[holder], value)) > 0)
      choosing?.others?.push(number);
  }
  return holder;
}

/** `best` for a primitive, where no member is a union. It has no parts, so this needs no generator. */
function bestForPrimitive(members: readonly TypeNode[], numbers: readonly number[], value: unknown): number {
  let [holder, highest] = [-1, 0];
  for (const number of numbers) {
    const fidelity = fidelityOf(members[number].record, value);
    if (fidelity > highest && checkOf(members[number])(value)) [holder, highest] = [number, fidelity];
  }
  return holder;
}

/** Chooses among those members that no decision tells apart. */
export function ranker(members: readonly TypeNode[], numbers: readonly number[]): Chooser {
  const shortlistFor = shortlister(members, numbers);
  const areLeaves = numbers.every(
    (number) => !isContainer(members[number].record) && !isCombined(members[number].record),
  );
  return (value, choosing) => {
    if (areLeaves && !isObject(value)) return bestForPrimitive(members, numbers, value);
    const shortlist = shortlistFor(value);
    return shortlist.length < 2 ? (shortlist[0] ?? -1) : finish(best(members, shortlist, value, choosing));
  };
}

export function chooserFor(members: readonly TypeNode[]): Chooser {
  return follow(decisionFor(members), (numbers) => {
    const [only = -1] = numbers;
    return numbers.length < 2 ? () => only : ranker(members, numbers);
  });
}
