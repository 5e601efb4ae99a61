import { notATool } from "../../compiler/diagnostics/catalogue/schemas.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { calledSignatureOf, toolInputOf, toolObstacle } from "../../runtime/tools/tool-input.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";

function lowerTool(call: CallRewrite): void {
  const node = call.closedType();
  if (!node) return call.passTypes();
  const obstacle = toolObstacle(node);
  if (obstacle) throw new ProblemError(notATool(obstacle));
  const signature = calledSignatureOf(node);
  const input = toolInputOf(signature).node;
  requireFittingDefaults(input, false);
  call.bindValues(input, "revive");
  // A tool says nothing of its result, whose records may be far larger than those of its input.
  const stored = {
    ...signature,
    doc: signature.doc ?? node.record.doc,
    returns: primitiveNode("unknown"),
    throws: undefined,
  };
  const type: TypeNode = { record: { kind: "function", signatures: [stored] } };
  // A model needs the comments, so they stay whatever `docComments` says.
  const { use, commentedSections: sections } = call.file;
  const name = call.site.argumentName();
  call.replaceCallee(use(helper("toolWith")), [use(sections.node(type)), name ? quote(name) : "undefined"]);
}

export const toolLowerings: Lowerings = {
  toolOf: lowerTool,
};
