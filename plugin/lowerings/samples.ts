import { helper } from "../../emitters/definition.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { Lowerings } from "../rewrite/call-rewrite.js";

const awaited = (node: TypeNode): TypeNode =>
  node.record.kind === "builtin" ? (node.record.typeArguments?.[0] ?? node) : node;

export const sampleLowerings: Lowerings = {
  sample(call) {
    const node = call.closedType();
    if (!node) return call.passTypes("revive");
    const { use, sections, reader } = call.file;
    call.bindValues(node, "revive");
    // A sampled function makes its result only if it is called, so a class that cannot be reached fails nothing yet.
    for (const { record } of reader.typesBelow(node, "data")) {
      if (record.kind !== "function") continue;
      for (const { returns } of record.signatures) call.bindValues(awaited(returns), "inspect");
    }
    call.replaceCallee(use(helper("sampleWith")), [use(sections.node(node))]);
  },
};
