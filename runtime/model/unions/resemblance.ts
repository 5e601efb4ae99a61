// For a value that fits no member of a union, or that may not be read: which member it is most like.

import type { TypeNode } from "../../format/records.js";
import { boundValue, isInstance } from "../../images/bound-values.js";
import { kindTest } from "../kind-test.js";
import { type Indexed, isObject } from "../value-tests.js";
import { literalsOf } from "./discriminants.js";

/** A matching discriminant outweighs a handful of fields, but not a whole object's worth. */
const DISCRIMINANT_WEIGHT = 10;
const INSTANCE_WEIGHT = 1000;

/** Stands for what a getter would give. */
export const UNREAD = {};

/** Whether it helps to look inside. A number given for an object lacks every field, but that is not the point. */
export function resembles({ record }: TypeNode, value: unknown): boolean {
  if (record.kind === "intersection") return record.members.every((member) => resembles(member, value));
  const isFielded = isObject(value) && !Array.isArray(value);
  return (
    kindTest(record)(value) && (!("fields" in record) || isFielded || record.indexSignatures !== undefined)
  );
}

type Read = (owner: Indexed, name: string) => unknown;

function likeness({ record }: TypeNode, value: Indexed, read: Read): number {
  if (!("fields" in record)) return 0;
  const isOwnClass = record.kind === "class" && isInstance(value, boundValue(record.binding));
  let score = isOwnClass ? INSTANCE_WEIGHT : 0;
  let tagScore = 0;
  for (const field of record.fields) {
    const literals = literalsOf(field);
    const held = literals ? read(value, field.name) : UNREAD;
    const matches = held === UNREAD ? undefined : literals?.includes(held as string);
    if (matches) tagScore = DISCRIMINANT_WEIGHT;
    score += matches !== false && field.name in value ? 2 : field.optional ? 0 : -1;
  }
  return score + tagScore;
}

const readField: Read = (owner, name) => owner[name];

/** The members that are most like the value, in declared order. Only its outermost level is looked at. */
export function nearestMembers(
  members: readonly TypeNode[],
  value: unknown,
  read = readField,
  admits?: (member: TypeNode, value: unknown) => boolean,
): TypeNode[] {
  const scoreOf = (member: TypeNode): number =>
    admits?.(member, value) === false ? NaN : isObject(value) ? likeness(member, value as Indexed, read) : 0;
  let nearest: TypeNode | undefined;
  let highest = -Infinity;
  let isTied = false;
  for (let i = 0; i < members.length; i++) {
    const score = scoreOf(members[i]);
    if (score >= highest) isTied = score === highest;
    if (!(score > highest)) continue;
    nearest = members[i];
    highest = score;
  }
  // Most ties are broken later on, so a list is made only for one that lasts.
  return isTied ? members.filter((member) => scoreOf(member) === highest) : nearest ? [nearest] : [];
}
