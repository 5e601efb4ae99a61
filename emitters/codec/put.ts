// Specialised encoding: the counterpart of runtime/layout/codec/closures/put.ts. `w` is the writer and `v` the value.

import { inlinePlanOf, itemSizeOf } from "../../runtime/layout/codec/inline.js";
import type { Plan } from "../../runtime/layout/packing/plan.js";
import type { Shape, StructShape } from "../../runtime/layout/shapes/shape.js";
import { helper, type Definition, type HelperName, type Use } from "../definition.js";
import { cachedPerBuild } from "../layout/code.js";
import { dispatchStatements, type Known } from "../layout/dispatch.js";
import { acceptTest, fieldValue, noteEmptyStatement, presenceTest } from "../layout/values.js";
import { writeDefinition, writeStatements } from "../layout/write.js";
import { quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { block, call, demand } from "../syntax.js";
import { countsDepth, defineFor, keyedArguments, variadicArgument, type NameOf } from "./shape-functions.js";

const HELPERS = { string: "putString", bigint: "putBigint", json: "putJson" } as const;

const misfitUnless = (test: string, use: Use): string =>
  test === "true" ? "" : demand(test, `${call(use, "misfit")};`);

const reserveStatements = (size: string | number, use: Use): string[] => [
  `let at = ${call(use, "reserve", "w", size)};`,
  "const { view } = w;",
];

function inlineStatements(plan: Plan, sections: SectionEmitter, use: Use): string[] {
  const outcome = { refusal: `return ${call(use, "misfit")};`, success: "return;" };
  return [...reserveStatements(plan.size, use), ...writeStatements(plan, outcome, sections, use)];
}

function structStatements(shape: StructShape, nameOf: NameOf, use: Use): string[] {
  const statements = shape.fields.flatMap((field) => {
    const value = fieldValue(shape, field, "v", use);
    const presence = misfitUnless(presenceTest(field, "v", "item", use), use);
    if (!presence && !field.optional) return `${nameOf(field.shape)}(w, ${value});`;
    const note = field.optional ? noteEmptyStatement(shape, field, "v", "item", use) : "";
    return [`${nameOf(field.shape)}(w, item = ${value});`, presence, note];
  });
  const keyed =
    shape.signatures.length > 0 && call(use, "putKeyed", "w", "v", keyedArguments(shape, nameOf, use));
  return [
    statements.length > shape.fields.length ? "let item;" : "",
    ...statements,
    keyed ? `${keyed};` : "",
  ];
}

function arrayStatements(element: Shape, nameOf: NameOf, sections: SectionEmitter, use: Use): string[] {
  const start = ["const { length } = v;", `${call(use, "putCount", "w", "length")};`];
  const plan = inlinePlanOf(element);
  const noting = (loop: string): string[] => [
    "let i = 0;",
    `try ${block([loop])} catch (thrown) ${block([`${call(use, "noteFailure", "w", "v", "i", "thrown")};`])}`,
  ];
  if (!plan) return [...start, ...noting(`for (; i < length; i++) ${nameOf(element)}(w, v[i]);`)];
  const size = itemSizeOf(plan);
  const write = misfitUnless(`${use(writeDefinition(plan, sections))}(view, at, v[i], w)`, use);
  return [
    ...start,
    ...reserveStatements(`length * ${size}`, use),
    ...noting(`for (; i < length; i++, at += ${size}) ${write}`),
  ];
}

function indirectStatements(shape: Shape, sections: SectionEmitter, use: Use): string[] {
  const nameOf: NameOf = (part) => use(putDefinition(part, sections));
  const put = (name: HelperName, ...more: string[]): string[] => [`${call(use, name, "w", "v", ...more)};`];
  switch (shape.kind) {
    case "struct":
      return structStatements(shape, nameOf, use);
    case "union": {
      const writeCase = (number: number, known: Known): string[] => [
        `${call(use, "putCount", "w", number)};`,
        known.has(undefined) ? "return;" : `return ${nameOf(shape.cases[number])}(w, v);`,
      ];
      return dispatchStatements(shape, writeCase, `return ${call(use, "misfit")};`, sections, use, "v, w");
    }
    case "array":
      return arrayStatements(shape.element, nameOf, sections, use);
    case "set":
      return put("putSet", nameOf(shape.element));
    case "map":
      return put("putMap", nameOf(shape.key), nameOf(shape.element));
    case "variadic":
      return put("putVariadic", variadicArgument(shape, nameOf));
    case "builtin":
      return put("putBuiltin", quote(shape.global));
    default:
      return put(HELPERS[shape.kind as keyof typeof HELPERS]);
  }
}

export const putDefinition: (shape: Shape, sections: SectionEmitter) => Definition = cachedPerBuild(
  (shape, sections) => {
    if (shape.kind in HELPERS && !shape.writeCondition)
      return helper(HELPERS[shape.kind as keyof typeof HELPERS]);
    return defineFor("put", shape, (use) => {
      const plan = inlinePlanOf(shape);
      if (plan) return `(w, v) ${block(inlineStatements(plan, sections, use))}`;
      const statements = [
        misfitUnless(acceptTest(shape, "v", use), use),
        ...indirectStatements(shape, sections, use),
      ];
      if (!countsDepth(shape)) return `(w, v) ${block(statements)}`;
      return `(w, v) ${block([`${call(use, "descend", "w", "v")};`, ...statements, "w.depth--;"])}`;
    });
  },
);
