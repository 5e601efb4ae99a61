// Code that puts objects and tuples together from the values of their fields.

import type { Field, ListShape, StructShape } from "../../runtime/layout/shapes/shape.js";
import { isInherited } from "../../runtime/model/objects.js";
import { defineValue, type Use } from "../definition.js";
import { member, propertyKey, quote } from "../quote.js";
import { block, call } from "../syntax.js";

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

export function revived(shape: StructShape | ListShape, fields: string, use: Use): string {
  const { binding } = shape;
  const [getters, coding] = shape.kind === "struct" ? [shape.getters, shape.fields[0]?.coding] : [];
  if (coding) return call(use, "decodeCoded", fields, quote(coding));
  const computed = getters ? [`[${getters.map(quote).join(", ")}]`] : [];
  return binding ? call(use, "revive", fields, quote(binding), ...computed) : fields;
}

/** How many fields come before the first optional one. Only those can go in a literal, if the order is to be kept. */
export function leadingFieldCount({ fields }: StructShape): number {
  const firstOptional = fields.findIndex((field) => field.optional);
  return firstOptional < 0 ? fields.length : firstOptional;
}

/** The statement that gives a field of `result` its value. */
export const assignField = ({ tuple }: StructShape, { name }: Field, value: string, use: Use): string =>
  name === "__proto__"
    ? `${call(use, "setField", "result", quote(name), value)};`
    : `${tuple ? `result[${name}]` : member("result", name)} = ${value};`;

/** Statements that build `result` from an expression for each field, in declared order, and then return it. */
export function structStatements(
  shape: StructShape,
  values: readonly string[],
  use: Use,
  { beforeReturn = "", make = structLiteral }: { beforeReturn?: string; make?: StructMaker } = {},
): string[] {
  const { fields, tuple } = shape;
  const leading = leadingFieldCount(shape);
  const assign = (field: Field, value: string): string => assignField(shape, field, value, use);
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
