// A resilient type is written and read by the code of the plain one. Only what another build wrote goes through the
// runtime's conversions, and for those the build adds a function that makes each kind of object.

import type { TypeNode } from "../../runtime/format/records.js";
import { withoutResilientMark } from "../../runtime/format/derived/resilient.js";
import { makerKeyOf } from "../../runtime/layout/resilient/conversion/step.js";
import { fallbacksOf } from "../../runtime/layout/resilient/rules/fallbacks.js";
import { shapesBelow } from "../../runtime/layout/resilient/rules/faults.js";
import { fingerprintOf } from "../../runtime/layout/shapes/fingerprint.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import type { Shape, StructShape } from "../../runtime/layout/shapes/shape.js";
import { defineValue, type Definition, helper, type Use } from "../definition.js";
import { cachedPerBuild } from "../layout/code.js";
import { assignField, leadingFieldCount, structLiteral } from "../layout/structs.js";
import { quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { block, call } from "../syntax.js";
import { leavesFirst } from "./shape-functions.js";
import { putDefinition } from "./put.js";
import { takeDefinition } from "./take.js";

function makerCode(shape: StructShape, use: Use): string {
  const { fields } = shape;
  const values = fields.map((_, i) => `x${i}`);
  const clauses = values.map((value, i) => `case ${i}: ${value} = step(r, start); break;`);
  const loop = `for (; i < steps.length; i++) ${block([
    "const { step, extent, place } = steps[i];",
    `const start = isInline ? at + extent : ${call(use, "advance", "r", "extent")};`,
    `switch (place) ${block([...clauses, "default: step(r, start);"])}`,
  ])}`;
  const leading = leadingFieldCount(shape);
  const later = fields.map((field, i) => {
    const assignment = assignField(shape, field, values[i], use);
    return field.optional ? `if (${values[i]} !== empty) ${assignment}` : assignment;
  });
  return `(r, at, steps, isInline, empty) => ${block([
    `let ${["i = 0", ...fields.map(({ optional }, i) => (optional ? `${values[i]} = empty` : values[i]))].join(", ")};`,
    `try ${block([loop])} catch (thrown) ${block([`throw ${call(use, "atKey", "steps[i].key", "thrown")};`])}`,
    `const result = ${structLiteral(shape, values.slice(0, leading))};`,
    ...later.slice(leading),
    "return result;",
  ])}`;
}

function makersDefinition(shapes: readonly Shape[]): Definition {
  const structs = new Map(
    shapes.filter((shape) => shape.kind === "struct").map((shape) => [makerKeyOf(shape), shape]),
  );
  return defineValue("makers", (use) => {
    const entries = [...structs].map(([key, shape]) => `\n  [${quote(key)}, ${makerCode(shape, use)}],`);
    return `new Map([${entries.join("")}\n])`;
  });
}

const holdsJsonTag = (shape: Shape): boolean =>
  (shape.kind === "struct" &&
    shape.fields.some(({ declared, optional }) => !optional && declared?.default !== undefined)) ||
  fallbacksOf(shape).some(({ substitute }) => substitute?.kind === "json");

function encodedNode(type: TypeNode, resilient: "writes" | "reads", sections: SectionEmitter): Definition {
  const record = { type, fingerprint: fingerprintOf(shapeOf(type)), resilient };
  return defineValue("node", (use) =>
    call(use, "encodedType", use(sections.section("encodings", [record]).definition)),
  );
}

/** Evaluates to the type's `Writing`. */
export const writingDefinition = cachedPerBuild((marked: TypeNode, sections): Definition => {
  const type = withoutResilientMark(marked);
  const put = leavesFirst(shapeOf(type), (part) => putDefinition(part, sections));
  const definition = defineValue("writing", (use) =>
    call(use, "resilientWriting", use(put), use(encodedNode(type, "writes", sections))),
  );
  return { ...definition, shared: true };
});

/** Evaluates to the type's `Reading`. It is shared, since it keeps the conversions that it has made. */
export const readingDefinition = cachedPerBuild((marked: TypeNode, sections): Definition => {
  const type = withoutResilientMark(marked);
  const take = leavesFirst(shapeOf(type), takeDefinition);
  const shapes = shapesBelow(shapeOf(type));
  const definition = defineValue("reading", (use) => {
    const readJson = shapes.some(holdsJsonTag) ? `, readJson: ${use(helper("readTaggedJson"))}` : "";
    const aids = `{ makers: ${use(makersDefinition(shapes))}${readJson} }`;
    return call(use, "resilientReading", use(take), use(encodedNode(type, "reads", sections)), aids);
  });
  return { ...definition, shared: true };
});
