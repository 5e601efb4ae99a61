// Works out which parts of a value fail their types, for the explanation. It runs only after a check has said no,
// so it is written to be small, and to use no stack however deep or cyclic the value is.

import { flatMembers, isUnion } from "../format/members.js";
import type { TypeNode, TypeRecord, UniqueSymbolRecord } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { kindTest, symbolOf } from "../model/kind-test.js";
import type { Refinement } from "../model/constraints/refinements.js";
import { DEPTH_LIMIT, guardOf, isOwnOnly, literalsOf } from "../model/objects.js";
import { boundsOf, elementIndex } from "../model/tuples.js";
import { type Indexed, isNumericKey, isObject } from "../model/value-tests.js";
import { MISSING } from "./wording.js";

export type Refiner = (record: TypeRecord) => readonly Refinement[];

/** That one value fits one type. */
export interface Goal {
  readonly node: TypeNode;
  readonly value: unknown;
  readonly depth: number;
  /** What is wrong with the value itself. An empty text means that it is not of this type at all. */
  readonly faults: string[];
  /** A union needs one of these to hold, and any other type all. A part that shares the value has no key. */
  readonly parts: [PropertyKey | undefined, Goal][];
  readonly dependants: Goal[];
  /** How many more of its parts must fail for it to fail. At zero or below, it has. */
  margin: number;
}

/** The first field whose literal type rules this member out. */
export const contradicted = ({ record }: TypeNode, value: unknown) =>
  "fields" in record
    ? record.fields.find(
        (field) => literalsOf(field)?.includes((value as Indexed)?.[field.name] as string) === false,
      )
    : undefined;

/** Returns a function that gives a goal with its verdict. Goals are shared between its calls. */
export function createSolver(refine?: Refiner): (node: TypeNode, value: unknown, depth: number) => Goal {
  const known = new Map<unknown, Map<TypeNode, Goal>>();
  const fresh = new Set<Goal>();
  const membersByUnion = new Map<TypeNode, TypeNode[]>();

  const goalFor = (node: TypeNode, value: unknown, depth: number, fault?: string): Goal => {
    const goal: Goal = {
      node,
      value,
      depth,
      faults: fault ? [fault] : [],
      parts: [],
      dependants: [],
      margin: 0,
    };
    if (fault) return goal;
    const byNode = known.get(value) ?? new Map<TypeNode, Goal>();
    known.set(value, byNode);
    if (!byNode.has(node)) {
      byNode.set(node, goal);
      fresh.add(goal);
      goal.margin = 1;
    }
    return byNode.get(node) as Goal;
  };

  const refinementFaults = (record: TypeRecord, value: unknown): string[] =>
    (refine?.(record) ?? []).filter(({ test }) => !test(value as never)).map(({ message }) => message ?? "");

  const expand = ({ node, value, depth, faults, parts }: Goal): unknown => {
    const { record } = node;
    const add = (key: PropertyKey | undefined, type: TypeNode, item: unknown, fault?: string): unknown =>
      parts.push([key, goalFor(type, item, key === undefined ? depth : depth + 1, fault)]);

    if (!kindTest(record)(value)) return faults.push("");
    if (depth > DEPTH_LIMIT && isObject(value))
      return faults.push(`Nested more than ${DEPTH_LIMIT} levels deep`);
    faults.push(...refinementFaults(record, value));

    if (isUnion(node)) {
      if (!membersByUnion.has(node)) membersByUnion.set(node, flatMembers(node, true));
      for (const member of membersByUnion.get(node) as TypeNode[])
        if (!contradicted(member, value)) add(undefined, member, value);
    } else if (record.kind === "intersection") {
      for (const member of record.members) add(undefined, member, value);
    } else if (record.kind === "tuple") {
      const list = value as unknown[];
      const { least, most, rest } = boundsOf(record);
      if (list.length < least || list.length > most) {
        const wanted = least === most ? least : list.length < least ? `at least ${least}` : `at most ${most}`;
        return faults.push(`Expected a length of ${wanted}, but found ${list.length}`);
      }
      for (const [i, item] of list.entries()) {
        const { type, optional, exactOptional } =
          record.elements[elementIndex(i, list.length, record.elements.length, rest)];
        if (!optional || exactOptional || item !== undefined) add(i, type, item);
      }
    } else if (record.kind === "map") {
      [...(value as Map<unknown, unknown>)].forEach(([key, item], i) => {
        const step = typeof key === "string" || typeof key === "number" ? key : i;
        add(step, record.key, key);
        add(step, record.element, item);
      });
    } else if ("element" in record) {
      [...(value as unknown[])].forEach((item, i) => add(i, record.element, item));
    } else if ("fields" in record && !("nominal" in record)) {
      const owner = Object(value) as Indexed;
      const guard = guardOf(record);
      for (const field of record.fields) {
        const key = field.key ? symbolOf(field.key.record as UniqueSymbolRecord) : field.name;
        if (!(isOwnOnly(field, guard) ? Object.hasOwn(owner, key) : key in owner)) {
          if (!field.optional) add(key, field.type, undefined, MISSING);
        } else if (!field.optional || field.exactOptional || owner[key] !== undefined) {
          add(key, field.type, owner[key]);
        }
      }
      if (!record.exactOf && !record.indexSignatures) return;
      for (const key of [...Object.keys(owner), ...Object.getOwnPropertySymbols(owner)]) {
        const covering = (record.indexSignatures ?? []).filter(({ key: { record: keys } }) =>
          keys.kind === "number"
            ? isNumericKey(key)
            : kindTest(keys)(key) && !refinementFaults(keys, key).length,
        );
        for (const { type } of covering) add(key, type, owner[key]);
        const isDeclared =
          covering.length || typeof key === "symbol" || record.fields.some(({ name }) => name === key);
        if (record.exactOf && !isDeclared) add(key, primitiveNode("never"), undefined, "Not a declared key");
      }
    }
  };

  return (node, value, depth) => {
    const root = goalFor(node, value, depth);
    for (const goal of fresh) {
      fresh.delete(goal);
      expand(goal);
      let margin = (isUnion(goal.node) ? goal.parts.length : 1) - goal.faults.length;
      for (const [, part] of goal.parts) {
        if (part.margin <= 0) margin--;
        else part.dependants.push(goal);
      }
      goal.margin = margin;
      const failed = margin <= 0 ? [goal] : [];
      for (const each of failed) {
        for (const dependant of each.dependants) if (--dependant.margin === 0) failed.push(dependant);
      }
    }
    return root;
  };
}
