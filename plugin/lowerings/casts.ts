import { checkDefinition } from "../../emitters/checks/check.js";
import { helper } from "../../emitters/definition.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

export function withExplanation(call: CallRewrite, name: "validateWith" | "castWith" | "schemaWith"): void {
  const node = call.closedType("records");
  if (!node) return call.passTypes();
  const { use, sections, reader } = call.file;
  const isRefined = reader
    .typesBelow(node, "data")
    .some(({ record }) => record.kind === "template" || record.constraints);
  call.bindValues(node, "check");
  call.replaceCallee(use(helper(name)), [
    use(checkDefinition(node)),
    use(sections.node(node)),
    ...(isRefined ? [use(helper("refinementsOf"))] : []),
  ]);
}

export const castLowerings: Lowerings = {
  is(call) {
    const node = call.closedType("check");
    if (!node) return call.passTypes();
    call.bindValues(node, "check");
    call.replaceCallee(call.file.use(checkDefinition(node)), []);
  },
  validate: (call) => withExplanation(call, "validateWith"),
  cast: (call) => withExplanation(call, "castWith"),
};
