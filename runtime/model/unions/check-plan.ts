// Narrows down which members of a union are worth trying. A member is left out only where it cannot fit, so the
// answer is always that of trying them all.

import { flatMembers } from "../../format/members.js";
import type { LiteralValue, ObjectRecord, TypeNode } from "../../format/records.js";
import { acceptsUndefined, isOwnOnly } from "../objects.js";
import { literalsOf } from "./discriminants.js";

export interface Candidate {
  readonly node: TypeNode;
  /** A field that the member requires and its rivals mostly lack. Without it, the member need not be tried. */
  readonly telltale?: string;
}

export interface Branch {
  readonly values: readonly LiteralValue[];
  readonly dispatch: Dispatch;
}

/** A value fits if it fits the branch of any switch, or any candidate. */
export interface Dispatch {
  readonly switches: readonly { readonly field: string; readonly branches: readonly Branch[] }[];
  readonly candidates: readonly Candidate[];
}

export interface UnionPlan {
  readonly literals: readonly LiteralValue[];
  /** Members that are tried one by one, before any dispatch. */
  readonly others: readonly TypeNode[];
  readonly objects: Dispatch;
}

/** A member with several values for a field sits in several branches, so nesting multiplies the code. */
const MOST_NESTED_SWITCHES = 3;
const MOST_SWITCHES_IN_A_ROW = 4;

const fieldsOf = (node: TypeNode) => (node.record as ObjectRecord).fields;

type Buckets = Map<LiteralValue, TypeNode[]>;

/** The literal field that leaves the fewest members to try, on average. */
function bestField(members: readonly TypeNode[], used: readonly string[]): [string, Buckets] | undefined {
  const byField = new Map<string, Buckets>();
  for (const member of members) {
    for (const field of fieldsOf(member)) {
      if (used.includes(field.name)) continue;
      for (const value of new Set(literalsOf(field))) {
        const buckets: Buckets = byField.get(field.name) ?? new Map();
        byField.set(field.name, buckets);
        if (!buckets.has(value)) buckets.set(value, []);
        buckets.get(value)?.push(member);
      }
    }
  }
  let best: [string, Buckets] | undefined;
  let lowestCost = members.length;
  for (const [name, buckets] of byField) {
    const placed = [...buckets.values()].flat();
    const cost = members.length - new Set(placed).size + placed.length / buckets.size;
    if (cost < lowestCost) [best, lowestCost] = [[name, buckets], cost];
  }
  return best;
}

function candidatesOf(members: readonly TypeNode[]): Candidate[] {
  const counts = new Map<string, number>();
  for (const { name } of members.flatMap(fieldsOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ranked = members.map((node) => {
    let telltale: string | undefined;
    let rivals = members.length;
    for (const field of fieldsOf(node)) {
      const count = counts.get(field.name) as number;
      if (count >= rivals || field.optional || field.key) continue;
      if (!isOwnOnly(field, "present") && !acceptsUndefined(field.type))
        [telltale, rivals] = [field.name, count];
    }
    return { node, telltale, rivals };
  });
  return ranked.sort((a, b) => a.rivals - b.rivals);
}

/** Drops members that add nothing, given that switches have already matched the fields named in `used`. */
type Pruner = (members: readonly TypeNode[], used: readonly string[]) => readonly TypeNode[];

export function planDispatch(
  members: readonly TypeNode[],
  used: readonly string[],
  prune?: Pruner,
): Dispatch {
  const switches: Dispatch["switches"][number][] = [];
  let remaining = prune?.(members, used) ?? members;
  while (
    remaining.length > 1 &&
    used.length < MOST_NESTED_SWITCHES &&
    switches.length < MOST_SWITCHES_IN_A_ROW
  ) {
    const best = bestField(remaining, used);
    if (!best) break;
    const [field, buckets] = best;
    const numbers = new Map(remaining.map((member, i) => [member, i]));
    const branches = new Map<string, { values: LiteralValue[]; dispatch: Dispatch }>();
    for (const [value, bucket] of buckets) {
      const sameMembers = bucket.map((member) => numbers.get(member)).join();
      const branch = branches.get(sameMembers) ?? {
        values: [],
        dispatch: planDispatch(bucket, [...used, field], prune),
      };
      branches.set(sameMembers, branch);
      branch.values.push(value);
    }
    switches.push({ field, branches: [...branches.values()] });
    const placed = new Set([...buckets.values()].flat());
    remaining = remaining.filter((member) => !placed.has(member));
  }
  return { switches, candidates: candidatesOf(remaining) };
}

export function sortMembers(node: TypeNode) {
  const literals = new Set<LiteralValue>();
  const others: TypeNode[] = [];
  const objects: TypeNode[] = [];
  for (const member of flatMembers(node, true)) {
    const { record } = member;
    if (record.kind === "literal" && !record.constraints) literals.add(record.value);
    else (record.kind === "object" ? objects : others).push(member);
  }
  return { literals: [...literals], others, objects };
}

export function planUnion(node: TypeNode): UnionPlan {
  const { literals, others, objects } = sortMembers(node);
  return { literals, others, objects: planDispatch(objects, []) };
}
