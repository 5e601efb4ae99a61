import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import type { Scope } from "../../compiler/reading/facts.js";
import { defineValue, helper } from "../../emitters/definition.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { identityOf, keyOf } from "../../runtime/format/identity.js";
import type { TypeNode, TypeParameterRecord } from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { isOpen, parametersIn } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "./file-rewrite.js";

/** An expression for a `Type`, valid at `at`. Type parameters come from their holders there. */
export function typeExpression(
  node: TypeNode,
  at: Scope,
  file: FileRewrite,
  withoutHolder: "refuse" | "unknown" = "refuse",
): string {
  const { use, sections } = file;
  if (!isOpen(node)) return use(sections.type(node));

  const parameters = parametersIn(node);
  const named = new Set(
    Array.from(
      reachableFrom([node], ({ record }) => identityOf(record).children),
      keyOf,
    ),
  );
  const types = parameters.map((parameter) => {
    // A comment must not fail a build, so a parameter that only a `@throws` mentions needs no holder.
    if (withoutHolder === "unknown" || !named.has(keyOf(parameter))) {
      const unknown = use(sections.type(primitiveNode("unknown")));
      const held = unlessProblem(() => at.holderOf(parameter));
      return held ? `${held} ?? ${unknown}` : unknown;
    }
    const holder = at.holderOf(parameter);
    if (!holder) throw at.unbound((parameter.record as TypeParameterRecord).name);
    return holder;
  });
  const instantiator = defineValue("instantiate", (inner) => {
    const nodes = [node, ...parameters].map((each) => inner(sections.node(each)));
    return `${inner(helper("instantiator"))}(${nodes.join(", ")})`;
  });
  return `${use(instantiator)}(${types.join(", ")})`;
}
