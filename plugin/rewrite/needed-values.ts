// The classes, symbols, rules and witnesses that a type needs at run time, for a call or for a generated constant.

import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import { defineValue, helper, type Use } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import { SectionEmitter } from "../../emitters/sections.js";
import { call } from "../../emitters/syntax.js";
import { RESILIENT_ENGINE } from "../../runtime/format/description.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { ClassRecord, TypeNode } from "../../runtime/format/records.js";
import { isResilient } from "../../runtime/layout/codec/codec.js";
import { bindingOf, rulesBoundBy } from "../../runtime/model/bindings.js";
import { formTypeOf } from "../../runtime/model/coding.js";
import { bindExpression } from "./binding-code.js";

/** The expression that binds a value by its name. Undefined if it cannot be reached and is not `required`. */
export type BindNamed = (binding: string, required: boolean) => string | undefined;

export interface Needs {
  /** The types whose values are worth binding. */
  readonly below: Iterable<TypeNode>;
  /** Those that the check visits. */
  readonly checked: ReadonlySet<TypeNode>;
  /** Those that must be made from data. */
  readonly revived?: ReadonlySet<TypeNode>;
  /** Binds only what the check cannot do without. */
  readonly isOnlyChecked?: boolean;
}

/** What values of the type hold once they are stored: for a type with a coding, its form. */
export const storedTypesBelow = (root: TypeNode): Set<TypeNode> =>
  reachableFrom([root], ({ record }) => {
    const form = formTypeOf(record);
    return form ? [form] : containedTypes(record);
  });

/** A package may use a class in its types and not export it. */
function lookalikeOf(record: ClassRecord, use: Use): string {
  const members = record.fields.filter((field) => !field.visibility && !field.optional && !field.key);
  const names = `[${members.map(({ name }) => quote(name)).join(", ")}]`;
  return bindExpression(
    record.binding,
    use(defineValue("lookalike", (inner) => call(inner, "lookalikeClass", names))),
    use,
  );
}

/** A `Type` that is handed to other code may come to `encode` there, which finds this by its binding. */
export const codecBindings = (root: TypeNode, use: Use): string[] =>
  isResilient(root) ? [bindExpression(RESILIENT_ENGINE, use(helper("resilientEngine")), use)] : [];

export function neededValues(
  needs: Needs,
  bindNamed: BindNamed,
  sections: SectionEmitter,
  use: Use,
): string[] {
  const { checked, revived, isOnlyChecked } = needs;
  const expressions: (string | undefined)[] = [];
  for (const node of needs.below) {
    const { record } = node;
    for (const rule of rulesBoundBy(record))
      expressions.push(bindNamed(rule, checked.has(node) || revived?.has(node) === true));
    if (record.coding && !isOnlyChecked) {
      const coder = call(use, "coderFor", use(sections.node(record.coding.protocol)));
      expressions.push(bindExpression(record.coding.binding, coder, use));
    }
    const binding = bindingOf(record);
    if (!binding) continue;
    const isRevived = binding.isRevived && !record.coding && revived?.has(node) === true;
    const isChecked = binding.isChecked && checked.has(node);
    if (isChecked && !isRevived && record.kind === "class" && record.ambient) {
      const reachable = unlessProblem(() => bindNamed(binding.name, true));
      expressions.push(reachable ?? lookalikeOf(record, use));
    } else if (isRevived || isChecked || !isOnlyChecked) {
      expressions.push(bindNamed(binding.name, isRevived || isChecked));
    }
  }
  return [...new Set(expressions)].filter((each) => each !== undefined);
}
