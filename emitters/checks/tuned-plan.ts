// The plan of a union, with the improvements that take too much code or time to make at run time.

import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import type { FieldRecord, ObjectRecord, TypeNode } from "../../runtime/format/records.js";
import { planDispatch, sortMembers, type UnionPlan } from "../../runtime/model/unions/check-plan.js";
import { literalsOf } from "../../runtime/model/unions/discriminants.js";
import { withoutSubsumed } from "./subsumption.js";

/** In a smaller union, dispatch costs too little to be worth an attempt that may fail. */
const FEWEST_MEMBERS_FOR_CORE = 8;

const plans = new WeakMap<TypeNode, UnionPlan>();

const requiredFields = ({ record }: TypeNode): FieldRecord[] =>
  (record as ObjectRecord).fields.filter((field) => !field.optional);

/**
 * A member with no tag that requires only what most members require. Values of the others tend to fit it as well,
 * and it asks the least of them, so it is tried first.
 */
function commonCore(members: readonly TypeNode[]): TypeNode | undefined {
  if (members.length < FEWEST_MEMBERS_FOR_CORE) return undefined;
  const counts = new Map<string, number>();
  for (const { name } of members.flatMap(requiredFields)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isCommon = (field: FieldRecord): boolean =>
    !literalsOf(field) && (counts.get(field.name) as number) > members.length / 2;
  return members.find((member) => !reachesCycle(member) && requiredFields(member).every(isCommon));
}

export function tunedPlan(node: TypeNode): UnionPlan {
  let plan = plans.get(node);
  if (!plan) {
    const { literals, others, objects } = sortMembers(node);
    const needed = withoutSubsumed(objects, []);
    const core = commonCore(needed);
    const rest = needed.filter((member) => member !== core);
    plan = {
      literals,
      others: core ? [...others, core] : others,
      objects: planDispatch(rest, [], withoutSubsumed),
    };
    plans.set(node, plan);
  }
  return plan;
}
