// Applies constraint tags to a type. On a union, each tag goes to the members that it fits.

import { type Constraint, isOwnConstraint } from "../../../runtime/format/constraints.js";
import { exactNode } from "../../../runtime/format/derived/exact.js";
import { flatMembers } from "../../../runtime/format/members.js";
import { printType } from "../../../runtime/format/print.js";
import type { TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { CONSTRAINTS } from "../../../runtime/model/constraints/list.js";
import { refinementsOf } from "../../../runtime/model/constraints/refinements.js";
import type { Subject } from "../../../runtime/model/constraints/rule.js";
import { isNil } from "../../../runtime/model/kinds.js";
import { refuseTag, type Tag } from "./constraint-tags.js";

/** The formats that the text of a built-in class may have. */
const INSTANCE_FORMATS: Partial<Record<string, readonly unknown[]>> = {
  Date: ["date", "date-time"],
  URL: ["uri"],
};

const fitsInstance = ({ constraint: { name, limit } }: Tag, record: TypeRecord): boolean =>
  name === "format" && record.kind === "builtin" && INSTANCE_FORMATS[record.global]?.includes(limit) === true;

function fits(tag: Tag, record: TypeRecord): boolean {
  if (fitsInstance(tag, record)) return true;
  const { name } = tag.constraint;
  const { text } = tag;
  const kind = record.kind === "literal" ? typeof record.value : record.kind;
  const answers: Record<Subject, boolean> = {
    numbers: kind === "number" || (kind === "bigint" && name !== "integer" && /^-?[\d_]+$/.test(text)),
    strings: kind === "string" || kind === "template",
    arrays:
      kind === "array" || kind === "tuple" || ((kind === "set" || kind === "map") && name !== "uniqueItems"),
    objects: kind === "object",
    anything: !isNil(record) && record.kind !== "never",
  };
  return answers[CONSTRAINTS[name].on];
}

function constrainMember(node: TypeNode, tags: readonly Tag[]): TypeNode[] {
  const { record } = node;
  if (record.exactOf) return constrainMember(record.exactOf, tags).map(exactNode);
  const added = tags
    .filter((tag) => fits(tag, record))
    // Every Date is written as a `date-time` already.
    .filter((tag) => !fitsInstance(tag, record) || tag.constraint.limit !== "date-time")
    .map(({ constraint, text }): Constraint =>
      record.kind === "bigint" && !isOwnConstraint(constraint)
        ? { ...constraint, limit: text.replaceAll("_", "") }
        : constraint,
    );
  if (added.length === 0) return [node];
  const constraints = [...(record.constraints ?? []), ...added];
  // What a function says of a literal is known only at run time.
  if (record.kind !== "literal" || constraints.some(isOwnConstraint))
    return [{ record: { ...record, constraints, refines: record.refines ?? node } }];
  // A literal either meets the tags or can never be the value.
  return refinementsOf({ ...record, constraints }).every(({ test }) => test(record.value as never))
    ? [node]
    : [];
}

export function constrain(node: TypeNode, tags: readonly Tag[]): TypeRecord {
  const members = flatMembers(node, true);
  const parameter = members.find(({ record }) => record.kind === "parameter" && !record.local);
  for (const tag of tags) {
    if (parameter) {
      const fix = "Put the tag on a type alias, and give that alias as the type argument.";
      refuseTag(tag.written, `cannot apply to ${printType(parameter)}, which is known only at run time`, fix);
    }
    if (members.some(({ record }) => fits(tag, record))) continue;
    const subject = CONSTRAINTS[tag.constraint.name].on;
    const fix = members.some(({ record }) => "element" in record)
      ? "To constrain each item, put the tag on a type alias and make this a list of that alias."
      : "Remove the tag, or change the type.";
    refuseTag(tag.written, `is for ${subject}, but the type is ${printType(node, undefined, 80)}`, fix);
  }
  // In `string | Date`, a format is about the string.
  const isForText = (tag: Tag): boolean =>
    members.some(({ record }) => fits(tag, record) && !fitsInstance(tag, record));
  const constrained = members.flatMap((member) =>
    constrainMember(
      member,
      tags.filter((tag) => !fitsInstance(tag, member.record) || !isForText(tag)),
    ),
  );
  if (constrained.length === members.length && constrained.every((member, i) => member === members[i]))
    return node.record;
  return constrained.length > 1
    ? { kind: "union", members: constrained }
    : (constrained[0]?.record ?? { kind: "never" });
}
