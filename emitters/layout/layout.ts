import type { TypeNode } from "../../runtime/format/records.js";
import { planOf, type Plan } from "../../runtime/layout/packing/plan.js";
import { layoutRecordOf } from "../../runtime/layout/packing/records.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { defineFunction, defineValue, type Definition, type Use } from "../definition.js";
import type { SectionEmitter } from "../sections.js";
import { block, call } from "../syntax.js";
import { hasOptionalFields } from "./code.js";
import { caseAtStatements, readStatements } from "./read.js";
import { writeStatements } from "./write.js";

/**
 * Evaluates to a function that gives the type's `Layout`, which is also what a `Type` keeps under the key `layout`.
 * Undefined for a type with no fixed size.
 */
export function layoutDefinition(type: TypeNode, sections: SectionEmitter): Definition | undefined {
  const plan = planOf(shapeOf(type));
  if (!plan) return undefined;

  const isWithin = (use: Use): string => call(use, "isWithin", "view", "at", plan.size);
  const reading = (name: "read" | "caseAt", body: (plan: Plan, use: Use) => string[]): Definition =>
    defineFunction(name, (use) => {
      return `(view, at) ${block([
        `if (!${isWithin(use)}) ${call(use, "refuseAccess", "view", "at", plan.size)};`,
        hasOptionalFields(plan) ? "const r = undefined;" : "",
        ...body(plan, use),
      ])}`;
    });
  const read = reading("read", readStatements);
  const caseAt = reading("caseAt", caseAtStatements);

  // Whatever goes wrong, the cause is looked for afterwards, which keeps the common path short enough for engines
  // to inline. What a getter threw is thrown again by that second look.
  const write = defineFunction("write", (use) => {
    const outcome = { refusal: "break fit;", success: "return;", guardedSize: plan.size };
    const attempt = [
      `if (${plan.size > 0 ? "at >>> 0 !== at && " : ""}!${isWithin(use)}) break fit;`,
      ...writeStatements(plan, outcome, sections, use),
    ];
    return `(view, at, v) ${block([
      hasOptionalFields(plan) ? "const w = undefined;" : "",
      `fit: try ${block(attempt)} catch {}`,
      `if (!${isWithin(use)}) ${call(use, "refuseAccess", "view", "at", plan.size, "true")};`,
      `${call(use, "refuseValue", use(sections.node(type)), "v")};`,
    ])}`;
  });

  const section = sections.section("layouts", [layoutRecordOf(type, plan)]).definition;
  const definition = defineValue("layout", (use) => {
    const accessors = `{ read: ${use(read)}, write: ${use(write)}, caseAt: ${use(caseAt)} }`;
    return call(use, "defineLayout", use(section), accessors);
  });
  return { ...definition, shared: true };
}
