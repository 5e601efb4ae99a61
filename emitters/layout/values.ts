// Code that tests values and takes them apart: the counterpart of runtime/layout/values/.

import {
  admitsUndefined,
  type Field,
  lengthRange,
  type Shape,
  type StructShape,
} from "../../runtime/layout/shapes/shape.js";
import { F32_OVERFLOW } from "../../runtime/layout/values/accepts.js";
import { structGuardOf } from "../../runtime/layout/values/fields.js";
import type { StateWatch } from "../../runtime/model/hidden-state.js";
import { isInherited } from "../../runtime/model/objects.js";
import { checkDefinition } from "../checks/check.js";
import { leafTest } from "../checks/leaves.js";
import { defineFunction, defineValue, type Use } from "../definition.js";
import { literal, member, quote } from "../quote.js";
import { allOf, block, call } from "../syntax.js";

function structTest(shape: StructShape, value: string, use: Use): string {
  const guard = structGuardOf(shape);
  if (guard === "present") return `${value} != null`;
  if (guard !== "tuple") return call(use, guard === "weak" ? "isWeakTarget" : "isPlainObject", value);
  const [least, most] = lengthRange(shape);
  const length = least === most ? `=== ${most}` : `>= ${least} && ${value}.length <= ${most}`;
  return `Array.isArray(${value}) && ${value}.length ${length}`;
}

function stateTest(watch: StateWatch, value: string, use: Use): string {
  const definition = defineValue("watch", () => `JSON.parse(${quote(JSON.stringify(watch))})`);
  return `!${call(use, "hiddenStateIn", value, use(definition))}`;
}

/** For the kinds that have no function in the runtime to test them. */
function storableTest(shape: Shape, value: string, use: Use): string {
  switch (shape.kind) {
    case "constant":
      return `${value} === ${literal(shape.value)}`;
    case "boolean":
      return `(${value} === true || ${value} === false)`;
    case "scalar": {
      const kind = shape.node.record.kind === "bigint" ? "bigint" : "number";
      const test = leafTest({ kind, size: shape.size }, value, use) as string;
      if (shape.size !== "f32") return test;
      return `${test} && (Math.abs(${value}) < ${F32_OVERFLOW} || !Number.isFinite(${value}))`;
    }
    case "struct":
      return allOf([
        structTest(shape, value, use),
        shape.stateWatch ? stateTest(shape.stateWatch, value, use) : "true",
      ]);
    case "array":
      return `Array.isArray(${value})`;
    default:
      return "true";
  }
}

function conditionTest(shape: Shape, condition: Shape["readCondition"], value: string, use: Use): string {
  if (!condition) return "true";
  const test = `${use(checkDefinition(condition))}(${value})`;
  return shape.kind === "union" ? `(${value} === undefined || ${test})` : test;
}

/** Whether a variable can be stored as this shape, if its parts can. */
export function acceptTest(shape: Shape, value: string, use: Use): string {
  const rounded = shape.kind === "scalar" && shape.size === "f32" ? [`Math.fround(${value})`] : [];
  const conditions = [value, ...rounded].map((each) => conditionTest(shape, shape.writeCondition, each, use));
  return allOf([storableTest(shape, value, use), ...conditions]);
}

/** Wraps an expression that reads a value from `offset` in the check of the shape's condition. */
export function checkedRead(shape: Shape, offset: string, read: string, use: Use): string {
  if (!shape.readCondition) return read;
  const check = defineFunction("checked", (inner) => {
    const test = conditionTest(shape, shape.readCondition, "v", inner);
    return `(at, v) ${block([`return ${test} ? v : ${call(inner, "brokenCondition", "at")};`])}`;
  });
  return `${use(check)}(${offset}, ${read})`;
}

export function fieldValue({ tuple }: StructShape, { name, coding }: Field, owner: string, use: Use): string {
  if (coding) return call(use, "encodeCoded", owner, quote(coding));
  if (tuple) return `${owner}[${name}]`;
  return isInherited(name) ? call(use, "ownValue", owner, quote(name)) : member(owner, name);
}

/** Whether a field that gives `undefined` is absent or present as its declaration demands. */
export function presenceTest(field: Field, owner: string, value: string, use: Use): string {
  if (field.coding || (field.optional ? !field.exactOptional : !admitsUndefined(field.shape))) return "true";
  const isPresent = call(use, "hasField", owner, quote(field.name));
  return `(${value} !== undefined || ${field.optional ? "!" : ""}${isPresent})`;
}

/** For an optional field that has given `value`. */
export function noteEmptyStatement(
  { tuple }: StructShape,
  { name }: Field,
  owner: string,
  value: string,
  use: Use,
): string {
  const isPresent =
    tuple || isInherited(name)
      ? call(use, "hasField", owner, quote(name))
      : `${quote(name)} in Object(${owner})`;
  return `if (w && ${value} === undefined) ${call(use, "noteEmpty", "w", isPresent)};`;
}
