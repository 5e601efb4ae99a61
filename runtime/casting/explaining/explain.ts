// Finds the issues of a value that a check has refused. It goes down only into parts that may be at fault, follows
// in a union the member that the value most resembles, and stops once it has its issues.
//
// Checking each part before entering it would go over a deep fault's neighbours once for every level. So the first
// few containers are entered unchecked, the next get a plain check, and below two that fail a solver takes over.

import { isUnion } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import type { Refiner } from "../../model/constraints/refinements.js";
import { isContainer } from "../../model/kinds.js";
import { DEPTH_LIMIT } from "../../model/objects.js";
import { inOnePass } from "../../model/one-pass.js";
import { contradicted, literalsOf, mayFit } from "../../model/unions/discriminants.js";
import { nearestMembers, resembles } from "../../model/unions/resemblance.js";
import { type Indexed, isObject } from "../../model/value-tests.js";
import { createSolver, DEEP, type DeepCheck, defer, SHARED_DEPTH_LIMIT } from "../checks/deep-values.js";
import { type Demand, refinementFlaws, rulesOf, walkDemands } from "./demands.js";
import type { Flaw, Issue } from "../issue.js";
import { membersOf, partChecks, type QuickChecks } from "./part-checks.js";
import { choiceOf, taggedMembers } from "./tagged-members.js";
import { issueFor } from "./type-words.js";
import { ISSUE_LIMIT, NONE, TOO_DEEP } from "./wording.js";

/** How many containers may be entered unchecked, at the start and again below each check that fails. */
const UNCHECKED_BUDGET = 200;

/** From here on, a container's parts are many, and so mostly small. */
const FEW_ITEMS = 4;
const FEW_FIELDS = 16;

const MOST_PLAIN_FAILURES = 2;

/** Down to here, an object that a value holds in two places is explained in both. Outlines go no deeper. */
export const DEEPEST_REPEAT = 32;

/** Once the issues' paths have this many steps in all, there are enough of them. No outline gets that far. */
const MOST_PATH_STEPS = ISSUE_LIMIT * DEEPEST_REPEAT;

/** The last step first, with the object that it was taken from. */
type Path = [key: PropertyKey, before: Path, owner?: unknown] | undefined;

function passesThrough(path: Path, value: unknown): boolean {
  for (let steps = path; steps; steps = steps[1]) if (steps[2] === value) return true;
  return false;
}

/** A part that is at fault, or may be. */
interface Suspect {
  node: TypeNode;
  readonly value: unknown;
  readonly path: Path;
  readonly depth: number;
  /** How many checks have failed on the way to it. */
  failures: number;
  isAtFault: boolean;
  readonly fault?: Flaw;
}

/** Whether no member but the nearest can fit, so that entering it tells as much as a check of the union. */
const isOnlyHope = (members: readonly TypeNode[], tied: readonly TypeNode[], value: unknown): boolean =>
  tied.length === 1 && members.every((each) => each === tied[0] || !mayFit(each, value));

/** Where several members are ruled out by one field, the type that the field should have had. */
function wrongDiscriminant(members: readonly TypeNode[], nearest: TypeNode, value: unknown) {
  const name = contradicted(nearest, value)?.name;
  if (name === undefined) return undefined;
  const rivals = members
    .flatMap((member) => (resembles(member, value) && contradicted(member, value)) || [])
    .filter((field) => field.name === name);
  return rivals.length > 1 && { name, type: choiceOf(rivals.flatMap((field) => literalsOf(field) ?? [])) };
}

/** Call it only for a value that does not fit. `refine` is needed if the type has templates or constraints. */
export function explain(root: TypeNode, value: unknown, refine?: Refiner, quick?: QuickChecks): Issue[] {
  const issues = inOnePass(() => findIssues(root, value, refine, quick));
  // A getter may give the check one value and the explanation another. An empty list would still mean failure.
  return issues.length > 0 ? issues : [issueFor(root, value, [])];
}

/** Empty for a value that fits, which it takes longer to tell than a check does. */
export function findIssues(
  root: TypeNode,
  rootValue: unknown,
  refine?: Refiner,
  quick?: QuickChecks,
): Issue[] {
  const checkFor = partChecks(refine, quick);
  const issues: Issue[] = [];
  const pending: Suspect[] = [
    { node: root, value: rootValue, path: undefined, depth: 0, failures: 0, isAtFault: false },
  ];
  const entered = cached<TypeNode, Set<unknown>>(() => new Set());
  const solve = createSolver();
  let [budget, depthLimit, pathSteps] = [UNCHECKED_BUDGET, DEPTH_LIMIT, 0];

  const report = ({ node, value, path: steps, fault }: Suspect): void => {
    const path: PropertyKey[] = [];
    for (; steps; steps = steps[1]) path.push(steps[0]);
    pathSteps += path.length;
    issues.push(issueFor(node, value, path.reverse(), fault));
  };

  /** With `mayWait`, undefined for a value that turns out too deep for a plain check. */
  const passes = (
    check: DeepCheck,
    value: unknown,
    depth: number,
    failures: number,
    mayWait = false,
  ): boolean | undefined => {
    try {
      if (!isObject(value) || (failures < MOST_PLAIN_FAILURES && depth + DEEP < DEPTH_LIMIT))
        return check(value, 0);
    } catch (thrown) {
      if (thrown !== defer) throw thrown;
      if (mayWait) return undefined;
    }
    return solve(check, value, depth);
  };

  const faultCount = (member: TypeNode, value: unknown, depth: number): number => {
    let count = 0;
    const demand: Demand = (type, item, key, fault) => {
      if (fault !== undefined) count += key === undefined ? 2 : 1;
      else if (!passes(checkFor(type), item, depth + 1, Infinity)) count++;
      return count < ISSUE_LIMIT;
    };
    walkDemands(member, value, demand, refine);
    return count;
  };

  const leastFaulty = (tied: readonly TypeNode[], value: unknown, depth: number): TypeNode => {
    const counts = tied.map((member) => faultCount(member, value, depth));
    return tied[counts.indexOf(counts.reduce((a, b) => Math.min(a, b)))];
  };

  const reportField = (suspect: Suspect, { name, type }: { name: string; type: TypeNode }): void =>
    report({ ...suspect, node: type, value: (suspect.value as Indexed)[name], path: [name, suspect.path] });

  /** The suspect goes back on the list as the member, so that a deep value allocates little for each level. */
  const followMember = (suspect: Suspect, member: TypeNode): void => {
    suspect.node = member;
    pending.push(suspect);
  };

  const followUnion = (suspect: Suspect): void => {
    const { node, value, depth, failures } = suspect;
    const tagged = isObject(value) && !Array.isArray(value) && taggedMembers(node);
    if (tagged) {
      const member = tagged.byValue.get((value as Indexed)[tagged.name]);
      return member ? followMember(suspect, member) : reportField(suspect, tagged);
    }
    const members = membersOf(node);
    const tied = nearestMembers(members, value, undefined, resembles);
    if (!suspect.isAtFault && !isOnlyHope(members, tied, value)) {
      if (passes(checkFor(node), value, depth, failures)) return;
      suspect.failures++;
      suspect.isAtFault = true;
    }
    if (tied.length === 0) return report(suspect);
    const wrong = wrongDiscriminant(members, tied[0], value);
    if (wrong) return reportField(suspect, wrong);
    const member = tied.length > 1 ? leastFaulty(tied, value, depth) : tied[0];
    const { record } = member;
    const isOtherType =
      record.kind !== "intersection" && refinementFlaws(record, value, refine)[0]?.message === "";
    return isOtherType ? report(suspect) : followMember(suspect, member);
  };

  const followParts = ({ node, value, path, depth, failures, isAtFault: isWholeAtFault }: Suspect): void => {
    const first = pending.length;
    const rules = rulesOf(node.record, refine);
    let found = issues.length;
    // A rule is asked only about a value whose parts are known to fit.
    let unchecked = rules.length > 0 ? 0 : Array.isArray(value) ? FEW_ITEMS : FEW_FIELDS;
    let lastType: TypeNode | undefined;
    let check: DeepCheck;
    const demand: Demand = (type, item, key, fault) => {
      const below = key === undefined ? depth : depth + 1;
      let isAtFault = fault !== undefined || unchecked <= 0 || budget <= 0 || !isObject(item);
      if (!isAtFault) {
        unchecked--;
        budget--;
      } else if (fault === undefined) {
        if (type !== lastType) check = checkFor((lastType = type));
        // Once there is a fault to explain, there may be enough issues before a deep part's turn comes.
        const verdict = passes(check, item, below, failures, found > issues.length);
        if (verdict) return true;
        isAtFault = verdict === false;
      }
      pending.push({
        node: type,
        value: item,
        path: key === undefined ? path : [key, path, value],
        depth: below,
        failures: failures + Number(isAtFault),
        isAtFault,
        fault,
      });
      return !isAtFault || ++found < ISSUE_LIMIT;
    };
    walkDemands(node, value, demand, refine);
    for (const { flaws } of pending.length === first ? rules : NONE) {
      for (const flaw of flaws?.(value).slice(0, ISSUE_LIMIT) ?? []) demand(node, value, undefined, flaw);
    }
    if (pending.length > first + 1) pending.push(...pending.splice(first).reverse());
    // The fault is somewhere, so a lone suspect needs no check.
    else if (pending.length > first && isWholeAtFault) pending[first].isAtFault = true;
  };

  const isExplained = ({ node, value, path, depth }: Suspect): boolean => {
    if (entered(node).size < entered(node).add(value).size) return false;
    if (isContainer(node.record)) depthLimit = SHARED_DEPTH_LIMIT;
    return depth > DEEPEST_REPEAT || passesThrough(path, value);
  };

  for (
    let suspect;
    issues.length < ISSUE_LIMIT && pathSteps < MOST_PATH_STEPS && (suspect = pending.pop());
  ) {
    const { node, value, depth, failures, isAtFault } = suspect;
    if (isAtFault) budget = UNCHECKED_BUDGET;
    if (suspect.fault !== undefined) {
      report(suspect);
    } else if (isUnion(node)) {
      followUnion(suspect);
    } else if (!resembles(node, value)) {
      if (isAtFault || !passes(checkFor(node), value, depth, failures)) report(suspect);
    } else if (isObject(value) && isExplained(suspect)) {
      continue;
    } else if (depth > depthLimit && isObject(value)) {
      report({ ...suspect, fault: TOO_DEEP });
    } else {
      followParts(suspect);
    }
  }
  return issues;
}
