// The converter that `coerce` runs for a type, as the calls that runtime/input/plans.ts plans for it.

import { reachesCycle } from "../runtime/casting/checks/recursion.js";
import { componentsFrom } from "../runtime/format/graph.js";
import { containedTypes } from "../runtime/format/members.js";
import type { LiteralValue, TypeNode } from "../runtime/format/records.js";
import type { FieldOptions } from "../runtime/input/converters/objects.js";
import { normalizingOptions, type Parts, planOf } from "../runtime/input/plans.js";
import { checkDefinition } from "./checks/check.js";
import { defineFunction, defineValue, type Definition, type HelperName, type Use } from "./definition.js";
import { literal, member } from "./quote.js";
import type { SectionEmitter } from "./sections.js";
import { block, call } from "./syntax.js";

/** Stands in a plan for a converter or a check. It is only emitted if the plan is. */
type Part = () => Definition;

/** An option that is false or undefined is left out. */
function printOptions(data: unknown, use: Use): string {
  if (typeof data === "function") return use((data as Part)());
  if (Array.isArray(data)) return `[${data.map((item) => printOptions(item, use)).join(", ")}]`;
  if (typeof data !== "object" || data === null) return literal(data as LiteralValue);
  const given = Object.entries(data).filter(([, value]) => value !== undefined && value !== false);
  return `{ ${given.map(([name, value]) => `${name}: ${printOptions(value, use)}`).join(", ")} }`;
}

const defineConverter = (maker: HelperName, options: object): Definition =>
  defineValue("convert", (use) => call(use, maker, printOptions(options, use)));

/** See `Assembler`. Assigning to `__proto__` would set the prototype, so a type with that field has none. */
function assemblerPart(fields: readonly FieldOptions<Part, Part>[]): Part | undefined {
  if (fields.some(({ name }) => name === "__proto__")) return undefined;
  const statementFor = (
    { name, convert, hasParts, keepsUndefined }: FieldOptions<Part, Part>,
    i: number,
    use: Use,
  ) => {
    const value = hasParts
      ? `fieldAt(${i})`
      : `${use(convert())}.quick?.(${member("source", name)}) ?? fieldAt(${i})`;
    const target = member("result", name);
    return keepsUndefined
      ? `${target} = ${value};`
      : `if ((value = ${value}) !== undefined) ${target} = value;`;
  };
  return () =>
    defineFunction("assemble", (use) => {
      const statements = fields.map((field, i) => statementFor(field, i, use));
      return `(source, fieldAt) ${block(["const result = {};", "let value;", ...statements, "return result;"])}`;
    });
}

export function converterDefinition(root: TypeNode, sections: SectionEmitter): Definition {
  const made = new Map<TypeNode, Definition>();
  const parts: Parts<Part, Part> = {
    converterOf: (node) => () => made.get(node) ?? make(node),
    checkOf: (node) => () => checkDefinition(node),
  };
  // Constants cannot refer to one another in a cycle, so a recursive type is left to its records.
  const emittedPlanOf = (node: TypeNode) => (reachesCycle(node) ? undefined : planOf(node, parts));

  function make(node: TypeNode): Definition {
    const plan = emittedPlanOf(node);
    if (!plan) return defineValue("convert", (use) => call(use, "recordConverter", use(sections.node(node))));
    const [maker, options] = plan;
    const assemble = maker === "objectConverter" && assemblerPart(options.fields);
    const contents = defineConverter(maker, { ...options, assemble });
    const normalizing = normalizingOptions(node, () => contents, parts);
    return normalizing ? defineConverter("normalizingConverter", normalizing) : contents;
  }

  // Leaves first, so that a long chain of types does not become a deep recursion.
  const plannedParts = (node: TypeNode) => (emittedPlanOf(node) ? containedTypes(node.record) : []);
  for (const [node] of componentsFrom([root], plannedParts)) made.set(node, make(node));
  return made.get(root) as Definition;
}
