import { type Carrier, carriersAt, unboundAt } from "../../compiler/calls/carriers.js";
import type { WantedType } from "../../compiler/calls/type-calls.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import type { ts } from "../../compiler/typescript.js";
import { defineValue, helper } from "../../emitters/definition.js";
import { keyOf } from "../../runtime/format/identity.js";
import type { TypeNode, TypeParameterRecord } from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { isOpen, parametersIn } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "./file-rewrite.js";

/** The result, or undefined where the action finds a problem. */
export function unlessProblem<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** The parameter or field that already holds exactly this type, however it was computed. */
export function carrierFor({ type, hint }: WantedType, at: ts.Node, file: FileRewrite): string | undefined {
  const carrier = carriersAt(at, file.checker).find((each) => each.type === type);
  // A `Type<Animal>` may well hold `Dog`, so a type that the build knows never comes from a carrier.
  const node = carrier && unlessProblem(() => file.reader.read(type, hint, "name"));
  return node && !isOpen(node) ? undefined : carrier?.expression();
}

export function carrierOfParameter(parameter: TypeNode, at: ts.Node, file: FileRewrite): Carrier | undefined {
  return carriersAt(at, file.checker).find(
    ({ type }) => type.isTypeParameter() && keyOf(file.reader.read(type)) === keyOf(parameter),
  );
}

/** An expression for a `Type`, valid at `at`. Type parameters come from their carriers there. */
export function typeExpression(
  node: TypeNode,
  at: ts.Node,
  file: FileRewrite,
  uncarried: "refuse" | "unknown" = "refuse",
): string {
  const { use, sections } = file;
  if (!isOpen(node)) return use(sections.type(node));

  const parameters = parametersIn(node);
  const types = parameters.map((parameter) => {
    const carrier = carrierOfParameter(parameter, at, file);
    if (uncarried === "unknown") {
      const unknown = use(sections.type(primitiveNode("unknown")));
      const carried = unlessProblem(() => carrier?.expression());
      return carried ? `${carried} ?? ${unknown}` : unknown;
    }
    if (!carrier) throw unboundAt(at, (parameter.record as TypeParameterRecord).name);
    return carrier.expression();
  });
  const instantiator = defineValue("instantiate", (inner) => {
    const nodes = [node, ...parameters].map((each) => inner(sections.node(each)));
    return `${inner(helper("instantiator"))}(${nodes.join(", ")})`;
  });
  return `${use(instantiator)}(${types.join(", ")})`;
}
