// The form in which a value is converted, where its place may hold several types. The value fits at least one.

import type { TypeNode } from "../format/records.js";
import { cached } from "../model/cached.js";
import { leadingPart } from "../model/stored-as.js";
import { chooserFor, fitsInPass } from "../model/unions/ranking.js";
import { isObject } from "../model/value-tests.js";
import { acceptedNode } from "./accepted.js";
import { carriedRecordOf } from "./json-form.js";
import { type Form, formFor, type Slot, slotFor } from "./slots.js";

const opened = (member: TypeNode): TypeNode[] => {
  const record = carriedRecordOf(member.record);
  return record.kind === "intersection" && !record.coding
    ? [...new Set([leadingPart(record.members), ...record.members])]
    : [member];
};

const formsOf = /* @__PURE__ */ cached((_slot: Slot): Form[] => []);
const writingChooser = /* @__PURE__ */ cached(({ members }: Slot) => chooserFor(members));
const readingChooser = /* @__PURE__ */ cached(({ members }: Slot) => chooserFor(members.map(acceptedNode)));

/** Only a getter that changes its answer can leave no member. */
const formAt = (slot: Slot, number: number): Form =>
  (formsOf(slot)[Math.max(number, 0)] ??= formFor(opened(slot.members[Math.max(number, 0)])));

export const formToWrite = (slot: Slot, value: unknown): Form =>
  slot.only ?? formAt(slot, writingChooser(slot)(value));

/** Text was not written by one member, so a key that another fitting member declares is kept too. */
export function formToRead(slot: Slot, json: unknown): Form {
  if (slot.only) return slot.only;
  if (!isObject(json)) return formAt(slot, readingChooser(slot)(json));
  const others: number[] = [];
  const number = readingChooser(slot)(json, { others });
  if (others.length + slot.extras.length === 0) return formAt(slot, number);
  const extras = slot.extras.filter((extra) => fitsInPass(acceptedNode(extra), json));
  return formFor(
    [...[Math.max(number, 0), ...others].map((each) => slot.members[each]), ...extras].flatMap(opened),
  );
}

const slotOf = /* @__PURE__ */ cached((union: TypeNode): Slot => slotFor([union]));

/**
 * For emitted code, which has a function for each of a union's `count` members. -1 leaves the value to the records.
 * Those may list a member twice, where two sections each have a copy of it, and then the numbers do not match.
 */
export function memberToWrite(union: TypeNode, count: number, value: unknown): number {
  const slot = slotOf(union);
  return slot.members.length === count ? writingChooser(slot)(value) : -1;
}

/** As `memberToWrite`. Only the records can keep the keys of several members. */
export function memberToRead(union: TypeNode, count: number, json: unknown): number {
  const slot = slotOf(union);
  const others: number[] = [];
  const number = slot.members.length === count ? readingChooser(slot)(json, { others }) : -1;
  return others.length === 0 ? number : -1;
}
