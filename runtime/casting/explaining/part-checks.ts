// The checks with which an explanation tells sound parts from faulty ones.

import { flatMembers, isUnion } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import type { Refiner } from "../../model/constraints/refinements.js";
import { kindTest } from "../../model/kind-test.js";
import { isCombined, isContainer } from "../../model/kinds.js";
import { mayFit } from "../../model/unions/discriminants.js";
import { DEEP, type DeepCheck, defer } from "../checks/deep-values.js";
import { rulesOf, walkDemands } from "./demands.js";

/** Gives a quick check for a type, where there is one. */
export type QuickChecks = (node: TypeNode) => DeepCheck | undefined;

export const membersOf = /* @__PURE__ */ cached((node: TypeNode): TypeNode[] => flatMembers(node, true));

/** Where there is no quick check, one is made that walks the type's demands. */
export function partChecks(refine?: Refiner, quick?: QuickChecks): (node: TypeNode) => DeepCheck {
  const checkFor = cached((node: TypeNode): DeepCheck => {
    const walk = (value: unknown, depth: number): boolean =>
      walkDemands(
        node,
        value,
        (type, item, _, fault) => fault === undefined && checkFor(type)(item, depth),
        refine,
      ) && rulesOf(node.record, refine).every(({ test }) => test(value as never));
    const counting: DeepCheck = (value, depth) =>
      depth++ & DEEP ? defer(counting, value, depth) : walk(value, depth);
    const anyMember: DeepCheck = (value, depth) => {
      let tried = 0;
      return membersOf(node).some(
        (member) => mayFit(member, value) && checkFor(member)(value, tried++ ? depth | DEEP : depth),
      );
    };
    const { record } = node;
    const isBare = !isContainer(record) && !isCombined(record) && !refine?.(record).length;
    return (
      quick?.(node) ??
      (isBare ? kindTest(record) : isUnion(node) ? anyMember : isContainer(record) ? counting : walk)
    );
  });
  return checkFor;
}
