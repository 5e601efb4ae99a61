import { noJsonForm } from "../../compiler/diagnostics/catalogue/schemas.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { validateDefinition } from "../../emitters/checks/casts.js";
import { checkDefinition } from "../../emitters/checks/check.js";
import {
  defineFunction,
  defineValue,
  type Definition,
  FORWARDED_INPUT,
  helper,
  type HelperName,
  type Use,
} from "../../emitters/definition.js";
import { readDefinition } from "../../emitters/json/reading.js";
import { loneStringifyDefinition, loneWriteDefinition } from "../../emitters/json/write-alone.js";
import { writeDefinition } from "../../emitters/json/write.js";
import { quote } from "../../emitters/quote.js";
import { documentDefinitions } from "../../emitters/schemas/documents.js";
import { call as helperCall } from "../../emitters/syntax.js";
import { shortName } from "../../runtime/casting/explaining/type-words.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { withDefaults } from "../../runtime/json/forms/defaults.js";
import { unsupportedJsonPart, type JsonUse } from "../../runtime/json/forms/unsupported-parts.js";
import { withAliasNotes } from "../../runtime/schema/document/annotations.js";
import type { CallRewrite, Lowerings } from "../rewrite/call-rewrite.js";
import { requireFittingDefaults } from "./default-faults.js";

/** The call's type, if it is known. */
function typeWithJsonForm(call: CallRewrite, use: JsonUse): TypeNode | undefined {
  const node = call.closedType();
  const unsupported = node && unsupportedJsonPart(node, use);
  if (unsupported) throw new ProblemError(noJsonForm(unsupported));
  if (node && use === "read") requireFittingDefaults(node, false);
  return node;
}

/** A function that hands its one argument to a helper, followed by the rest. */
const forwarding = (prefix: string, callee: HelperName, rest: (use: Use) => string[]): Definition =>
  defineFunction(
    prefix,
    (use) => `${FORWARDED_INPUT} {\n  return ${helperCall(use, callee, "input", ...rest(use))};\n}`,
  );

function lowerParse(call: CallRewrite): void {
  const node = typeWithJsonForm(call, "read");
  if (!node) return call.passTypes("revive");
  call.bindValues(node, "revive");
  const read = readDefinition(node, "owned", call.file.sections.withoutNotes);
  const definition = forwarding("parse", "parseText", (use) => [quote(shortName(node)), use(read)]);
  call.replaceCallee(call.file.use(definition), []);
}

function lowerStringify(call: CallRewrite): void {
  const node = typeWithJsonForm(call, "write");
  if (!node) return call.passTypes();
  const { reader } = call.file;
  const sections = call.file.sections.withoutNotes;
  // Writing looks inside a class with private members, which a check does not.
  const isOpened = reader.typesBelow(node, "check").some(({ record }) => "nominal" in record);
  call.bindValues(node, isOpened ? "revive" : "reflect");
  const alone = loneWriteDefinition(node, sections);
  const definition = alone
    ? loneStringifyDefinition(node, alone)
    : forwarding("stringify", "stringifyWith", (use) => {
        const write = writeDefinition(node, sections);
        return [sections.node(node), checkDefinition(node), ...(write ? [write] : [])].map(use);
      });
  call.replaceCallee(call.file.use(definition), []);
}

/** In `schemaOf<Address>()`, only the call still knows the alias and its comment. */
export const described = (node: TypeNode, call: CallRewrite): TypeNode =>
  call.file.sections.asStored(withAliasNotes(node, call.site.wanted()[0].aliasNotes()));

function lowerParser(call: CallRewrite): void {
  const node = typeWithJsonForm(call, "read");
  if (!node) return call.passTypes("revive");
  const { sections } = call.file;
  call.bindValues(node, "revive");
  const read = readDefinition(node, "lent", sections);
  const documents = documentDefinitions(withDefaults(described(node, call)));
  const parser = defineValue("parser", (use) =>
    documents
      ? helperCall(use, "schemaFrom", use(read), ...documents.map(use))
      : helperCall(use, "parserWith", use(sections.node(node)), use(read)),
  );
  // Every call for one type gives the same object.
  call.replaceCall(call.file.use({ ...parser, shared: true }));
}

function lowerSchema(call: CallRewrite): void {
  const node = call.closedType();
  if (!node) return call.passTypes();
  call.bindValues(node, "check");
  const [validate, documents] = [validateDefinition(node), documentDefinitions(described(node, call))];
  const [callee, ...extra] = (
    documents
      ? [helper("schemaFrom"), validate, ...documents]
      : [helper("schemaWith"), call.file.sections.node(node), validate]
  ).map((definition) => call.file.use(definition));
  call.replaceCallee(callee, extra);
}

export const schemaLowerings: Lowerings = {
  parse: lowerParse,
  stringify: lowerStringify,
  parserOf: lowerParser,
  schemaOf: lowerSchema,
};
