// `validate` and `cast` for one type. Each is a function of its own, so that the engine can inline the check into
// the caller and never allocate the result.

import { shortName } from "../../runtime/casting/type-words.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { defineFunction, type Definition, helper, type Use } from "../definition.js";
import { quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { call } from "../syntax.js";
import { checkDefinition } from "./check.js";
import { outlineDefinition } from "./outlines.js";
import { quickChecksDefinition } from "./quick-checks.js";

export interface CastTarget {
  readonly node: TypeNode;
  readonly sections: SectionEmitter;
  /** For a type that has a template or a constraint somewhere. */
  readonly refiner?: Definition;
}

function issuesExpression({ node, sections, refiner }: CastTarget, use: Use): string {
  const outline = outlineDefinition(node);
  if (outline) return `${use(helper("explainOutline"))}(${use(outline)}, v)`;
  const quick = quickChecksDefinition(node, sections);
  const extras = quick ? [refiner ? use(refiner) : "undefined", use(quick)] : refiner ? [use(refiner)] : [];
  return call(use, "explain", use(sections.node(node)), "v", ...extras);
}

export const validateDefinition = (target: CastTarget): Definition =>
  defineFunction(
    "validate",
    (use) => `(v) {
  if (${use(checkDefinition(target.node))}(v)) return { value: v };
  return { issues: ${issuesExpression(target, use)} };
}`,
  );

export const castDefinition = (target: CastTarget): Definition =>
  defineFunction(
    "cast",
    (use) => `(v) {
  if (${use(checkDefinition(target.node))}(v)) return v;
  throw new ${use(helper("CastError"))}(${issuesExpression(target, use)}, ${quote(shortName(target.node))});
}`,
  );
