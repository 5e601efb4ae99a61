// The form in which a value is converted, where its place may hold several types. The value fits at least one.

import { adoptCheck } from "../casting/closures.js";
import { flatMembers } from "../format/members.js";
import type { TypeNode } from "../format/records.js";
import { cached } from "../model/cached.js";
import type { Test } from "../model/kind-test.js";
import { leadingPart } from "../model/stored-as.js";
import { type Chooser, chooserFor, fitsInPass } from "../model/unions/ranking.js";
import { isObject } from "../model/value-tests.js";
import { acceptedNode } from "./accepted.js";
import { carriedRecordOf } from "./json-form.js";
import { type Form, formFor, type Slot } from "./slots.js";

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

/** One place for each member of a union, with its emitted check where it has one. */
type MemberChecks = readonly (Test | undefined)[];

/** Undefined if the members are not those that the build counted: two sections may each have a copy of one. */
function choosersFor(nodeOf: (member: TypeNode) => TypeNode) {
  const choosers = new WeakMap<TypeNode, Chooser | undefined>();
  return (union: TypeNode, checks: MemberChecks): Chooser | undefined => {
    if (!choosers.has(union)) {
      const members = flatMembers(union, true).map(nodeOf);
      const areCounted = members.length === checks.length;
      if (areCounted) checks.forEach((check, i) => check && adoptCheck(members[i], check));
      choosers.set(union, areCounted ? chooserFor(members) : undefined);
    }
    return choosers.get(union);
  };
}

const writingChoosers = /* @__PURE__ */ choosersFor((member) => member);
const readingChoosers = /* @__PURE__ */ choosersFor(acceptedNode);

/** For emitted code, which has a function for each member. -1 leaves the value to the records. */
export const memberToWrite = (union: TypeNode, checks: MemberChecks, value: unknown): number =>
  writingChoosers(union, checks)?.(value) ?? -1;

/** As `memberToWrite`. Only the records can keep the keys of several members. */
export function memberToRead(union: TypeNode, checks: MemberChecks, json: unknown): number {
  const others: number[] = [];
  const number = readingChoosers(union, checks)?.(json, { others }) ?? -1;
  return others.length === 0 ? number : -1;
}
