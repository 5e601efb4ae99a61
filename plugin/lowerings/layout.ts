import { badResilience, noFixedLayout, notEncodable } from "../../compiler/diagnostics/catalogue/layout.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { decodeDefinition, encodeDefinition } from "../../emitters/codec/codec.js";
import { readingDefinition, writingDefinition } from "../../emitters/codec/resilient.js";
import { defineFunction, type HelperName } from "../../emitters/definition.js";
import { layoutDefinition } from "../../emitters/layout/layout.js";
import { block, call as callHelper } from "../../emitters/syntax.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isResilient } from "../../runtime/layout/codec/codec.js";
import { SIZE_LIMIT } from "../../runtime/layout/packing/plan.js";
import { fallbacksOf } from "../../runtime/layout/resilient/rules/fallbacks.js";
import { resilienceFault, shapesBelow } from "../../runtime/layout/resilient/rules/faults.js";
import { unencodablePart, unsizedPart } from "../../runtime/layout/shapes/unsupported-parts.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { defaultFaultOf, requireFittingDefaults } from "./default-faults.js";

function requireResilience(node: TypeNode, isRead: boolean): void {
  const fault = resilienceFault(shapeOf(node));
  if (fault) throw new ProblemError(badResilience(fault));
  if (!isRead) return;
  requireFittingDefaults(node, true);
  for (const { text, union, substitute } of shapesBelow(shapeOf(node)).flatMap(fallbacksOf)) {
    const reason =
      substitute?.kind === "json" && defaultFaultOf({ name: "", type: union.node, default: text });
    if (reason)
      throw new ProblemError(
        badResilience({ reason: `@fallback ${reason}`, fix: "Give the JSON of one of its cases." }),
      );
  }
}

/** The call's type, if it is known. Otherwise the call has been left to the runtime. */
function encodableType(call: CallRewrite): TypeNode | undefined {
  const node = call.closedType();
  if (!node) return void call.passTypes("revive");
  const unsupported = unencodablePart(shapeOf(node));
  if (unsupported) throw new ProblemError(notEncodable(unsupported));
  call.bindValues(node, "revive");
  return node;
}

function lowerCodec(call: CallRewrite, define: typeof encodeDefinition): void {
  const node = encodableType(call);
  if (!node) return;
  if (isResilient(node)) requireResilience(node, define === decodeDefinition);
  call.replaceCallee(call.file.use(define(node, call.file.sections.withoutNotes)), []);
}

/** The helper takes what `define` gives, and then the call's own parameters. */
function lowerStream(
  call: CallRewrite,
  define: typeof writingDefinition,
  name: HelperName,
  parameters: string[],
): void {
  const node = encodableType(call);
  if (!node) return;
  requireResilience(node, define === readingDefinition);
  const definition = defineFunction("stream", (use) => {
    const result = callHelper(use, name, use(define(node, call.file.sections.withoutNotes)), ...parameters);
    // The defaults are there for the reason that `FORWARDED_INPUT` gives.
    return `(${parameters.map((each) => `${each} = undefined`).join(", ")}) ${block([`return ${result};`])}`;
  });
  call.replaceCallee(call.file.use(definition), []);
}

export const layoutLowerings: Lowerings = {
  layoutOf(call) {
    const node = call.closedType();
    if (!node) return call.passTypes("revive");
    const layout = layoutDefinition(node, call.file.sections.withoutNotes);
    if (!layout) throw new ProblemError(noFixedLayout(unsizedPart(shapeOf(node), SIZE_LIMIT)));
    call.bindValues(node, "revive");
    call.replaceCallee(call.file.use(layout), []);
  },
  encode: (call) => lowerCodec(call, encodeDefinition),
  decode: (call) => lowerCodec(call, decodeDefinition),
  streamEncoder: (call) => lowerStream(call, writingDefinition, "streamEncoderWith", []),
  encodeStream: (call) => lowerStream(call, writingDefinition, "encodeStreamWith", ["values"]),
  streamDecoder: (call) => lowerStream(call, readingDefinition, "streamDecoderWith", ["options"]),
  decodeStream: (call) => lowerStream(call, readingDefinition, "decodeStreamWith", ["chunks", "options"]),
};
