// Functions that copy a value to its JSON form. They give up on what `JSON.stringify` would not write faithfully.

import { containedTypes } from "../../runtime/format/members.js";
import type { ObjectRecord, TypeNode } from "../../runtime/format/records.js";
import { holdsUndefined } from "../../runtime/json/forms/json-form.js";
import { cached } from "../../runtime/model/cached.js";
import { checkDefinition } from "../checks/check.js";
import { type Definition, helper, type Use } from "../definition.js";
import { member } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { allOf, call } from "../syntax.js";
import { Copier, copyStatements } from "./copier.js";
import { type CopyPlan, isAlwaysJson, isDictionary, tellingFieldOf, verbatimTypes } from "./plan.js";

export class JsonWriter extends Copier {
  protected isKept(node: TypeNode): boolean {
    return verbatimTypes(node) !== undefined;
  }

  protected inline(node: TypeNode, value: string, use: Use): string | undefined {
    if (!this.isKept(node)) return undefined;
    return isAlwaysJson(node) ? value : call(use, "requirePlainJson", value);
  }

  protected checkOf(node: TypeNode): Definition {
    return checkDefinition(node);
  }

  protected partsOf({ record }: TypeNode): readonly TypeNode[] {
    return containedTypes(record);
  }

  protected statements(node: TypeNode, { text, list, objects, tag }: CopyPlan, use: Use): string[] {
    const { record } = node;
    const plain = (): string => call(use, "requirePlainJson", "v");
    // No other object fits, except that an array fits an object type if it has been given the fields.
    const other = (): string => `typeof v === "object" && v ? ${call(use, "leaveToRecords")} : ${plain()}`;
    if (record.kind === "array") {
      const item = this.expression(record.element, "v[i]", use);
      return ["const copy = [];", `for (let i = 0; i < v.length; i++) copy.push(${item});`, "return copy;"];
    }
    if (record.kind === "tuple") return [this.returnTuple(record, use)];
    if (record.kind === "object")
      return [
        `if (!${call(use, "isWeakTarget", "v")}) return ${other()};`,
        ...this.objectStatements(record, use),
      ];

    const isText = text === "Date" ? "v instanceof Date" : 'typeof v === "bigint"';
    const giveBack = (each: TypeNode): string => `return ${this.expression(each, "v", use)};`;
    const lacksFields = objects.flatMap((each) => {
      const name = tag?.name ?? tellingFieldOf(each.record as ObjectRecord)?.name;
      return name === undefined ? [] : `${member("v", name)} === undefined`;
    });
    return [
      text ? `if (${isText}) return ${use(helper(`write${text}`))}(v) ?? ${plain()};` : "",
      list ? `if (${allOf(["Array.isArray(v)", ...new Set(lacksFields)])}) ${giveBack(list)}` : "",
      tag ? `if (v) ${this.switchOnTag(tag, objects, use)}` : "",
      objects.length === 1 ? giveBack(objects[0]) : `return ${other()};`,
    ];
  }

  protected objectStatements(record: ObjectRecord, use: Use): string[] {
    if (isDictionary(record)) return [this.returnDictionary(record, use)];
    // `JSON.stringify` leaves out what is undefined, so every copy can have one shape.
    const fields = record.fields.map(({ name, type, optional }) => {
      const [read, value] = [member("v", name), this.expression(type, member("v", name), use)];
      const isGuarded = value !== read && (optional || holdsUndefined(type));
      return { name, value: isGuarded ? `${read} === undefined ? undefined : ${value}` : value };
    });
    return [...copyStatements(fields), "return copy;"];
  }
}

const writerFor = cached((sections: SectionEmitter) => new JsonWriter("write", "writeJson", sections));

/** A function of one value that fits. Undefined for a type that only its records can convert. */
export const writeDefinition = (node: TypeNode, sections: SectionEmitter): Definition | undefined =>
  writerFor(sections).definitionFor(node);
