// Functions that copy the declared parts of a value from its JSON form, or to it. They check nothing: the type's own
// check runs after a `read` and before a `write` (see runtime/json/specialised.ts). So a `read` hands on whatever it
// does not recognise, for the check to refuse.

import { reachableFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { containedTypes, flatMembers } from "../../runtime/format/members.js";
import type { ArrayRecord, FieldRecord, ObjectRecord, TypeNode } from "../../runtime/format/records.js";
import { isPlainJson } from "../../runtime/json/json-form.js";
import type { JsonUse } from "../../runtime/json/obstacles.js";
import { isUndefined, isUntyped, primitiveOf } from "../../runtime/model/kinds.js";
import { acceptsUndefined } from "../../runtime/model/objects.js";
import { defineFunction, defineRecursiveFunction, type Definition, helper, type Use } from "../definition.js";
import { literal, member } from "../quote.js";
import { allOf, block, call } from "../syntax.js";
import { canCopy, type CopyPlan, isDictionary, isVerbatim, planCopy, tellingFieldOf } from "./plan.js";

/** No value of it is a number that JSON lacks. */
const isAlwaysJson = (node: TypeNode): boolean =>
  flatMembers(node, true).every(({ record }) =>
    record.kind === "literal"
      ? Math.abs(Number(record.value)) !== Infinity
      : isPlainJson(record) && record.kind !== "number",
  );

/** Whether a number that was too large to read could pass the type's check. */
const takesInfinity = (root: TypeNode): boolean =>
  [...reachableFrom([root], ({ record }) => containedTypes(record))].some(
    (node) => isUntyped(node.record) || (primitiveOf(node.record) === "number" && !isAlwaysJson(node)),
  );

class Copier {
  readonly #direction: JsonUse;
  readonly #functions = new WeakMap<TypeNode, Definition>();

  constructor(direction: JsonUse) {
    this.#direction = direction;
  }

  /** Mentions `value` once. */
  expression(node: TypeNode, value: string, use: Use): string {
    if (!isVerbatim(node)) return `${use(this.#functionFor(node))}(${value})`;
    return (this.#direction === "read" ? takesInfinity(node) : !isAlwaysJson(node))
      ? this.#verbatim(value, use)
      : value;
  }

  #verbatim(value: string, use: Use): string {
    return call(use, this.#direction === "read" ? "requireFiniteJson" : "requirePlainJson", value);
  }

  #functionFor(node: TypeNode): Definition {
    let definition = this.#functions.get(node);
    if (!definition) {
      const name = `${this.#direction}Json_${keyOf(node).slice(-10)}`;
      const isShared = node.record.declaration !== undefined || "fields" in node.record;
      definition = defineRecursiveFunction(
        name,
        isShared,
        (use) => `(v) ${block(this.#statements(node, use))}`,
      );
      this.#functions.set(node, definition);
    }
    return definition;
  }

  #statements(node: TypeNode, use: Use): string[] {
    const { record } = node;
    // No other object fits, except that an array fits an object type if it has been given the fields.
    const other = `typeof v === "object" && v ? ${call(use, "leaveToRecords")} : ${this.#verbatim("v", use)}`;
    const unless = (test: string): string => `if (!${test}(v)) return ${other};`;
    if (record.kind === "array") return [unless("Array.isArray"), ...this.#arrayStatements(record, use)];
    if (record.kind === "object")
      return [unless(use(helper("isWeakTarget"))), ...this.#objectStatements(record, use)];

    const { text, list, objects, tag } = planCopy(node) as CopyPlan;
    const isText =
      this.#direction === "read"
        ? 'typeof v === "string"'
        : text === "Date"
          ? "v instanceof Date"
          : 'typeof v === "bigint"';
    const giveBack = (each: TypeNode): string => `return ${this.expression(each, "v", use)};`;
    const lacksFields = (this.#direction === "write" ? objects : []).flatMap((each) => {
      const name = tag?.name ?? tellingFieldOf(each.record as ObjectRecord)?.name;
      return name === undefined ? [] : `${member("v", name)} === undefined`;
    });
    const cases = tag?.values.map(
      (values, i) => `${values.map((each) => `case ${literal(each)}: `).join("")}${giveBack(objects[i])}`,
    );
    return [
      text
        ? `if (${isText}) return ${use(helper(`${this.#direction}${text}`))}(v) ?? ${this.#verbatim("v", use)};`
        : "",
      list ? `if (${allOf(["Array.isArray(v)", ...new Set(lacksFields)])}) ${giveBack(list)}` : "",
      tag && cases ? `if (v) switch (${member("v", tag.name)}) ${block(cases)}` : "",
      objects.length === 1 ? giveBack(objects[0]) : `return ${other};`,
    ];
  }

  #arrayStatements({ element }: ArrayRecord, use: Use): string[] {
    // A list that is grown by `push` keeps room for sixteen more items, which many short lists cannot afford.
    if (this.#direction === "read") {
      const item = this.expression(element, "copy[i]", use);
      return [
        "const copy = v.slice();",
        `for (let i = 0; i < copy.length; i++) copy[i] = ${item};`,
        "return copy;",
      ];
    }
    return [
      "const copy = [];",
      `for (let i = 0; i < v.length; i++) copy.push(${this.expression(element, "v[i]", use)});`,
      "return copy;",
    ];
  }

  #objectStatements(record: ObjectRecord, use: Use): string[] {
    if (isDictionary(record)) {
      const item = this.expression(record.indexSignatures?.[0].type as TypeNode, "v[key]", use);
      // Unlike assignment, `fromEntries` makes `__proto__` an ordinary key.
      return [`return Object.fromEntries(Object.keys(v).map((key) => [key, ${item}]));`];
    }
    const isRead = this.#direction === "read";
    const holdsUndefined = ({ type }: FieldRecord): boolean =>
      flatMembers(type).some(({ record }) => isUndefined(record));
    // A missing key is read as undefined only where the type spells that out, and not for `unknown`.
    const mayBeLeftOut = (field: FieldRecord): boolean =>
      field.optional === true ||
      (isRead ? acceptsUndefined(field.type) && !holdsUndefined(field) : holdsUndefined(field));
    const valueOf = ({ name, type }: FieldRecord): string => this.expression(type, member("v", name), use);
    return [
      // Once a few copies from a literal with fields have been kept, V8 puts all in the old generation, which is slower.
      "const copy = {};",
      ...record.fields.map((field) => {
        const assignment = `${member("copy", field.name)} = ${valueOf(field)};`;
        if (mayBeLeftOut(field)) return `if (${member("v", field.name)} !== undefined) ${assignment}`;
        // Or else the copy of many empty objects would take far more memory than their text.
        const isNeeded = isRead && !acceptsUndefined(field.type);
        return isNeeded
          ? `if ((${assignment.slice(0, -1)}) === undefined) ${call(use, "leaveToRecords")};`
          : assignment;
      }),
      isRead && record.exactOf ? "for (const key in v) if (!Object.hasOwn(copy, key)) return v;" : "",
      "return copy;",
    ];
  }
}

const COPIERS = { read: new Copier("read"), write: new Copier("write") };

/** A function of one value. Undefined for a type that only its records can convert. */
export function copyDefinition(node: TypeNode, direction: JsonUse): Definition | undefined {
  if (!canCopy(node)) return undefined;
  return defineFunction(
    direction,
    (use) => `(v) {\n  return ${COPIERS[direction].expression(node, "v", use)};\n}`,
  );
}
