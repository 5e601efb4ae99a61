import { castDefinition, type CastTarget, validateDefinition } from "../../emitters/checks/casts.js";
import { checkDefinition } from "../../emitters/checks/check.js";
import { refinerDefinition } from "../../emitters/checks/constraints.js";
import type { Definition } from "../../emitters/definition.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

/** `write` gives the function to call instead, then its further arguments. */
export function withExplanation(call: CallRewrite, write: (target: CastTarget) => Definition[]): void {
  const node = call.closedType("records");
  if (!node) return call.passTypes();
  const { use, sections, reader } = call.file;
  const refiner = refinerDefinition(reader.typesBelow(node, "data"));
  call.bindValues(node, "check");
  const [callee, ...extra] = write({ node, sections, refiner }).map((definition) => use(definition));
  call.replaceCallee(callee, extra);
}

export const castLowerings: Lowerings = {
  is(call) {
    const node = call.closedType("check");
    if (!node) return call.passTypes();
    call.bindValues(node, "check");
    call.replaceCallee(call.file.use(checkDefinition(node)), []);
  },
  validate: (call) => withExplanation(call, (target) => [validateDefinition(target)]),
  cast: (call) => withExplanation(call, (target) => [castDefinition(target)]),
};
