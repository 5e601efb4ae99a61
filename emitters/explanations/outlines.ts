// Writes the outlines of runtime/casting/explaining/outlines.ts.

import { taggedMembers } from "../../runtime/casting/explaining/tagged-members.js";
import { choicesOf, shortName } from "../../runtime/casting/explaining/type-words.js";
import type { Choices } from "../../runtime/casting/explaining/wording.js";
import { flatMembers, isUnion } from "../../runtime/format/members.js";
import type { FieldRecord, TupleElement, TypeNode } from "../../runtime/format/records.js";
import { cached } from "../../runtime/model/cached.js";
import { refinementsOf } from "../../runtime/model/constraints/refinements.js";
import { isIn, isNil, primitiveOf } from "../../runtime/model/kinds.js";
import { guardOf } from "../../runtime/model/objects.js";
import { checkDefinition, isLeaf } from "../checks/check.js";
import { refinementTests } from "../checks/constraints.js";
import { kindTest } from "../checks/leaves.js";
import { guardTest } from "../checks/objects.js";
import { defineFunction, defineValue, type Definition, helper, type Use } from "../definition.js";
import { literal, member, quote } from "../quote.js";
import { block, call } from "../syntax.js";
import { enteredMembers, typesInside } from "./outline-limits.js";

const holdsList: (node: TypeNode) => boolean = cached(
  (node) => node.record.kind === "array" || typesInside(node).some(holdsList),
);

function isLarge(node: TypeNode): boolean {
  const objects = flatMembers(node, true).filter(({ record }) => !isNil(record) && !primitiveOf(record));
  return holdsList(node) && objects.length === (taggedMembers(node)?.objects.length ?? 1);
}

/** Whether `v` is of the right kind for a type that is no union. */
function kindTestOf({ record }: TypeNode, use: Use): string {
  if (isIn(record, "list")) return "Array.isArray(v)";
  const leafKind = kindTest(record, "v", use);
  if (leafKind || !("fields" in record)) return leafKind as string;
  return record.indexSignatures
    ? guardTest(record, guardOf(record), use)
    : `${call(use, "isObject", "v")} && !Array.isArray(v)`;
}

const choicesText = ([values, text]: Choices): string =>
  `[[${values.map(literal).join(", ")}], ${quote(text)}]`;

function pickDefinition(union: TypeNode): Definition {
  const tagged = taggedMembers(union);
  return defineFunction("member", (use) => {
    const giveBack = (each: TypeNode): string => `return ${use(outlineDefinition(each))};`;
    const byKind = enteredMembers(union)
      .filter((each) => !tagged?.objects.includes(each))
      .map((each) => `if (${kindTestOf(each, use)}) ${giveBack(each)}`);
    if (!tagged) return `(v) ${block(byKind)}`;
    const cases = tagged.objects.map(
      (each, i) => `${tagged.values[i].map((value) => `case ${literal(value)}: `).join("")}${giveBack(each)}`,
    );
    const isObject = `${call(use, "isObject", "v")} && !Array.isArray(v)`;
    return `(v) ${block([...byKind, `if (${isObject}) switch (${member("v", tagged.name)}) ${block(cases)}`])}`;
  });
}

function unionContents(union: TypeNode, use: Use): string[] {
  const tagged = taggedMembers(union);
  const tag = tagged && [
    quote(tagged.name),
    quote(shortName(tagged.type)),
    choicesText(choicesOf(tagged.type) as Choices),
  ];
  return [
    enteredMembers(union).length > 0 ? `pick: ${use(pickDefinition(union))}` : "",
    tag ? `tag: [${tag.join(", ")}]` : "",
  ];
}

function fieldText({ name, type, optional, exactOptional }: FieldRecord, use: Use): string {
  return `[${quote(name)}, ${use(outlineDefinition(type))}${optional ? `, ${exactOptional ? 2 : 1}` : ""}]`;
}

function elementText(element: TupleElement, use: Use): string {
  const flags = (["optional", "exactOptional", "rest"] as const).filter((flag) => element[flag]);
  return `{ ${[`type: ${use(outlineDefinition(element.type))}`, ...flags.map((flag) => `${flag}: true`)].join(", ")} }`;
}

function ruleTexts(node: TypeNode, use: Use): string[] {
  if (node.record.kind === "template") return [];
  return refinementsOf(node.record).flatMap(({ message, code, params, flaws }, i) => {
    if (flaws) return [];
    const test = refinementTests(node.record, "v", use)[i];
    if (test === "true") return [];
    const data = Object.entries(params ?? {}).map(([key, value]) => `${key}: ${literal(value)}`);
    const isBroken = `(v) => ${kindTestOf(node, use)} && !(${test})`;
    const texts = [message, shortName(node), ...(code ? [code] : [])].map(quote);
    return `[${[isBroken, ...texts, ...(data.length > 0 ? [`{ ${data.join(", ")} }`] : [])].join(", ")}]`;
  });
}

function stepTexts(node: TypeNode, use: Use): string[] {
  const { record } = node;
  const steps: string[] = [];
  if (record.kind === "tuple") {
    const elements = record.elements.map((element) => elementText(element, use));
    steps.push(`/* @__PURE__ */ ${call(use, "tupleItems", `[${elements.join(", ")}]`)}`);
  }
  if ("fields" in record && !isLeaf(node)) {
    const entry = record.indexSignatures?.[0].type;
    if (entry) steps.push(`/* @__PURE__ */ ${call(use, "everyEntry", use(outlineDefinition(entry)))}`);
    else if (record.exactOf) steps.push(use(helper("noOtherKeys")));
  }
  const rules = refinementsOf(record).flatMap(({ flaws, message }, i) =>
    flaws ? `[${quote(String(record.constraints?.[i].limit))}, ${quote(message)}]` : [],
  );
  if (rules.length > 0) steps.push(`/* @__PURE__ */ ${call(use, "ownRules", `[${rules.join(", ")}]`)}`);
  return steps;
}

function ownContents(node: TypeNode, use: Use): string[] {
  const { record } = node;
  const [rules, steps] = [ruleTexts(node, use), stepTexts(node, use)];
  const fields = "fields" in record && !isLeaf(node) ? record.fields : undefined;
  const isKindKnown =
    record.kind === "array" || (fields && !("indexSignatures" in record && record.indexSignatures));
  return [
    record.kind === "array" ? `element: ${use(outlineDefinition(record.element))}` : "",
    fields ? `fields: [${fields.map((field) => fieldText(field, use)).join(", ")}]` : "",
    rules.length > 0 ? `rules: [${rules.join(", ")}]` : "",
    steps.length > 0 ? `steps: [${steps.join(", ")}]` : "",
    steps.length > 0 && !isKindKnown ? `takes: (v) => ${kindTestOf(node, use)}` : "",
  ];
}

/** For a type that `isWorthOutlining` accepts. */
export const outlineDefinition: (node: TypeNode) => Definition = cached((node) =>
  defineValue("outline", (use) => {
    const choices = choicesOf(node);
    const contents = [
      ...(isUnion(node) ? unionContents(node, use) : ownContents(node, use)),
      choices ? `isChoice: ${choices === true ? choices : choicesText(choices)}` : "",
      isLarge(node) ? "isLarge: true" : "",
    ].filter(Boolean);
    const rest = contents.length > 0 ? [`{ ${contents.join(", ")} }`] : [];
    return call(use, "outline", quote(shortName(node)), use(checkDefinition(node)), ...rest);
  }),
);
