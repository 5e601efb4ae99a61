// Functions that copy a value to its JSON form and never need the records. What JSON cannot hold is marked in the copy,
// where runtime/json/late-faults.ts finds it.

import { shortName } from "../../runtime/casting/explaining/type-words.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { cached } from "../../runtime/model/cached.js";
import { isCombined, isContainer, isUntyped } from "../../runtime/model/kinds.js";
import { guardOf } from "../../runtime/model/objects.js";
import { castDefinition } from "../checks/casts.js";
import { defineFunction, type Definition, helper, type Use } from "../definition.js";
import { isWorthOutlining } from "../explanations/outline-limits.js";
import { quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { call } from "../syntax.js";
import { type CopyPlan, isAlwaysJson, planCopy, verbatimTypes } from "./plan.js";
import { JsonWriter } from "./write.js";

const leafText = (node: TypeNode, value: string, use: Use): string =>
  call(use, "writeLeaf", value, quote(shortName(flatMembers(node, true)[0])));

class LoneWriter extends JsonWriter {
  protected override isKept(node: TypeNode): boolean {
    return verbatimTypes(node)?.every(({ record }) => !isContainer(record)) === true;
  }

  protected override inline(node: TypeNode, value: string, use: Use): string | undefined {
    if (!this.isKept(node)) return undefined;
    return isAlwaysJson(node) ? value : leafText(node, value, use);
  }

  protected override statements(node: TypeNode, plan: CopyPlan, use: Use): string[] {
    const { record } = node;
    if (record.kind === "object") return this.objectStatements(record, use);
    if (isContainer(record)) return super.statements(node, plan, use);
    const { text, list, objects, tag } = plan;
    const date = text === "Date" && flatMembers(node, true).find((each) => each.record.kind === "builtin");
    const [container = list] = objects;
    const ofObject = tag
      ? this.switchOnTag(tag, objects, use)
      : container && `return ${this.expression(container, "v", use)};`;
    return [
      date ? `if (v instanceof Date) return ${call(use, "writeDateLeaf", "v", quote(shortName(date)))};` : "",
      text === "Bigint" ? `if (typeof v === "bigint") return ${call(use, "writeBigint", "v")};` : "",
      ofObject ? `if (${call(use, "isObject", "v")}) ${ofObject}` : "",
      `return ${leafText(node, "v", use)};`,
    ];
  }
}

/** What `unknown` holds, and a list that has been given an object's fields, take the records' judgement. */
function needsJudgement(node: TypeNode): boolean {
  const { record } = node;
  const plan = isCombined(record) ? planCopy(node) : undefined;
  const takesAnyObject = record.kind === "object" && guardOf(record) === "object";
  return isUntyped(record) || takesAnyObject || Boolean(plan?.list && plan.objects.length > 0);
}

const writerFor = cached((sections: SectionEmitter) => new LoneWriter("write", "writeJson", sections));

/** A function of one value that fits. Undefined for a type that needs its records. */
export function loneWriteDefinition(node: TypeNode, sections: SectionEmitter): Definition | undefined {
  if (!isWorthOutlining(node)) return undefined;
  const types = [...reachableFrom([node], ({ record }) => containedTypes(record))];
  const writer = writerFor(sections);
  return types.some(needsJudgement) || writer.needsRecords(node) ? undefined : writer.definitionFor(node);
}

export const loneStringifyDefinition = (node: TypeNode, write: Definition): Definition =>
  defineFunction(
    "stringify",
    (use) => `(v) {
  const checked = ${use(castDefinition(node))}(v);
  const { value, issues } = ${call(use, "unlessFaulty", call(use, "suspicionCount"), `${use(write)}(checked)`)};
  if (issues) throw new ${use(helper("CastError"))}(issues, ${quote(shortName(node))});
  return JSON.stringify(value);
}`,
  );
