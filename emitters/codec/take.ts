// Specialised decoding: the counterpart of runtime/layout/codec/closures/take.ts. `r` is the reader.

import { inlinePlanOf, itemSizeOf } from "../../runtime/layout/codec/inline.js";
import type { Shape, UnionShape } from "../../runtime/layout/shapes/shape.js";
import { cached } from "../../runtime/model/cached.js";
import { defineFunction, type Definition, helper, type HelperName, type Use } from "../definition.js";
import { readStatements } from "../layout/read.js";
import { constructedStruct, revived, structLiteral, structStatements } from "../layout/structs.js";
import { checkedRead } from "../layout/values.js";
import { literal, quote } from "../quote.js";
import { block, call } from "../syntax.js";
import { countsDepth, defineFor, keyedArguments, type NameOf, variadicArgument } from "./shape-functions.js";

const HELPERS = { string: "takeString", bigint: "takeBigint", json: "takeJson" } as const;

/** The condition of an inline shape is checked where it is read; that of any other, by whoever takes it. */
function takeExpression(shape: Shape, use: Use): string {
  if (shape.kind === "constant") return literal(shape.value);
  const taken = `${use(contentsDefinition(shape))}(r)`;
  return inlinePlanOf(shape) ? taken : checkedRead(shape, "r.at", taken, use);
}

function unionStatements({ cases }: UnionShape, use: Use): string[] {
  const clauses = cases.map((each, number) => `case ${number}: return ${takeExpression(each, use)};`);
  return [
    "const { at } = r;",
    `switch (${call(use, "takeCount", "r")}) ${block(clauses)}`,
    `return ${call(use, "invalidCase", "at")};`,
  ];
}

/** They leave the array in `result`. */
function arrayStatements(element: Shape, use: Use): string[] {
  const plan = inlinePlanOf(element);
  // Only a length that the bytes have paid for may size an array in advance.
  if (!plan) {
    return [
      `const length = ${call(use, "takeLength", "r")}, result = [];`,
      `for (let i = 0; i < length; i++) result.push(${takeExpression(element, use)});`,
    ];
  }
  const size = itemSizeOf(plan);
  const readers = [structLiteral, constructedStruct].map((make) => {
    const read = defineFunction(
      "read",
      (inner) => `(view, at, r) ${block(readStatements(plan, inner, make))}`,
    );
    const readItems = defineFunction("readItems", (inner) => {
      return `(view, at, length, r) ${block([
        "const items = new Array(length);",
        `for (let i = 0; i < length; i++, at += ${size}) items[i] = ${inner(read)}(view, at, r);`,
        "return items;",
      ])}`;
    });
    return use(readItems);
  });
  return [`const result = ${call(use, "takeInlineArray", "r", size, ...new Set(readers))};`];
}

/** Unless the shape is a union, only the last statement returns. */
function indirectStatements(shape: Shape, use: Use): string[] {
  const nameOf: NameOf = (part) => use(takeDefinition(part));
  const take = (name: HelperName, ...more: string[]): string[] => [
    `const result = ${call(use, name, "r", ...more)};`,
    "return result;",
  ];
  switch (shape.kind) {
    case "struct": {
      const values = shape.fields.map((field) => takeExpression(field.shape, use));
      if (shape.signatures.length === 0) return structStatements(shape, values, use);
      const keyed = call(use, "takeKeyed", "r", "result", keyedArguments(shape, nameOf, use));
      return structStatements(shape, values, use, { beforeReturn: `${keyed};` });
    }
    case "array":
      return [...arrayStatements(shape.element, use), `return ${revived(shape, "result", use)};`];
    case "set":
      return take("takeSet", nameOf(shape.element));
    case "map":
      return take("takeMap", nameOf(shape.key), nameOf(shape.element));
    case "variadic":
      return take("takeVariadic", variadicArgument(shape, nameOf));
    case "builtin":
      return take("takeBuiltin", quote(shape.global));
    default:
      return unionStatements(shape as UnionShape, use);
  }
}

const contentsDefinition: (shape: Shape) => Definition = cached((shape) => {
  if (shape.kind in HELPERS) return helper(HELPERS[shape.kind as keyof typeof HELPERS]);
  return defineFor("take", shape, (use) => {
    const plan = inlinePlanOf(shape);
    const statements = plan
      ? [`const { view } = r, at = ${call(use, "advance", "r", plan.size)};`, ...readStatements(plan, use)]
      : indirectStatements(shape, use);
    if (countsDepth(shape)) {
      statements.unshift(`${call(use, "deepen", "r")};`);
      statements.splice(-1, 0, "r.depth--;");
    }
    return `(r) ${block(statements)}`;
  });
});

export function takeDefinition(shape: Shape): Definition {
  if (!shape.readCondition || inlinePlanOf(shape)) return contentsDefinition(shape);
  return defineFunction("take", (use) => `(r) ${block([`return ${takeExpression(shape, use)};`])}`);
}
