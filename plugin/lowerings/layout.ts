import { noFixedLayout, notEncodable } from "../../compiler/diagnostics/catalogue/layout.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { decodeDefinition, encodeDefinition } from "../../emitters/codec/codec.js";
import { layoutDefinition } from "../../emitters/layout/layout.js";
import { SIZE_LIMIT } from "../../runtime/layout/packing/plan.js";
import { encodingObstacle, layoutObstacle } from "../../runtime/layout/shapes/obstacles.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";

function lowerCodec(call: CallRewrite, define: typeof encodeDefinition): void {
  const node = call.closedType();
  if (!node) return call.passTypes("revive");
  const obstacle = encodingObstacle(shapeOf(node));
  if (obstacle) throw new ProblemError(notEncodable(obstacle));
  call.bindValues(node, "revive");
  call.replaceCallee(call.file.use(define(node, call.file.sections.withoutNotes)), []);
}

export const layoutLowerings: Lowerings = {
  layoutOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes("revive");
    const layout = layoutDefinition(node, call.file.sections.withoutNotes);
    if (!layout) throw new ProblemError(noFixedLayout(layoutObstacle(shapeOf(node), SIZE_LIMIT)));
    call.bindValues(node, "revive");
    call.replaceCallee(call.file.use(layout), []);
  },
  encode: (call) => lowerCodec(call, encodeDefinition),
  decode: (call) => lowerCodec(call, decodeDefinition),
};
