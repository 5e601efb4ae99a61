import type { TypeNode } from "../../runtime/format/records.js";
import { planOf } from "../../runtime/layout/packing/plan.js";
import { layoutRecordOf } from "../../runtime/layout/packing/records.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { defineFunction, defineValue, type Definition, type Use } from "../definition.js";
import type { SectionEmitter } from "../sections.js";
import { block, call, hasOptionalFields } from "./code.js";
import { caseAtStatements, readStatements } from "./read.js";
import { writeStatements } from "./write.js";

/**
 * Evaluates to a function that gives the type's `Layout`, which is also what a `Type` keeps under the key `layout`.
 * Undefined for a type with no fixed size.
 */
export function layoutDefinition(type: TypeNode, sections: SectionEmitter): Definition | undefined {
  const plan = planOf(shapeOf(type));
  if (!plan) return undefined;

  const accessor = (name: "read" | "write" | "caseAt", body: (use: Use) => string[]): Definition =>
    defineFunction(name, (use) => {
      const isWriting = name === "write";
      const refusal = call(use, "refuseAccess", "view", "at", plan.size, ...(isWriting ? ["true"] : []));
      return `(${isWriting ? "view, at, v" : "view, at"}) ${block([
        `if (!${call(use, "isWithin", "view", "at", plan.size)}) ${refusal};`,
        hasOptionalFields(plan) ? `const ${isWriting ? "w" : "r"} = undefined;` : "",
        ...body(use),
      ])}`;
    });
  const read = accessor("read", (use) => readStatements(plan, use));
  const caseAt = accessor("caseAt", (use) => caseAtStatements(plan, use));
  const write = accessor("write", (use) => {
    // One refusal for all checks keeps the function small enough for engines to inline. It looks at the
    // value again to find the cause, so whatever a getter threw is thrown there.
    const statements = writeStatements(
      plan,
      { refusal: "break fit;", success: "return;", catches: true },
      sections,
      use,
    );
    return [
      `fit: try ${block(statements)} catch {}`,
      `${call(use, "refuseValue", use(sections.node(type)), "v")};`,
    ];
  });

  const section = sections.section("layouts", [layoutRecordOf(type, plan)]).definition;
  const definition = defineValue("layout", (use) => {
    const accessors = `{ read: ${use(read)}, write: ${use(write)}, caseAt: ${use(caseAt)} }`;
    return call(use, "defineLayout", use(section), accessors);
  });
  return { ...definition, shared: true };
}
