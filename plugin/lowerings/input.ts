import { checkDefinition } from "../../emitters/checks/check.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";

/** The conversion works from records. Its result is checked by emitted code, which the `Type` carries. */
function lowerCoercion(call: CallRewrite): void {
  const node = call.closedType();
  if (!node) return call.passTypes("revive");
  requireFittingDefaults(node, true);
  call.bindValues(node, "revive");
  call.passExpressions([call.file.use(call.file.sections.type(node, { check: checkDefinition(node) }))]);
}

export const inputLowerings: Lowerings = { coerce: lowerCoercion, coercerOf: lowerCoercion };
