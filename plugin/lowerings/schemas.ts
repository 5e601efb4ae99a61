import { noJsonForm } from "../../compiler/diagnostics/catalogue/schemas.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { validateDefinition } from "../../emitters/checks/casts.js";
import { helper } from "../../emitters/definition.js";
import { jsonObstacle, type JsonUse } from "../../runtime/json/obstacles.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { withExplanation } from "./casts.js";

function lowerJson(call: CallRewrite, use: JsonUse): void {
  const node = call.closedType();
  const obstacle = node && jsonObstacle(node, use);
  if (obstacle) throw new ProblemError(noJsonForm(obstacle));
  call.passTypes("revive");
}

export const schemaLowerings: Lowerings = {
  parse: (call) => lowerJson(call, "read"),
  parserOf: (call) => lowerJson(call, "read"),
  stringify: (call) => lowerJson(call, "write"),
  schemaOf: (call) =>
    withExplanation(call, (target) => [
      helper("schemaWith"),
      target.sections.node(target.node),
      validateDefinition(target),
    ]),
};
