// Functions that copy JSON, which has passed its check, to a value of the type.

import { checkedTypes } from "../../runtime/casting/checks/object-plan.js";
import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { ObjectRecord, TypeNode } from "../../runtime/format/records.js";
import { acceptedNode } from "../../runtime/json/forms/accepted.js";
import type { FilledField } from "../../runtime/json/forms/defaults.js";
import { jsonParts, jsonRecordOf } from "../../runtime/json/forms/json-form.js";
import { DEEPEST_COPIED_LIST } from "../../runtime/json/by-records/read.js";
import { cached } from "../../runtime/model/cached.js";
import { keepsUndefined } from "../../runtime/model/data-types.js";
import {
  isCombined,
  isContainer,
  isTop,
  isUndefined,
  isUntyped,
  primitiveOf,
} from "../../runtime/model/kinds.js";
import { guardOf } from "../../runtime/model/objects.js";
import { checkDefinition } from "../checks/check.js";
import { hasJsonTests } from "../checks/json-tests.js";
import type { Definition, Use } from "../definition.js";
import { dataLiteral, member } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { call } from "../syntax.js";
import { type CopiedField, Copier, copyStatements } from "./copier.js";
import { type CopyPlan, isAlwaysJson, isDictionary, planCopy, verbatimTypes } from "./plan.js";

/** `parse` owns what `JSON.parse` gave it, and may keep its lists. `parserOf` was lent them, and makes its own. */
export type Ownership = "owned" | "lent";

const MOST_ADDED_FIELDS = 8;

/** In a list, or as the whole value, `undefined` is written as null. */
function readsNullAsUndefined(node: TypeNode): boolean {
  const records = flatMembers(node, true).map(({ record }) => record);
  return records.some(isUndefined) && !records.some((record) => record.kind === "null" || isTop(record));
}

/** The most lists and objects that lie within one another. The type must not be recursive. */
const nestingOf: (node: TypeNode) => number = cached(
  ({ record }) => Math.max(0, ...containedTypes(record).map(nestingOf)) + Number(isContainer(record)),
);

/** The check of the JSON that a type is read from. Undefined if some of it can only be made from records. */
export function jsonCheckDefinition(node: TypeNode): Definition | undefined {
  const accepted = acceptedNode(node);
  const types = [...reachableFrom([accepted], checkedTypes)];
  return types.every(({ record }) => hasJsonTests(record)) ? checkDefinition(accepted) : undefined;
}

class JsonReader extends Copier {
  readonly #ownership: Ownership;

  constructor(ownership: Ownership, sections: SectionEmitter) {
    super("read", ownership === "owned" ? "parseJson" : "readJson", sections);
    this.#ownership = ownership;
  }

  protected isKept(node: TypeNode): boolean {
    const types = verbatimTypes(node);
    if (!types) return false;
    const places = [node, ...types.flatMap((each) => (isCombined(each.record) ? [] : jsonParts(each)))];
    if (places.some(readsNullAsUndefined)) return false;
    if (this.#ownership === "owned" || reachesCycle(node)) return true;
    const plan = planCopy(node);
    return (
      !plan || plan.ranked !== undefined || nestingOf(node) === 0 || nestingOf(node) > DEEPEST_COPIED_LIST
    );
  }

  protected inline(node: TypeNode, value: string, use: Use): string | undefined {
    if (!this.isKept(node)) {
      const text = isCombined(node.record) ? undefined : planCopy(node)?.text;
      return text && (text === "Date" ? call(use, "reviveDate", value) : `BigInt(${value})`);
    }
    const types = verbatimTypes(node) as TypeNode[];
    const isOpen = types.some(({ record }) => isUntyped(record));
    if (!isOpen && types.every((each) => primitiveOf(each.record) !== "number" || isAlwaysJson(each)))
      return value;
    const isFlat = !isOpen && !types.some(({ record }) => isContainer(record));
    return call(use, isFlat ? "watchNumber" : "watchJson", value);
  }

  protected checkOf(node: TypeNode): Definition | undefined {
    return jsonCheckDefinition(node);
  }

  protected partsOf(node: TypeNode): readonly TypeNode[] {
    return jsonParts(node);
  }

  protected statements(node: TypeNode, { text, list, objects, tag }: CopyPlan, use: Use): string[] {
    const { record } = node;
    if (record.kind === "array") {
      const item = this.expression(record.element, "copy[i]", use);
      // A list that is grown by `push` keeps room for sixteen more items, which many short lists cannot afford.
      const loop = item === "copy[i]" ? "" : `for (let i = 0; i < copy.length; i++) copy[i] = ${item};`;
      return ["const copy = v.slice();", loop, "return copy;"];
    }
    if (record.kind === "tuple") return [this.returnTuple(record, use)];
    if (record.kind === "object") return this.#objectStatements(node, use);

    const isText = `typeof v === "string"${text === "Bigint" ? ' || typeof v === "number"' : ""}`;
    const members = flatMembers(node, true);
    const takesNumbers = members.some((each) => primitiveOf(each.record) === "number");
    const rest = `return ${takesNumbers ? call(use, "watchNumber", "v") : "v"};`;
    const ofObject = tag
      ? this.switchOnTag(tag, objects, use)
      : objects.map((each) => `return ${this.expression(each, "v", use)};`)[0];
    return [
      text ? `if (${isText}) return ${text === "Date" ? call(use, "reviveDate", "v") : "BigInt(v)"};` : "",
      readsNullAsUndefined(node) ? "if (v === null) return undefined;" : "",
      list ? `if (Array.isArray(v)) return ${this.expression(list, "v", use)};` : "",
      ...(members.length === objects.length
        ? [ofObject]
        : [ofObject ? `if (${call(use, "isObject", "v")}) ${ofObject}` : "", rest]),
    ];
  }

  #objectStatements(node: TypeNode, use: Use): string[] {
    const [record, json] = [node.record as ObjectRecord, jsonRecordOf(node) as ObjectRecord];
    if (isDictionary(record)) {
      const copy = this.returnDictionary(json, use);
      if (guardOf(record) === "plain") return [copy];
      return [`if (!${call(use, "isPlainObject", "v")}) return ${call(use, "watchJson", "v")};`, copy];
    }
    const fields = record.fields.map((field: FilledField, i): CopiedField => {
      const { name } = field;
      const { type, optional } = json.fields[i];
      const read = member("v", name);
      if (field.fills) {
        const fallback = dataLiteral(JSON.parse(field.default as string));
        return { name, value: this.expression(type, `(${read} === undefined ? ${fallback} : ${read})`, use) };
      }
      const value = this.expression(type, read, use);
      if (!optional) return { name, value };
      if (!keepsUndefined(field)) return { name, value, isPresent: `${read} !== undefined` };
      return { name, value: value === read ? read : `${read} === undefined ? undefined : ${value}` };
    });
    // Once a few copies from one literal have been kept, V8 puts all in the old generation. For the many small objects
    // of a long text, that is slower than adding their fields one by one.
    const startsEmpty = this.#ownership === "owned" && fields.length <= MOST_ADDED_FIELDS;
    return [...copyStatements(fields, startsEmpty), "return copy;"];
  }
}

const readersFor = cached((sections: SectionEmitter) => ({
  owned: new JsonReader("owned", sections),
  lent: new JsonReader("lent", sections),
}));

export const jsonReaderFor = (ownership: Ownership, sections: SectionEmitter): Copier =>
  readersFor(sections)[ownership];
