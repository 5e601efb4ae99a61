// How to find the members that a value may be with the fewest looks at it. A member is left out only where it cannot
// fit, or where one that is left must fit and keeps more. Both engines follow these decisions.

import { flatMembers } from "../../format/members.js";
import type { TypeNode, TypeRecord } from "../../format/records.js";
import { builtinOf } from "../builtins/list.js";
import { foreignBaseOf } from "../classes.js";
import type { TestedRecord } from "../constraints/refinements.js";
import { kindTest } from "../kind-test.js";
import { isIn, isTop, type KindIn, primitiveOf } from "../kinds.js";
import { guardOf } from "../objects.js";
import { leadingPart } from "../stored-as.js";
import {
  type Constant,
  constantOf,
  constantsOfField,
  mayBeUndefined,
  tellingFields,
} from "./discriminants.js";

/** A result of `typeof`, "array", "object" for anything else that has fields, or the name of a built-in class. */
export type Family = string;

export type Decision =
  /** With no candidate the value does not fit; between several, the ranking chooses. */
  | { readonly kind: "candidates"; readonly numbers: readonly number[] }
  | {
      readonly kind: "family";
      readonly family: Family;
      readonly inside: Decision;
      readonly otherwise: Decision;
    }
  | {
      readonly kind: "switch";
      /** The field to look at, or else the value itself. */
      readonly key?: string;
      readonly branches: ReadonlyMap<Constant, Decision>;
      readonly otherwise: Decision;
    };

const MOST_SWITCHES = 3;

/** A switch that leaves a larger share of the candidates is not worth its code. */
const MOST_SURVIVORS = 0.75;

/** Between this few objects it pays to ask which fields are there. */
const MOST_FOR_PRESENCE = 3;

const candidates = (numbers: readonly number[]): Decision => ({ kind: "candidates", numbers });

/** Undefined for a constant, and for `never`. */
function familyOf(record: TypeRecord): Family | undefined {
  switch (record.kind) {
    case "array":
    case "tuple":
      return "array";
    case "map":
      return "Map";
    case "set":
      return "Set";
    case "function":
      return "function";
    case "builtin": {
      const builtin = builtinOf(record);
      // Of any other class, it is not known which it extends.
      return builtin && !builtin.fields ? (builtin.family?.(record.global) ?? record.global) : "object";
    }
    case "intersection":
      return familyOf(leadingPart(record.members).record) ?? "object";
    case "object":
    case "class":
    case "nonPrimitive":
      return "object";
    default:
      record.kind satisfies KindIn<
        "top" | "never" | "nil" | "primitive" | "narrowed" | "union" | "placeholder"
      >;
      return record.kind === "literal" ? undefined : primitiveOf(record);
  }
}

const PRIMITIVE_SAMPLES: Partial<Record<Family, unknown>> = {
  string: "",
  number: 0,
  boolean: false,
  bigint: 0n,
};

/** Whether a member of the family "object" may also take a value of another, as `{ length: number }` takes arrays. */
function mayTake({ record }: TypeNode, family: Family): boolean {
  const sample = PRIMITIVE_SAMPLES[family];
  if (!("fields" in record)) return sample === undefined && record.kind !== "builtin";
  if (record.kind === "class" && record.nominal)
    return sample === undefined && foreignBaseOf(record) !== undefined;
  if (sample === undefined)
    return kindTest(record)(family === "array" ? [] : new Date(0)) || guardOf(record) === "indexable";
  return (
    kindTest(record)(sample) &&
    record.fields.every(({ name, optional }) => optional || name in Object(sample))
  );
}

/** Every value of its family fits it. */
const isWhole = ({ record }: TypeNode): boolean =>
  isIn(record, "primitive", "instance") &&
  !(record as TestedRecord).refinements &&
  !record.constraints &&
  !("size" in record && record.size) &&
  (record.kind !== "builtin" || familyOf(record) === record.global);

/** Sorts the candidates by what one field holds. `open` are those that are left for any other value. */
function split(members: readonly TypeNode[], numbers: readonly number[], key: string) {
  const fields = numbers.map((number) => tellingFields(members[number]).get(key));
  const constants = fields.map((field) => field && constantsOfField(field));
  const values = new Set(constants.flatMap((each) => each ?? []));
  if (numbers.length <= MOST_FOR_PRESENCE) values.add(undefined);
  const admits = (i: number, value: Constant): boolean =>
    constants[i]?.includes(value) ?? (value !== undefined || !fields[i] || mayBeUndefined(fields[i]));
  const groups = [...values].map((value) => ({ value, numbers: numbers.filter((_, i) => admits(i, value)) }));
  const open = numbers.filter((_, i) => !constants[i]);
  const sizes = [open.length, ...groups.map((group) => group.numbers.length)].filter((size) => size > 0);
  return { key, groups, open, meanSize: sizes.reduce((sum, size) => sum + size, 0) / sizes.length };
}

function decideByFields(
  members: readonly TypeNode[],
  numbers: readonly number[],
  asked: readonly string[],
): Decision {
  if (numbers.length < 2 || asked.length === MOST_SWITCHES) return candidates(numbers);
  const keys = new Set(
    numbers
      .flatMap((number) => [...tellingFields(members[number]).values()])
      .filter((field) => !field.optional && (numbers.length <= MOST_FOR_PRESENCE || constantsOfField(field)))
      .map((field) => field.name),
  );
  const [best] = [...keys]
    .filter((key) => !asked.includes(key))
    .map((key) => split(members, numbers, key))
    .sort((a, b) => a.meanSize - b.meanSize);
  if (!best || !(best.meanSize <= numbers.length * MOST_SURVIVORS)) return candidates(numbers);

  // Values with the same candidates share one decision, and so one piece of code.
  const made = new Map<string, Decision>();
  const next = (each: readonly number[]): Decision => {
    if (!made.has(each.join())) made.set(each.join(), decideByFields(members, each, [...asked, best.key]));
    return made.get(each.join()) as Decision;
  };
  const otherwise = next(best.open);
  const branches = best.groups.map((group) => [group.value, next(group.numbers)] as const);
  const distinct = new Map(branches.filter(([, decision]) => decision !== otherwise));
  return { kind: "switch", key: best.key, branches: distinct, otherwise };
}

function file<Key>(lists: Map<Key, number[]>, key: Key, number: number): void {
  const numbers = lists.get(key) ?? [];
  if (!numbers.includes(number)) lists.set(key, [...numbers, number]);
}

/** The numbers in a decision are places in `members`. */
export function decisionFor(members: readonly TypeNode[]): Decision {
  const top = members.findIndex(({ record }) => isTop(record));
  if (top >= 0) return candidates([top]);
  const constants = new Map<Constant, number[]>();
  // "object" comes first, to be asked last: it takes whatever is left.
  const objects: number[] = [];
  const families = new Map<Family, number[]>();
  members.forEach((member, number) => {
    for (const { record } of flatMembers(member, true)) {
      for (const constant of constantOf(record)) file(constants, constant, number);
      const family = familyOf(record);
      if (family === "object") objects.push(number);
      else if (family) file(families, family, number);
    }
  });

  // Built from the inside out.
  let decision = candidates([]);
  if (objects.length > 0)
    decision = {
      kind: "family",
      family: "object",
      inside: decideByFields(members, objects, []),
      otherwise: decision,
    };
  for (const [family, own] of families) {
    const isSettled = own.some((number) => isWhole(members[number]));
    const rivals = objects.filter((number) => {
      const { record } = members[number];
      const isSubclass = record.kind === "class" && foreignBaseOf(record) !== undefined;
      return (!isSettled || isSubclass) && !own.includes(number) && mayTake(members[number], family);
    });
    const inside = decideByFields(
      members,
      [...own, ...rivals].sort((a, b) => a - b),
      [],
    );
    decision = { kind: "family", family, inside, otherwise: decision };
  }
  const branches = new Map([...constants].map(([constant, numbers]) => [constant, candidates(numbers)]));
  return branches.size > 0 ? { kind: "switch", branches, otherwise: decision } : decision;
}
