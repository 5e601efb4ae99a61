import type { Lowerings } from "../rewrite/call-rewrite.js";

export const reflectionLowerings: Lowerings = {
  typeOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes();
    call.bindValues(node, "reflect");
    call.replaceCall(call.file.use(call.file.sections.type(node)));
  },
};
