// The one line that stands for a value in a dump.

import { flatMembers } from "../format/members.js";
import { ANONYMOUS, simpleName } from "../format/print.js";
import type { TypeNode } from "../format/records.js";
import { globalValue, isInstance } from "../images/bound-values.js";
import { attempt } from "../model/builtins/builtin-class.js";
import { writeDate } from "../model/builtins/date.js";
import { builtinNamed } from "../model/builtins/list.js";
import { isObject } from "../model/value-tests.js";
import { reflectedClasses } from "../reflection/reflected-classes.js";
import { typeFor } from "../reflection/unique-types.js";
import { isType } from "./dynamic-type.js";
import {
  descriptorOf,
  functionName,
  intrinsic,
  isInstanceOf,
  isRevoked,
  platformName,
} from "./properties.js";
import type { Subject } from "./subject.js";

/** A longer name spells out the structure that the next lines show anyway. */
const LONGEST_STRUCTURAL_NAME = 60;

const isNamed = ({ record }: TypeNode): boolean =>
  record.exactOf
    ? isNamed(record.exactOf)
    : record.declaration !== undefined && simpleName(record.declaration) !== ANONYMOUS;

export function primitiveText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

/** For the platform's values that have a text of their own and no parts. */
export function leafText(value: object): string | undefined {
  if (isRevoked(value)) return "(revoked proxy)";
  if (typeof value === "function") return `function ${functionName(value)}`.trim();
  if (isType(value)) return `Type<${value.name}>`;
  if (isInstanceOf(value, "Date")) return writeDate(value as Date) ?? "Invalid Date";
  if (isInstanceOf(value, "URL")) return intrinsic(URL.prototype, "href", value);
  if (isInstanceOf(value, "RegExp"))
    return intrinsic(RegExp.prototype, "source", value) ? String(new RegExp(value as RegExp)) : undefined;
  // A class in a namespace, such as `Temporal.Instant`, gives its path as its tag.
  const tag: unknown = descriptorOf(value, Symbol.toStringTag)?.value;
  const isOwnInstance = typeof tag === "string" && builtinNamed(tag) && isInstance(value, globalValue(tag));
  return isOwnInstance ? attempt(() => builtinNamed(tag)?.text?.write(value as never)) : undefined;
}

/** A class that has no records still has a name, though a minifier may have changed it. */
function unrecordedClassName(value: object, { record }: TypeNode): string | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (!prototype || platformName(prototype) || reflectedClasses().has(prototype)) return undefined;
  const constructor = descriptorOf(prototype, "constructor")?.value;
  const isDeclaredClass =
    record.kind === "class" && (typeFor({ record }).class ?? constructor) === constructor;
  const name = functionName(constructor);
  return isDeclaredClass || name === "Object" ? undefined : name || undefined;
}

/** The `Shape` of `Shape | null`. */
function namedUnionOf(member: TypeNode, union: TypeNode): TypeNode | undefined {
  const { record } = union;
  if (record.kind !== "union" || !flatMembers(union).includes(member)) return undefined;
  return isNamed(union) ? union : record.members.map((each) => namedUnionOf(member, each)).find(Boolean);
}

export function typeText({ value, node, union, case: name }: Subject): string {
  const own = typeFor(node).name;
  const { kind } = node.record;
  const className = isObject(value) ? unrecordedClassName(value, node) : undefined;
  if (className) return className;
  const owner = union && kind === "object" && name !== own ? namedUnionOf(node, union) : undefined;
  if (owner) return `${typeFor(owner).name}.${name}`;
  if (isNamed(node)) return own;
  return kind === "object" ? "object" : own.length > LONGEST_STRUCTURAL_NAME ? kind : own;
}

export function headingOf(subject: Subject): string {
  const { value, node } = subject;
  if (isObject(value)) return leafText(value) ?? typeText(subject);
  const isEnumMember = node.record.kind === "literal" && node.record.declaration?.path.at(-1)?.includes(".");
  return isEnumMember ? typeFor(node).name : primitiveText(value);
}
