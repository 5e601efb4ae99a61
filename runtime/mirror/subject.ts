// Settles which type a value is mirrored as: the most specific of what it was declared to be and what it can tell.

import { kindTest } from "../model/kind-test.js";
import { literalsOf } from "../model/objects.js";
import { isObject } from "../model/value-tests.js";
import { storedFields } from "../format/members.js";
import type { FieldRecord, LiteralValue, TypeNode } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { boundValue, isInstance } from "../images/bound-values.js";
import { shapeOf } from "../layout/shapes/shape-of.js";
import { casesOf, type Shape } from "../layout/shapes/shape.js";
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
  switch (record.kind) {
    case "any":
    case "unknown":
    case "parameter":
    case "opaque":
      return false;
    case "union":
    case "enum":
      return record.members.some((member) => describes(member, value));
    case "intersection":
      return record.members.every((member) => describes(member, value));
    case "class":
    case "object": {
      const constructor = record.kind === "class" && record.nominal && boundValue(record.binding);
      return constructor ? isInstance(value, constructor) : isObject(value);
    }
    default:
      return kindTest(record)(value);
  }
}

const fieldsOf = ({ record }: TypeNode): readonly FieldRecord[] =>
  "fields" in record ? storedFields(record) : [];

function contradicts(field: FieldRecord, value: object): boolean {
  const literals = literalsOf(field) ?? [];
  const descriptor = descriptorOf(value, field.name);
  return literals.length > 0 && !descriptor?.get && !literals.includes(descriptor?.value as LiteralValue);
}

function likeness(node: TypeNode, value: object): number {
  const { record } = node;
  const constructor = record.kind === "class" ? boundValue(record.binding) : undefined;
  const points = fieldsOf(node).map(({ name, optional }) => (name in value ? 1 : optional ? 0 : -1000));
  return points.reduce<number>((sum, each) => sum + each, isInstance(value, constructor) ? 1000 : 0);
}

/** `caseNumber`, except that a value with getters is judged by its keys and its class. */
function quietCaseNumber(shape: Shape, value: unknown): number {
  const nodes = casesOf(shape).map(({ node }) => node);
  const likely = nodes.filter(
    (node) => describes(node, value) && !fieldsOf(node).some((field) => contradicts(field, value as object)),
  );
  const exact = likely.length > 1 && !holdsGetters(value) ? caseNumber(shape, value) : -1;
  if (exact >= 0) return exact;
  if (isObject(value)) likely.sort((a, b) => likeness(b, value) - likeness(a, value));
  return nodes.indexOf(likely[0]);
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
      ? /^(array|set|map)$/.test(own.record.kind)
      : record.kind !== "builtin" || (own.record.kind === "builtin" && own.record.global !== record.global);
  return isNarrower ? own : declared;
}

export function subjectOf(value: unknown, declared: TypeNode | undefined): Subject {
  while (!isRevoked(value) && isBox(value)) [value, declared] = [value.value, stateOf(value.type)?.node];
  if (isRevoked(value)) return { value, node: primitiveNode("nonPrimitive") };
  const kind = declared?.record.kind;
  if (!declared || (kind !== "union" && kind !== "enum"))
    return { value, node: mostSpecific(declared, value) };
  const shape = shapeOf(declared);
  const number = quietCaseNumber(shape, value);
  const node = mostSpecific(casesOf(shape)[number]?.node, value);
  return number < 0 ? { value, node } : { value, node, union: declared, case: namesOfCases(shape)[number] };
}
