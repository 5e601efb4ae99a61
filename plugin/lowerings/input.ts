import { type CastTarget, validateDefinition } from "../../emitters/checks/casts.js";
import { converterDefinition } from "../../emitters/converters.js";
import { defineFunction, type Definition, FORWARDED_INPUT, helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import { call as callOf } from "../../emitters/syntax.js";
import { shortName } from "../../runtime/casting/type-words.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { withExplanation } from "./casts.js";
import { requireFittingDefaults } from "./default-faults.js";

/** A function from a source to its value or its issues. */
const coercionDefinition = (target: CastTarget): Definition =>
  defineFunction("coercion", (use) => {
    const { node, sections } = target;
    const parts = [
      use(converterDefinition(node, sections)),
      use(validateDefinition(target)),
      quote(shortName(node)),
    ];
    return `${FORWARDED_INPUT} {\n  return ${callOf(use, "coerceWith", "input", ...parts)};\n}`;
  });

const coerceDefinition = (target: CastTarget): Definition =>
  defineFunction("coerce", (use) => {
    const outcome = `${use(coercionDefinition(target))}(input)`;
    return `${FORWARDED_INPUT} {\n  return ${callOf(use, "coercedValue", outcome, quote(shortName(target.node)))};\n}`;
  });

function lowerCoercion(call: CallRewrite, write: (target: CastTarget) => Definition[]): void {
  const node = call.closedType();
  if (!node) return call.passTypes("revive");
  requireFittingDefaults(node, true);
  call.bindValues(node, "revive");
  withExplanation(call, write);
}

export const inputLowerings: Lowerings = {
  coerce: (call) => lowerCoercion(call, (target) => [coerceDefinition(target)]),
  coercerOf: (call) =>
    lowerCoercion(call, (target) => [
      helper("coercerWith"),
      target.sections.node(target.node),
      coercionDefinition(target),
    ]),
};
