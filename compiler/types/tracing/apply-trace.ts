// Adds to a record the tags that its trace has and its syntax did not give it. It never adds, removes or reorders a
// union's members, so a type that gains a tag keeps its layout and its bytes. A tag that would need that is reported.

import { flatMembers } from "../../../runtime/format/members.js";
import type { TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import type { Subject } from "../../../runtime/model/constraints/rule.js";
import { isNil } from "../../../runtime/model/kinds.js";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { isInDependency } from "../../project/packages.js";
import type { ts } from "../../typescript.js";
import { constrain } from "../tags/constrain.js";
import { constraintTagsOf, type Tag } from "../tags/constraint-tags.js";
import { literalValueOf } from "../syntax/order.js";
import type { Reading } from "../site.js";
import { malformedTagWarning, type TagWarning, warningFor } from "../tags/tag-warnings.js";
import type { Alternative, Trace } from "./trace.js";
import { isFor, type Loss, subjectOf, type TracedTag } from "./traced-tags.js";

const SUBJECTS: Partial<Record<TypeRecord["kind"], Subject>> = {
  string: "strings",
  template: "strings",
  number: "numbers",
  bigint: "numbers",
  array: "arrays",
  tuple: "arrays",
  set: "arrays",
  map: "arrays",
  object: "objects",
};

function has({ record }: TypeNode, tag: Tag): boolean {
  if (record.kind === "intersection") return record.members.some((part) => has(part, tag));
  const { name, limit } = tag.constraint;
  // A bigint's limit is kept as text.
  const limits = [limit, tag.text.replaceAll("_", "")];
  return record.constraints?.some((each) => each.name === name && limits.includes(each.limit)) === true;
}

/** Undefined if the tag does not fit. */
function constrained(member: TypeNode, tag: Tag): TypeRecord | undefined {
  try {
    return constrain(member, [tag]);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** The members with the tag applied, or why it cannot be. */
function applyTag(
  traced: TracedTag,
  tag: Tag,
  alternatives: readonly Alternative[],
  members: readonly TypeNode[],
  checker: ts.TypeChecker,
): readonly TypeNode[] | Loss {
  const rivals = alternatives.filter(({ type }) => isFor(traced, subjectOf(type, checker)));
  const isTagged = ({ tags }: Alternative): boolean => tags.includes(traced);
  // In `Email | string`, every value that the tag would refuse fits the other member.
  const isCovered = (each: Alternative): boolean =>
    rivals.some(
      (other) =>
        other.type === each.type && !isTagged(other) && other.tags.every((one) => each.tags.includes(one)),
    );
  const holders = rivals.filter((each) => isTagged(each) && !isCovered(each));
  const valueOf = ({ type }: Alternative) => literalValueOf(type, checker);
  const isRefused = (each: Alternative): boolean => {
    const value = valueOf(each);
    return value !== undefined && constrained({ record: { kind: "literal", value } }, tag)?.kind === "never";
  };
  const isMember = (each: Alternative): boolean =>
    members.some(({ record }) => record.kind === "literal" && record.value === valueOf(each));
  if (holders.some((each) => isRefused(each) && isMember(each))) return "literal";
  if (holders.every((each) => valueOf(each) !== undefined)) return members;

  const isApplied = members.some((member) => has(member, tag));
  const isContested = rivals.some(
    (each) => !isTagged(each) && (valueOf(each) === undefined || (isRefused(each) && !isMember(each))),
  );
  if (isContested) return isApplied ? members : "merged";
  const targets = members.filter(
    (member) =>
      !isNil(member.record) && isFor(traced, SUBJECTS[member.record.kind] ?? "anything") && !has(member, tag),
  );
  // Two strings that came to have the same tags would be one case in bytes.
  const isPrimitive = ({ record }: TypeNode): boolean => record.kind === "string" || record.kind === "number";
  const hasTwin = (target: TypeNode): boolean =>
    members.some((each) => each !== target && each.record.kind === target.record.kind && has(each, tag));
  if (targets.some((each) => isPrimitive(each) && hasTwin(each))) return "merged";
  const result = members.map((member) => {
    const record = targets.includes(member) ? constrained(member, tag) : undefined;
    return record && record !== member.record ? { record } : member;
  });
  if (isApplied || result.some((each, i) => each !== members[i])) return result;
  return isInDependency(tag.written.file.fileName) ? members : "misfit";
}

export function applyTrace(
  node: TypeNode,
  trace: Trace,
  reading: Reading,
): { record: TypeRecord; warnings: TagWarning[] } {
  const { checker, tracer } = reading;
  const alternatives = tracer.flat(trace);
  const all = new Set(alternatives.flatMap(({ tags }) => tags));
  const warnings: TagWarning[] = [];
  if (all.size === 0) return { record: node.record, warnings };
  const original = flatMembers(node, true);
  let members: readonly TypeNode[] = original;
  for (const traced of all) {
    const holder = alternatives.find(({ tags }) => tags.includes(traced)) as Alternative;
    const warn = (loss: Loss) => warnings.push(...warningFor(traced, loss, subjectOf(holder.type, checker)));
    if (traced.suggestions) {
      warn(traced.loss ?? "misfit");
      continue;
    }
    try {
      const tag = constraintTagsOf(traced.owner, reading).find(({ written }) => written === traced.written);
      if (!tag || (traced.loss && members.some((member) => has(member, tag)))) continue;
      const outcome: readonly TypeNode[] | Loss =
        traced.loss ?? applyTag(traced, tag, alternatives, members, checker);
      if (typeof outcome === "string") warn(outcome);
      else members = outcome;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      warnings.push(malformedTagWarning(traced, error.problems[0]));
    }
  }
  if (members.every((member, i) => member === original[i])) return { record: node.record, warnings };
  return { record: members.length === 1 ? members[0].record : { kind: "union", members }, warnings };
}
