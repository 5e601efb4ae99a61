// The form in which a value is converted, where its place may hold several types. The value fits at least one.

import { adoptCheck } from "../../casting/checks/closures.js";
import { flatMembers } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import type { Test } from "../../model/kind-test.js";
import { leadingPart } from "../../model/stored-as.js";
import { type Chooser, chooserFor, fitsInPass } from "../../model/unions/ranking.js";
import { isObject } from "../../model/value-tests.js";
import { acceptedNode } from "../forms/accepted.js";
import { carriedRecordOf } from "../forms/json-form.js";
import { type Form, formFor, type Place } from "./places.js";

const opened = (member: TypeNode): TypeNode[] => {
  const record = carriedRecordOf(member.record);
  return record.kind === "intersection" && !record.coding
    ? [...new Set([leadingPart(record.members), ...record.members])]
    : [member];
};

const formsOf = /* @__PURE__ */ cached((_place: Place): Form[] => []);
const writingChooser = /* @__PURE__ */ cached(({ members }: Place) => chooserFor(members));
const readingChooser = /* @__PURE__ */ cached(({ members }: Place) => chooserFor(members.map(acceptedNode)));

/** Only a getter that changes its answer can leave no member. */
const formAt = (place: Place, number: number): Form =>
  (formsOf(place)[Math.max(number, 0)] ??= formFor(opened(place.members[Math.max(number, 0)])));

export const formToWrite = (place: Place, value: unknown): Form =>
  place.only ?? formAt(place, writingChooser(place)(value));

/** Text was not written by one member, so a key that another fitting member declares is kept too. */
export function formToRead(place: Place, json: unknown): Form {
  if (place.only) return place.only;
  if (!isObject(json)) return formAt(place, readingChooser(place)(json));
  const others: number[] = [];
  const number = readingChooser(place)(json, { others });
  if (others.length + place.extras.length === 0) return formAt(place, number);
  const extras = place.extras.filter((extra) => fitsInPass(acceptedNode(extra), json));
  return formFor(
    [...[Math.max(number, 0), ...others].map((each) => place.members[each]), ...extras].flatMap(opened),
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
