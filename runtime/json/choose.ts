// Which members of a union a value is converted as. The value is known to fit at least one.

import { checkOf } from "../casting/closures.js";
import { createSolver } from "../casting/goals.js";
import { kindTest, type Test } from "../model/kind-test.js";
import { refinementsOf } from "../model/constraints/refinements.js";
import { literalsOf } from "../model/objects.js";
import { type Indexed, isObject } from "../model/value-tests.js";
import { flatMembers } from "../format/members.js";
import type { TypeNode } from "../format/records.js";
import { acceptedNode, writtenNode } from "./accepted.js";
import { isUndefined, leadingPart } from "./json-form.js";
import type { JsonUse } from "./obstacles.js";
import { type Form, formFor, type Slot } from "./slots.js";

/** Checking again at every level would take quadratic time, so below this one a solver remembers its answers. */
const DEEPEST_REPEATED_CHECK = 12;

const quickTests = /* @__PURE__ */ new WeakMap<TypeNode, Test>();

function makeQuickTest(node: TypeNode): Test {
  const { record } = node;
  if (record.kind === "union") {
    const tests = flatMembers(node).map(quickTestOf);
    return (value) => tests.some((test) => test(value));
  }
  const isRightKind = kindTest(record);
  if (!("fields" in record) || "nominal" in record) return isRightKind;
  const tags = record.fields.flatMap((field) => {
    const values = literalsOf(field);
    return values ? [{ name: field.name, values: new Set<unknown>(values) }] : [];
  });
  return (value) =>
    isRightKind(value) && tags.every(({ name, values }) => values.has((value as Indexed)[name]));
}

/** Looks at the kind of the value and at its discriminants. False only where the value cannot fit. */
function quickTestOf(node: TypeNode): Test {
  let test = quickTests.get(node);
  if (!test) quickTests.set(node, (test = makeQuickTest(node)));
  return test;
}

const opened = (member: TypeNode): TypeNode[] => {
  const { record } = member;
  return record.kind === "intersection"
    ? [...new Set([leadingPart(record.members), ...record.members])]
    : [member];
};

/** A Date is more than an object with no required fields, and among objects the one that declares most wins. */
function merit(member: TypeNode, value: unknown): number {
  const [leader] = opened(member);
  const { record } = leader;
  if (isUndefined(leader)) return -2;
  if (record.kind === "nonPrimitive") return -1;
  if (!("fields" in record)) return Number.MAX_SAFE_INTEGER;
  return isObject(value) ? record.fields.filter(({ name, method }) => !method && name in value).length : -1;
}

export type Chooser = (slot: Slot, value: unknown, depth: number) => Form;

/** One serves one conversion. */
export function createChooser(use: JsonUse): Chooser {
  const tested = use === "read" ? acceptedNode : (member: TypeNode) => member;
  let solve: ReturnType<typeof createSolver> | undefined;
  const fitsNode = (node: TypeNode, value: unknown, depth: number): boolean =>
    depth <= DEEPEST_REPEATED_CHECK
      ? checkOf(node)(value)
      : (solve ??= createSolver(refinementsOf))(node, value, 0).margin > 0;
  const fits = (member: TypeNode, value: unknown, depth: number): boolean =>
    fitsNode(tested(member), value, depth);

  /** A member that `stringify` would have written this way comes first: `{ id: 1 }` is no `{ id: bigint }` by choice. */
  const ranked = (members: TypeNode[], value: unknown, depth: number): TypeNode[] => {
    const isAsWritten = (member: TypeNode): boolean =>
      use === "write" ||
      writtenNode(member) === acceptedNode(member) ||
      fitsNode(writtenNode(member), value, depth);
    return members
      .map((member) => ({ member, score: isAsWritten(member) ? merit(member, value) : -3 }))
      .sort((a, b) => b.score - a.score)
      .map(({ member }) => member);
  };

  return ({ members, extras }, value, depth) => {
    const possible = members.filter((member) => quickTestOf(tested(member))(value));
    let fitting = possible.length > 1 ? possible.filter((member) => fits(member, value, depth)) : possible;
    // Only a getter that changes its answer can leave none.
    if (fitting.length === 0) fitting = [possible[0] ?? members[0]];
    if (fitting.length > 1) fitting = ranked(fitting, value, depth);
    if (extras.length > 0 && isObject(value))
      fitting.push(...extras.filter((each) => fits(each, value, depth)));
    return formFor(
      fitting.some(({ record }) => record.kind === "intersection") ? fitting.flatMap(opened) : fitting,
    );
  };
}
