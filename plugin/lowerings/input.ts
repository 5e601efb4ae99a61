import { validateDefinition } from "../../emitters/checks/casts.js";
import { converterDefinition } from "../../emitters/converters.js";
import { defineFunction, type Definition, FORWARDED_INPUT, helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import { call as callOf } from "../../emitters/syntax.js";
import { shortName } from "../../runtime/casting/type-words.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";

/** A function from a source to its value or its issues. */
const coercionDefinition = (node: TypeNode, sections: SectionEmitter): Definition =>
  defineFunction("coercion", (use) => {
    const parts = [
      use(converterDefinition(node, sections)),
      use(validateDefinition(node)),
      quote(shortName(node)),
    ];
    return `${FORWARDED_INPUT} {\n  return ${callOf(use, "coerceWith", "input", ...parts)};\n}`;
  });

const coerceDefinition = (node: TypeNode, sections: SectionEmitter): Definition =>
  defineFunction("coerce", (use) => {
    const outcome = `${use(coercionDefinition(node, sections))}(input)`;
    return `${FORWARDED_INPUT} {\n  return ${callOf(use, "coercedValue", outcome, quote(shortName(node)))};\n}`;
  });

/** `define` gives the function to call instead, then its further arguments. */
function lowerCoercion(
  call: CallRewrite,
  define: (node: TypeNode, sections: SectionEmitter) => Definition[],
): void {
  const node = call.closedType();
  if (!node) return call.passTypes("revive");
  requireFittingDefaults(node, true);
  call.bindValues(node, "revive");
  const [callee, ...extra] = define(node, call.file.sections).map((definition) => call.file.use(definition));
  call.replaceCallee(callee, extra);
}

export const inputLowerings: Lowerings = {
  coerce: (call) => lowerCoercion(call, (node, sections) => [coerceDefinition(node, sections.withoutNotes)]),
  coercerOf: (call) =>
    lowerCoercion(call, (node, sections) => [
      helper("coercerWith"),
      sections.node(node),
      coercionDefinition(node, sections),
    ]),
};
