import { noJsonForm } from "../../compiler/diagnostics/catalogue/schemas.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { validateDefinition } from "../../emitters/checks/casts.js";
import { checkDefinition } from "../../emitters/checks/check.js";
import { defineFunction, FORWARDED_INPUT, helper } from "../../emitters/definition.js";
import { copyDefinition } from "../../emitters/json/copy.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { jsonObstacle, type JsonUse } from "../../runtime/json/obstacles.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";

/** The call's type, if it is known. */
function typeWithJsonForm(call: CallRewrite, use: JsonUse): TypeNode | undefined {
  const node = call.closedType();
  const obstacle = node && jsonObstacle(node, use);
  if (obstacle) throw new ProblemError(noJsonForm(obstacle));
  if (node && use === "read") requireFittingDefaults(node, false);
  return node;
}

function lowerJson(call: CallRewrite, direction: JsonUse): void {
  const node = typeWithJsonForm(call, direction);
  if (!node) return call.passTypes(direction === "read" ? "revive" : "reflect");
  // Writing looks inside a class with private members, which a check does not.
  const isOpened = call.file.reader.typesBelow(node, "check").some(({ record }) => "nominal" in record);
  call.bindValues(node, direction === "read" || isOpened ? "revive" : "reflect");
  const copy = copyDefinition(node, direction);
  const definition = defineFunction(direction === "read" ? "parse" : "stringify", (use) => {
    const check = () => use(checkDefinition(node));
    const [callee, ...extra] =
      direction === "read"
        ? [use(helper("parseWith")), ...(copy ? [use(copy), check()] : [])]
        : [use(helper("stringifyWith")), check(), ...(copy ? [use(copy)] : [])];
    return `${FORWARDED_INPUT} {\n  return ${callee}(${["input", use(call.file.sections.node(node)), ...extra].join(", ")});\n}`;
  });
  call.replaceCallee(call.file.use(definition), []);
}

export const schemaLowerings: Lowerings = {
  parse: (call) => lowerJson(call, "read"),
  stringify: (call) => lowerJson(call, "write"),
  parserOf(call) {
    typeWithJsonForm(call, "read");
    call.passTypes("revive");
  },
  schemaOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes();
    const { use, sections } = call.file;
    call.bindValues(node, "check");
    call.replaceCallee(use(helper("schemaWith")), [use(sections.node(node)), use(validateDefinition(node))]);
  },
};
