// The expression behind each export of a generated module. All are pure, so that a bundler drops the unused ones.

import type { RecordReader } from "../../compiler/reading/facts.js";
import { checkDefinition } from "../../emitters/checks/check.js";
import { codecDefinition } from "../../emitters/codec/codec.js";
import { type Definition, helper, type Use } from "../../emitters/definition.js";
import { layoutDefinition } from "../../emitters/layout/layout.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isResilient } from "../../runtime/layout/codec/codec.js";
import { resilienceFault } from "../../runtime/layout/resilient/rules/faults.js";
import { unencodablePart } from "../../runtime/layout/shapes/unsupported-parts.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { bindExpression } from "../rewrite/binding-code.js";
import { type BindNamed, codecBindings, neededValues, storedTypesBelow } from "../rewrite/needed-values.js";
import type { ValueImports } from "./value-imports.js";

export interface Emitting {
  readonly reader: RecordReader;
  readonly sections: SectionEmitter;
  readonly values: ValueImports;
  readonly use: Use;
  readonly wantsCodecs: boolean;
}

function specialisedCode(node: TypeNode, { sections, wantsCodecs }: Emitting): Record<string, Definition> {
  const layout = layoutDefinition(node, sections);
  // A type with a fault is left to the runtime, which reports it when the type is first used.
  const hasCodec =
    wantsCodecs && !unencodablePart(shapeOf(node)) && !(isResilient(node) && resilienceFault(shapeOf(node)));
  return {
    check: checkDefinition(node),
    ...(layout && { layout }),
    ...(hasCodec && { codec: codecDefinition(node, sections) }),
  };
}

/** A constant may be given to `parse` or `decode`, so every class that can be reached is bound. */
function bindings(root: TypeNode, { reader, values, sections, use }: Emitting): string[] {
  const checked = new Set(reader.typesBelow(root, "check"));
  const below = new Set([...reader.typesBelow(root, "data"), ...storedTypesBelow(root)]);
  const bindNamed: BindNamed = (binding, required) => {
    const value = values.expression(binding, required);
    return value && bindExpression(binding, value, use);
  };
  const needed = [...neededValues({ below, checked }, bindNamed, sections, use), ...codecBindings(root, use)];
  return needed.map((expression) => `${expression};`);
}

/** A `Type`, or with `parameters` a function from theirs to one. */
export function constantExpression(
  node: TypeNode,
  parameters: readonly TypeNode[],
  emitting: Emitting,
): string {
  const { sections, use } = emitting;
  const statements = bindings(node, emitting);
  const nodes = () => [node, ...parameters].map((each) => use(sections.node(each))).join(", ");
  const value =
    parameters.length > 0
      ? `/* @__PURE__ */ ${use(helper("instantiator"))}(${nodes()})`
      : use(sections.type(node, specialisedCode(node, emitting)));
  if (statements.length === 0) return value;
  return `/* @__PURE__ */ (() => {\n  ${[...statements, `return ${value};`].join("\n  ")}\n})()`;
}
