import { declaredTypeOf } from "../../compiler/calls/declared-type.js";
import { symbolNamedBy } from "../../compiler/calls/inference.js";
import type { WantedType } from "../../compiler/calls/type-calls.js";
import type { ts } from "../../compiler/typescript.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { carrierFor, typeExpression, unlessProblem } from "../rewrite/type-expression.js";

/**
 * After `const shape: Shape = circle`, the checker infers the one member. Which case a value is in is a question
 * about the whole union, so the variable's own type is taken.
 */
function subjectType({ node, call, file }: CallRewrite): WantedType {
  const subject = node.typeArguments ? undefined : (node as ts.CallExpression).arguments[0];
  const symbol = symbolNamedBy(subject, file.checker);
  const declared = symbol && declaredTypeOf(symbol, file.checker, file.reader.hints);
  return declared?.type.isUnion() ? declared : call.wanted()[0];
}

const saysNothing = ({ record }: TypeNode): boolean => record.kind === "any" || record.kind === "unknown";

/** A mirror goes by the value, so the static type only adds to it: where there is none to give, the call stays. */
function lowerMirror(call: CallRewrite): void {
  const { node: at, file } = call;
  const wanted = unlessProblem(() => subjectType(call));
  if (!wanted) return;
  const carrier = unlessProblem(() => carrierFor(wanted, at, file));
  if (carrier) return call.passExpressions([carrier]);
  const read = (): TypeNode => file.reader.read(wanted.type, wanted.hint);
  const node = at.typeArguments ? read() : unlessProblem(read);
  if (!node || saysNothing(node) || node.record.kind === "parameter") return;
  call.bindValues(node, "inspect");
  call.passExpressions([typeExpression(node, at, file, "unknown")]);
}

export const reflectionLowerings: Lowerings = {
  typeOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes();
    call.bindValues(node, "reflect");
    call.replaceCall(call.file.use(call.file.sections.type(node)));
  },
  caseOf: (call) => call.passTypes("reflect", [subjectType(call)]),
  mirror: lowerMirror,
  dump: lowerMirror,
};
