import { validateDefinition } from "../../emitters/checks/casts.js";
import { converterDefinition } from "../../emitters/converters.js";
import { defineFunction, defineValue, type Definition, FORWARDED_INPUT } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import { documentDefinitions } from "../../emitters/schemas/documents.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import { call as callOf } from "../../emitters/syntax.js";
import { shortName } from "../../runtime/casting/explaining/type-words.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { coercedNode } from "../../runtime/input/coercer-with.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";
import { described } from "./schemas.js";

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

function coercerDefinition(node: TypeNode, call: CallRewrite): Definition {
  const { sections } = call.file;
  const coercion = coercionDefinition(node, sections);
  const documents = documentDefinitions(coercedNode(described(node, call)));
  const coercer = defineValue("coercer", (use) =>
    documents
      ? callOf(use, "schemaFrom", use(coercion), ...documents.map(use))
      : callOf(use, "coercerWith", use(sections.node(node)), use(coercion)),
  );
  // Every call for one type gives the same object.
  return { ...coercer, shared: true };
}

/** Undefined if the type arrives at run time, in which case the call has been given it. */
function specialisedType(call: CallRewrite): TypeNode | undefined {
  const node = call.closedType();
  if (!node) return void call.passTypes("revive");
  requireFittingDefaults(node, true);
  call.bindValues(node, "revive");
  return node;
}

export const inputLowerings: Lowerings = {
  coerce(call) {
    const node = specialisedType(call);
    if (node) call.replaceCallee(call.file.use(coerceDefinition(node, call.file.sections.withoutNotes)), []);
  },
  coercerOf(call) {
    const node = specialisedType(call);
    if (node) call.replaceCall(call.file.use(coercerDefinition(node, call)));
  },
};
