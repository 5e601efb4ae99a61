// `validate` and `cast` for one type. Each is a function of its own, so that the engine can inline the check into
// the caller and never allocate the result.

import { shortName } from "../../runtime/casting/explaining/type-words.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { defineFunction, type Definition, helper } from "../definition.js";
import { issuesExpression } from "../explanations/issues.js";
import { quote } from "../quote.js";
import { checkDefinition } from "./check.js";

export const validateDefinition = (node: TypeNode): Definition =>
  defineFunction(
    "validate",
    (use) => `(v) {
  if (${use(checkDefinition(node))}(v)) return { value: v };
  return { issues: ${issuesExpression(node, "v", use)} };
}`,
  );

export const castDefinition = (node: TypeNode): Definition =>
  defineFunction(
    "cast",
    (use) => `(v) {
  if (${use(checkDefinition(node))}(v)) return v;
  throw new ${use(helper("CastError"))}(${issuesExpression(node, "v", use)}, ${quote(shortName(node))});
}`,
  );
