import { carriersAt, unboundAt } from "../../compiler/calls/carriers.js";
import type { WantedType } from "../../compiler/calls/type-calls.js";
import type { ts } from "../../compiler/typescript.js";
import { defineValue, helper } from "../../emitters/definition.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { identityOf, keyOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen } from "../../runtime/reflection/instantiate.js";
import type { FileRewrite } from "./file-rewrite.js";

/** The parameter or field that already holds exactly this type, however it was computed. */
export function carrierFor({ type }: WantedType, at: ts.Node, file: FileRewrite): string | undefined {
  return carriersAt(at, file.checker)
    .find((carrier) => carrier.type === type)
    ?.expression();
}

/** An expression for a `Type`, valid at `at`. Type parameters come from their carriers there. */
export function typeExpression(node: TypeNode, at: ts.Node, file: FileRewrite): string {
  const { use, sections, reader } = file;
  if (!isOpen(node)) return use(sections.type(node));

  const carriers = carriersAt(at, file.checker).filter(({ type }) => type.isTypeParameter());
  const parameters = new Map<string, { node: TypeNode; expression: string }>();
  for (const each of reachableFrom([node], ({ record }) => identityOf(record).children.filter(isOpen))) {
    const { record } = each;
    if (record.kind !== "parameter" || record.exactOf) continue;
    const carrier = carriers.find(({ type }) => keyOf(reader.read(type)) === keyOf(each));
    if (!carrier) throw unboundAt(at, record.name);
    parameters.set(keyOf(each), { node: each, expression: carrier.expression() });
  }
  const nodes = [node, ...[...parameters.values()].map((parameter) => parameter.node)];
  const instantiator = defineValue(
    "instantiate",
    (inner) =>
      `${inner(helper("instantiator"))}(${nodes.map((each) => inner(sections.node(each))).join(", ")})`,
  );
  return `${use(instantiator)}(${[...parameters.values()].map(({ expression }) => expression).join(", ")})`;
}
