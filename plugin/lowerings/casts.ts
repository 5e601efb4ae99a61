import type { Reach } from "../../compiler/reading/facts.js";
import { castDefinition, validateDefinition } from "../../emitters/checks/casts.js";
import { checkDefinition } from "../../emitters/checks/check.js";
import type { Definition } from "../../emitters/definition.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

function lowerCheck(call: CallRewrite, reach: Reach, define: (node: TypeNode) => Definition): void {
  const node = call.closedType(reach);
  if (!node) return call.passTypes();
  call.bindValues(node, "check");
  call.replaceCallee(call.file.use(define(node)), []);
}

export const castLowerings: Lowerings = {
  is: (call) => lowerCheck(call, "check", checkDefinition),
  // An issue prints types that a check does not visit, such as type arguments.
  validate: (call) => lowerCheck(call, "records", validateDefinition),
  cast: (call) => lowerCheck(call, "records", castDefinition),
};
