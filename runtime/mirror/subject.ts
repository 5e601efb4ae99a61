// Settles which type a value is mirrored as: the most specific of what it was declared to be and what it can tell.

import { isUnion } from "../format/members.js";
import type { FieldRecord, LiteralValue, TypeNode } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { boundValue, isInstance } from "../images/bound-values.js";
import { shapeOf } from "../layout/shapes/shape-of.js";
import { casesOf, type Shape } from "../layout/shapes/shape.js";
import { kindTest } from "../model/kind-test.js";
import { isContainer, isIn } from "../model/kinds.js";
import { literalsOf, visibleFields } from "../model/unions/discriminants.js";
import { nearestMembers, UNREAD } from "../model/unions/resemblance.js";
import { isObject } from "../model/value-tests.js";
import { isBox } from "../reflection/box.js";
import { stateOf } from "../reflection/type-argument.js";
import { caseNumber, namesOfCases } from "./case-of.js";
import { platformTypeOf, reflectedTypeOf } from "./dynamic-type.js";
import { descriptorOf, holdsGetters, isRevoked } from "./properties.js";

export interface Subject {
  readonly value: unknown;
  readonly node: TypeNode;
  /** Both are there if the value was declared as a union or an enum. */
  readonly union?: TypeNode;
  readonly case?: string;
}

/** Whether the type says something about the value that is true at a glance. */
export function describes({ record }: TypeNode, value: unknown): boolean {
  if (isIn(record, "top", "placeholder")) return false;
  if (record.kind === "intersection") return record.members.every((member) => describes(member, value));
  if (record.kind === "union" || record.kind === "enum")
    return record.members.some((member) => describes(member, value));
  if (!("fields" in record)) return kindTest(record)(value);
  const constructor = record.kind === "class" && record.nominal && boundValue(record.binding);
  return constructor ? isInstance(value, constructor) : isObject(value);
}

function readQuietly(owner: object, name: string): unknown {
  const descriptor = descriptorOf(owner, name);
  return descriptor?.get ? UNREAD : descriptor?.value;
}

function contradicts(field: FieldRecord, value: object): boolean {
  const held = readQuietly(value, field.name);
  return held !== UNREAD && literalsOf(field)?.includes(held as LiteralValue) === false;
}

/** `caseNumber`, except that a value which has getters, or fits no case, is the case that it most resembles. */
export function quietCaseNumber(shape: Shape, value: unknown): number {
  const nodes = casesOf(shape).map(({ node }) => node);
  const likely = nodes.filter(
    (node) =>
      describes(node, value) && !visibleFields(node).some((field) => contradicts(field, value as object)),
  );
  // A primitive may fit an object type, which does not describe it.
  const isInDoubt = !isObject(value) || (likely.length > 1 && !holdsGetters(value));
  const exact = isInDoubt ? caseNumber(shape, value) : -1;
  return exact >= 0 ? exact : nodes.indexOf(nearestMembers(likely, value, readQuietly)[0]);
}

function descendsFrom({ record }: TypeNode, ancestor: TypeNode): boolean {
  if (record.kind !== "class" || ancestor.record.kind !== "class") return false;
  if (record.binding === ancestor.record.binding) return true;
  return record.superclass !== undefined && descendsFrom(record.superclass, ancestor);
}

function mostSpecific(declared: TypeNode | undefined, value: unknown): TypeNode {
  const reflected = reflectedTypeOf(value);
  if (reflected) return declared && descendsFrom(declared, reflected) ? declared : reflected;
  if (!declared || !describes(declared, value)) return platformTypeOf(value);
  const { record } = declared;
  if (record.kind !== "object" && record.kind !== "builtin" && record.kind !== "nonPrimitive")
    return declared;
  const own = platformTypeOf(value);
  // An `Iterable` turns out to be a Set, or an `Error` a RangeError.
  const isNarrower =
    record.kind === "object"
      ? isContainer(own.record)
      : record.kind !== "builtin" || (own.record.kind === "builtin" && own.record.global !== record.global);
  return isNarrower ? own : declared;
}

export function subjectOf(value: unknown, declared: TypeNode | undefined): Subject {
  while (!isRevoked(value) && isBox(value)) [value, declared] = [value.value, stateOf(value.type)?.node];
  if (isRevoked(value)) return { value, node: primitiveNode("nonPrimitive") };
  if (!declared || !isUnion(declared)) return { value, node: mostSpecific(declared, value) };
  const shape = shapeOf(declared);
  const number = quietCaseNumber(shape, value);
  const node = mostSpecific(casesOf(shape)[number]?.node, value);
  return number < 0 ? { value, node } : { value, node, union: declared, case: namesOfCases(shape)[number] };
}
