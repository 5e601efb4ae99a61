// Code that takes values apart and puts them together: the counterpart of runtime/layout/values/.

import { admitsUndefined, lengthRange } from "../../runtime/layout/shapes/shape.js";
import type { Field, Shape, StructShape } from "../../runtime/layout/shapes/shape.js";
import { F32_OVERFLOW } from "../../runtime/layout/values/accepts.js";
import { isInherited, structGuardOf } from "../../runtime/layout/values/fields.js";
import { checkDefinition } from "../checks/check.js";
import { allOf } from "../checks/expressions.js";
import { leafTest } from "../checks/leaves.js";
import { defineFunction, defineValue, type Use } from "../definition.js";
import { literal, member, propertyKey, quote } from "../quote.js";
import { block, call } from "./code.js";

function structTest(shape: StructShape, value: string, use: Use): string {
  const guard = structGuardOf(shape);
  if (guard === "present") return `${value} != null`;
  if (guard !== "tuple") return call(use, guard === "weak" ? "isWeakTarget" : "isPlainObject", value);
  const [least, most] = lengthRange(shape);
  const length = least === most ? `=== ${most}` : `>= ${least} && ${value}.length <= ${most}`;
  return `Array.isArray(${value}) && ${value}.length ${length}`;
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
      return structTest(shape, value, use);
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

export function fieldValue({ tuple }: StructShape, { name }: Field, owner: string, use: Use): string {
  if (tuple) return `${owner}[${name}]`;
  return isInherited(name) ? call(use, "ownValue", owner, quote(name)) : member(owner, name);
}

/** Whether a field that gives `undefined` is absent or present as its declaration demands. */
export function presenceTest(field: Field, owner: string, value: string, use: Use): string {
  if (field.optional ? !field.exactOptional : !admitsUndefined(field.shape)) return "true";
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

/** Writes the object or tuple of a struct's first fields, one for each expression. */
export type StructMaker = (shape: StructShape, values: readonly string[], use: Use) => string;

export function structLiteral({ tuple, fields }: StructShape, values: readonly string[]): string {
  if (tuple) return `[${values.join(", ")}]`;
  return `{ ${values.map((value, i) => `${propertyKey(fields[i].name)}: ${value}`).join(", ")} }`;
}

const MOST_CONSTRUCTED_FIELDS = 32;

/** For the items of long arrays; see `plainConstructor`. */
export function constructedStruct(shape: StructShape, values: readonly string[], use: Use): string {
  const names = shape.fields.slice(0, values.length).map(({ name }) => name);
  if (shape.tuple || names.length > MOST_CONSTRUCTED_FIELDS || names.some(isInherited))
    return structLiteral(shape, values);
  const parameters = names.map((_, i) => `x${i}`).join(", ");
  const body = block(names.map((name, i) => `${member("this", name)} = x${i};`));
  const constructor = defineValue("Item", (inner) =>
    call(inner, "plainConstructor", `function (${parameters}) ${body}`),
  );
  return `new ${use(constructor)}(${values.join(", ")})`;
}

export const revived = ({ binding }: StructShape, fields: string, use: Use): string =>
  binding ? call(use, "revive", fields, quote(binding)) : fields;

/** Statements that build `result` from an expression for each field, in declared order, and then return it. */
export function structStatements(
  shape: StructShape,
  values: readonly string[],
  use: Use,
  { beforeReturn = "", make = structLiteral }: { beforeReturn?: string; make?: StructMaker } = {},
): string[] {
  const { fields, tuple } = shape;
  const firstOptional = fields.findIndex((field) => field.optional);
  const leading = firstOptional < 0 ? fields.length : firstOptional;
  const assign = ({ name }: Field, value: string): string =>
    name === "__proto__"
      ? `${call(use, "setField", "result", quote(name), value)};`
      : `${tuple ? `result[${name}]` : member("result", name)} = ${value};`;
  const later = fields.slice(leading).map((field, i) => {
    if (!field.optional) return assign(field, values[leading + i]);
    const wasUndefined = call(use, "wasUndefined", field.exactOptional ? "r, true" : "r");
    return `if ((item = ${values[leading + i]}) !== undefined || (r && ${wasUndefined})) ${assign(field, "item")}`;
  });
  return [
    `const result = ${make(shape, values.slice(0, leading), use)};`,
    later.length > 0 ? "let item;" : "",
    ...later,
    beforeReturn,
    `return ${tuple && later.length > 0 ? "Array.from(result)" : revived(shape, "result", use)};`,
  ];
}
