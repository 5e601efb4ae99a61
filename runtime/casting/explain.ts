// Turns failed goals into issues. In a union it follows the member that the value most resembles.

import { flatMembers, isUnion } from "../format/members.js";
import { printType } from "../format/print.js";
import type { FieldRecord, TypeNode } from "../format/records.js";
import { contradicted, createSolver, type Goal, type Refiner } from "./goals.js";
import type { Issue } from "./issue.js";
import { kindTest } from "../model/kind-test.js";
import { literalsOf } from "../model/objects.js";
import { type Indexed, isObject } from "../model/value-tests.js";
import { ISSUE_LIMIT, mismatch } from "./wording.js";

/** A matching discriminant outweighs a handful of fields, but not a whole object's worth. */
const DISCRIMINANT_WEIGHT = 10;

type Path = [PropertyKey, Path] | undefined;

const fieldsOf = ({ record }: TypeNode): readonly FieldRecord[] => ("fields" in record ? record.fields : []);

export const shortName = (node: TypeNode): string => printType(node, undefined, 200);

export const isChoice = (node: TypeNode): boolean =>
  flatMembers(node, true).some(({ record }) => record.kind === "literal");

/** Whether it helps to look inside. A number given for an object lacks every field, but that is not the point. */
function resembles({ record }: TypeNode, value: unknown): boolean {
  if (record.kind === "intersection") return record.members.every((member) => resembles(member, value));
  const isFielded = isObject(value) && !Array.isArray(value);
  return kindTest(record)(value) && (!("fields" in record) || isFielded || "indexSignatures" in record);
}

function likeness(member: TypeNode, value: unknown): number {
  let [score, tagScore] = [0, 0];
  for (const field of fieldsOf(member)) {
    const matches = literalsOf(field)?.includes((value as Indexed)[field.name] as string);
    if (matches) tagScore = DISCRIMINANT_WEIGHT;
    score += field.name in (value as object) && matches !== false ? 2 : field.optional ? 0 : -1;
  }
  return score + tagScore;
}

/** Call it only for a value that does not fit. `refine` is needed if the type has templates or constraints. */
export function explain(root: TypeNode, rootValue: unknown, refine?: Refiner): Issue[] {
  const solve = createSolver(refine);
  const issues: Issue[] = [];
  const report = (at: Path, node: TypeNode, value: unknown, fault?: string): void => {
    const path: PropertyKey[] = [];
    for (; at; at = at[1]) path.push(at[0]);
    const expected = shortName(node);
    const message = fault || mismatch(expected, value, isChoice(node));
    issues.push({ message, path: path.reverse(), expected });
  };

  const followUnion = ({ node, value, depth }: Goal, path: Path): Goal | void => {
    const ranked = flatMembers(node, true)
      .filter((member) => resembles(member, value))
      .map((member) => ({ member, score: isObject(value) ? likeness(member, value) : 0 }))
      .sort((a, b) => b.score - a.score);
    if (ranked.length === 0) return report(path, node, value);

    const tag = contradicted(ranked[0].member, value)?.name;
    const tags = ranked
      .flatMap(({ member }) => contradicted(member, value) ?? [])
      .filter(({ name }) => name === tag);
    if (tag !== undefined && tags.length > 1) {
      const members = [...new Set(tags.flatMap(literalsOf))].map((choice) => ({
        record: { kind: "literal", value: choice },
      }));
      return report([tag, path], { record: { kind: "union", members } } as TypeNode, (value as Indexed)[tag]);
    }
    const tied = ranked.filter(({ score }) => score === ranked[0].score);
    const faultCount = ({ faults, parts }: Goal): number =>
      faults.length * 2 + parts.filter(([, part]) => part.margin <= 0).length;
    const [best] = tied
      .map(({ member }) => solve(member, value, depth))
      .sort((a, b) => faultCount(a) - faultCount(b));
    return best.faults[0] === "" ? report(path, node, value) : best;
  };

  const seen = new Set<Goal>();
  const pending: [Goal, Path][] = [[solve(root, rootValue, 0), undefined]];
  while (pending.length > 0 && issues.length < ISSUE_LIMIT) {
    const [goal, path] = pending.pop() as [Goal, Path];
    const { node, value, faults, parts } = goal;
    if (goal.margin > 0 || seen.has(goal)) continue;
    if (isObject(value)) seen.add(goal);
    if (faults.length === 0 && isUnion(node)) {
      const member = followUnion(goal, path);
      if (member) pending.push([member, path]);
    } else if (faults.length === 0 && !resembles(node, value)) {
      report(path, node, value);
    } else {
      for (const fault of faults) report(path, node, value, fault);
      for (const [key, part] of [...parts].reverse())
        pending.push([part, key === undefined ? path : [key, path]]);
    }
  }
  // A getter may give the check one value and the explanation another. An empty list would still mean failure.
  if (issues.length === 0) report(undefined, root, rootValue);
  return issues.slice(0, ISSUE_LIMIT);
}
