// A value belongs to the case that keeps the most of its keys, then the most of what they hold, and among equals
// to the first. With `{ a } | { a, b }`, taking the first that fits would drop `b`.

import { checkOf } from "../../casting/closures.js";
import type { Test } from "../../model/kind-test.js";
import type { Indexed } from "../../model/value-tests.js";
import { DEPTH_LIMIT } from "../../format/encoding.js";
import type { TypeNode } from "../../format/records.js";
import { boundValue, globalValue, isInstance } from "../../images/bound-values.js";
import { shapeOf } from "../shapes/shape-of.js";
import { cached, type Constant, type Shape, type UnionShape } from "../shapes/shape.js";
import { acceptorOf } from "./accepts.js";
import { decisionOf, type Decision, type Family } from "./dispatch.js";
import { entriesOf, type Entry } from "./entries.js";
import { shortlister, type Candidate } from "./shortlist.js";

/** Lets a chooser give the likeliest case unchecked. If storing that case fails, the caller must ask again without. */
export interface Guessing {
  readonly mayGuess: boolean;
  hasGuessed: boolean;
}

/** Gives the number of a value's case, or -1. */
export type Chooser = (value: unknown, guessing?: Guessing) => number;

/** What is known while one value is being weighed. Without it, nested unions would take exponential time. */
let weighing: { choices: Map<unknown, Map<Shape, Shape | undefined>>; open: Set<unknown> } | undefined;

function caseFor(shape: Shape | undefined, value: unknown): Shape | undefined {
  if (shape?.kind !== "union" || !weighing) return shape;
  const { choices } = weighing;
  const known = choices.get(value) ?? new Map<Shape, Shape | undefined>();
  if (!known.has(shape)) choices.set(value, known.set(shape, shape.cases[chooserOf(shape)(value)]));
  return known.get(shape);
}

/** How well a shape keeps the value itself, apart from what it holds. */
function faithfulness(shape: Shape | undefined, value: unknown): number {
  if (!shape || !acceptorOf(shape)(value)) return 0;
  if (shape.kind === "scalar" && shape.size === "f32")
    return Math.fround(value as number) === value ? 1 : 0.5;
  if (shape.kind !== "struct" || !shape.binding) return 1;
  const constructor = boundValue(shape.binding);
  return (value as object).constructor === constructor ? 1.5 : isInstance(value, constructor) ? 1.25 : 0.5;
}

/** How many more parts of the value `a` keeps than `b` does. Parts that they treat alike are not visited. */
function advantage(a: Shape | undefined, b: Shape | undefined, value: unknown): number {
  if (a === b) return 0;
  const shapes = [caseFor(a, value), caseFor(b, value)];
  if (shapes[0] === shapes[1]) return 0;
  const scores = shapes.map((shape) => faithfulness(shape, value));
  let sum = scores[0] - scores[1];

  // A cycle, or too deep a value, is refused when it is stored.
  const open = weighing?.open as Set<unknown>;
  if (typeof value !== "object" || open.has(value) || open.size > DEPTH_LIMIT) return sum;
  open.add(value);
  const [ours, theirs] = shapes.map((shape, i) => (shape && scores[i] ? [...entriesOf(shape, value)] : []));
  const idOf = ({ key, isKey }: Entry): unknown => (isKey ? `\0${key}` : key);
  const unmatched = new Map(theirs.map((entry) => [idOf(entry), entry]));
  for (const entry of ours) {
    sum += advantage(entry.shape, unmatched.get(idOf(entry))?.shape, entry.value);
    unmatched.delete(idOf(entry));
  }
  for (const entry of unmatched.values()) sum += advantage(undefined, entry.shape, entry.value);
  open.delete(value);
  return sum;
}

function keepsMore(challenger: Shape, holder: Shape, value: unknown): boolean {
  if (typeof value !== "object") return faithfulness(challenger, value) > faithfulness(holder, value);
  const outer = weighing;
  weighing ??= { choices: new Map(), open: new Set() };
  try {
    return advantage(challenger, holder, value) > 0;
  } finally {
    weighing = outer;
  }
}

/** Chooses between cases that no cheap test tells apart. */
function weigh(shapes: readonly Shape[], numbers: readonly number[]): Chooser {
  const shortlistFor = shortlister(shapes, numbers);
  return (value, guessing) => {
    const shortlist = shortlistFor(value);
    if (shortlist.length < 2) return shortlist[0]?.number ?? -1;
    if (guessing?.mayGuess && shortlist[0].breadth > shortlist[1].breadth) {
      guessing.hasGuessed = true;
      return shortlist[0].number;
    }
    let best: Candidate | undefined;
    for (const each of shortlist) {
      if (best && each.breadth < best.breadth) break;
      if (checkOf(each.shape.node)(value) && (!best || keepsMore(each.shape, best.shape, value))) best = each;
    }
    return best?.number ?? -1;
  };
}

/** For emitted code. The records are not read until a value needs them. */
export function weigher(members: readonly TypeNode[], numbers: readonly number[]): Chooser {
  let choose: Chooser | undefined;
  return (value, guessing) => (choose ??= weigh(members.map(shapeOf), numbers))(value, guessing);
}

function familyTest(family: Family): Test {
  if (family === "object") return (value) => value != null;
  if (family === "array") return Array.isArray;
  if (/^[a-z]/.test(family)) return (value) => typeof value === family;
  return (value) => isInstance(value, globalValue(family));
}

function follow(decision: Decision, cases: readonly Shape[]): Chooser {
  if (decision.kind === "candidates") {
    const { numbers } = decision;
    const [only = -1] = numbers;
    return numbers.length < 2 ? () => only : weigh(cases, numbers);
  }
  const otherwise = follow(decision.otherwise, cases);
  if (decision.kind === "family") {
    const isInside = familyTest(decision.family);
    const inside = follow(decision.inside, cases);
    return (value, guessing) => (isInside(value) ? inside : otherwise)(value, guessing);
  }
  const { key } = decision;
  const followOnce = cached((each: Decision) => follow(each, cases));
  const branches = new Map([...decision.branches].map(([constant, each]) => [constant, followOnce(each)]));
  return (value, guessing) => {
    const looked = key === undefined ? value : (value as Indexed)[key];
    return (branches.get(looked as Constant) ?? otherwise)(value, guessing);
  };
}

export const chooserOf = /* @__PURE__ */ cached((shape: UnionShape): Chooser =>
  follow(decisionOf(shape), shape.cases),
);
