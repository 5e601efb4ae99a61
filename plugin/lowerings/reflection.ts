import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { typeExpression } from "../rewrite/type-expression.js";

const saysNothing = ({ record }: TypeNode): boolean => record.kind === "any" || record.kind === "unknown";

/** A mirror goes by the value, so the static type only adds to it: where there is none to give, the call stays. */
function lowerMirror(call: CallRewrite): void {
  const { site, file } = call;
  const wanted = unlessProblem(() => site.subject());
  if (!wanted) return;
  const holder = unlessProblem(() => wanted.holder());
  if (holder) return call.passExpressions([holder]);
  const read = (): TypeNode => wanted.readQuietly();
  const node = site.hasTypeArguments ? read() : unlessProblem(read);
  if (!node || saysNothing(node) || node.record.kind === "parameter") return;
  call.bindValues(node, "inspect");
  call.passExpressions([typeExpression(node, site.scope, file, "unknown")]);
}

export const reflectionLowerings: Lowerings = {
  typeOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes();
    call.bindValues(node, "reflect");
    call.bindCodecs(node);
    call.replaceCall(call.file.use(call.file.sections.type(node)));
  },
  caseOf: (call) => call.passTypes("reflect", [call.site.subject()]),
  mirror: lowerMirror,
  dump: lowerMirror,
};
