// Holds a trace to the checker's answer. A tag stays only on a type that the checker says is there.

import { ts } from "../../typescript.js";
import { namedUnionsIn, regularOf } from "../../internals.js";
import {
  type Alternative,
  isBare,
  keyOfContents,
  membersOf,
  plain,
  tagsWithin,
  type Trace,
  withTags,
} from "./trace.js";
import type { Tracer } from "./tracer.js";

const HOLDS_NO_TAG =
  ts.TypeFlags.Any |
  ts.TypeFlags.Unknown |
  ts.TypeFlags.Null |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike;

export const mayHoldTags = (type: ts.Type): boolean => !(type.flags & HOLDS_NO_TAG);

/** The primitive that the checker folds this type into, in a union that has both. */
export function absorberOf(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  if (type.flags & ts.TypeFlags.String) return undefined;
  if (type.flags & ts.TypeFlags.StringLike) return checker.getStringType();
  if (type.flags & ts.TypeFlags.NumberLiteral) return checker.getNumberType();
  return type.flags & ts.TypeFlags.BigIntLiteral ? checker.getBigIntType() : undefined;
}

/** The checker makes a copy of a type for each alias that names it, and of a function for each use of a generic method. */
export const isCopy = (a: ts.Type, b: ts.Type, checker: ts.TypeChecker): boolean =>
  Boolean(a.flags & b.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
  a.symbol === b.symbol &&
  (a.getCallSignatures().length > 0 ||
    (checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a)));

/** `Email[] | Url[]` is one type to the checker, and so one record, which can hold the tags of neither. */
function mergeContents(alternatives: readonly Alternative[], tracer: Tracer): readonly Alternative[] {
  const differ = (list: readonly Alternative[]): boolean => new Set(list.map(keyOfContents)).size > 1;
  if (!differ(alternatives)) return alternatives;
  const opened = alternatives.flatMap((each) => tracer.open(each));
  if (opened.some(({ type }) => type !== alternatives[0].type)) return mergeAll(opened, tracer);
  if (!differ(opened)) return opened;
  const inside = tagsWithin(opened.map((each) => ({ ...each, tags: [] })));
  const lost = tracer.tags.lose(inside, opened.some(isBare) ? "redundant" : "merged");
  return opened.map(({ type, tags }) => withTags({ type, tags }, lost));
}

export function byType(alternatives: readonly Alternative[]): Map<ts.Type, Alternative[]> {
  const groups = new Map<ts.Type, Alternative[]>();
  for (const each of alternatives) if (!groups.get(each.type)?.push(each)) groups.set(each.type, [each]);
  return groups;
}

const mergeAll = (alternatives: readonly Alternative[], tracer: Tracer): readonly Alternative[] =>
  alternatives.some(({ contents }) => contents)
    ? [...byType(alternatives).values()].flatMap((group) => mergeContents(group, tracer))
    : alternatives;

/**
 * The trace of `written`, from the alternatives that it is thought to have. One that it does not have was filtered
 * out. But if the type then has members that nothing accounts for, the tracing went wrong, and the tags are lost.
 */
export function align(written: ts.Type, alternatives: readonly Alternative[], tracer: Tracer): Trace {
  const { checker } = tracer;
  const type = regularOf(written);
  const wanted = new Set(membersOf(type));
  const uncovered = new Set(wanted);
  const kept: Alternative[] = [];
  const strays: Alternative[] = [];
  // In `Maybe<Email> | string`, the two strings can be compared only once the named union is opened.
  const isShared = (union: Alternative): boolean => {
    const members = new Set(membersOf(union.type));
    return alternatives.some(
      (other) => other !== union && membersOf(other.type).some((each) => members.has(each)),
    );
  };
  const place = (each: Alternative): void => {
    const isWhole = each.type === type || (each.type.isUnion() && namedUnionsIn(type).includes(each.type));
    if ((isWhole && !(each.contents && each.type.isUnion() && isShared(each))) || wanted.has(each.type)) {
      kept.push(each);
      for (const member of membersOf(each.type)) uncovered.delete(member);
    } else if (each.type.isUnion()) {
      tracer.open(each).forEach(place);
    } else if (wanted.has(absorberOf(each.type, checker) as ts.Type)) {
      kept.push(each);
    } else if (!isBare(each) || each.type.aliasSymbol) {
      strays.push(each);
    }
  };
  alternatives.forEach(place);

  const unexplained = [...uncovered];
  const unplaced = strays.filter((stray) => {
    const copy = unexplained.find((each) => isCopy(each, stray.type, checker));
    if (!copy) return true;
    kept.push(...tracer.open(stray).map((each) => ({ ...each, type: copy })));
    uncovered.delete(copy);
    return false;
  });
  const lost = uncovered.size > 0 ? tracer.tags.lose(tagsWithin(unplaced), "computed") : [];
  for (const each of uncovered) kept.push(withTags(plain(each), mayHoldTags(each) ? lost : []));
  return tracer.table.intern(type, mergeAll(kept, tracer));
}
