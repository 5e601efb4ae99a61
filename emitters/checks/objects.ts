// The statements that check an object. The value is `v`, and `x` holds a field that is tested more than once.

import { planObject } from "../../runtime/casting/checks/object-plan.js";
import type {
  ClassRecord,
  FieldRecord,
  IndexSignatureRecord,
  ObjectRecord,
  UniqueSymbolRecord,
} from "../../runtime/format/records.js";
import { bareKeyOf } from "../../runtime/model/index-keys.js";
import {
  acceptsUndefined,
  guardOf,
  indexesStrings,
  isOwnOnly,
  type ObjectGuard,
} from "../../runtime/model/objects.js";
import { defineFunction, helper, type Use } from "../definition.js";
import { member, quote } from "../quote.js";
import { allOf, anyOf, block } from "../syntax.js";
import { constraintTests } from "./constraints.js";
import { instanceTest, symbolExpression } from "./leaves.js";
import { requireThat, type Writer } from "./writer.js";

type Fielded = ObjectRecord | ClassRecord;

export function guardTest(record: Fielded, guard: ObjectGuard, use: Use): string {
  if (record.kind === "class" && record.nominal) return instanceTest(record, "v", use);
  switch (guard) {
    case "present":
      // Quicker than `!= null`, which must also look for `document.all`.
      return "v !== null && v !== undefined";
    case "weak":
      return `${use(helper("isWeakTarget"))}(v)`;
    case "plain":
      return `${use(helper("isPlainObject"))}(v)`;
    case "object":
      return `${use(helper("isObject"))}(v)`;
    case "indexable":
      return anyOf([
        indexesStrings(record) ? `typeof v === "string"` : "false",
        `${use(helper("isIndexable"))}(v)`,
      ]);
  }
}

function fieldTest(field: FieldRecord, guard: ObjectGuard, writer: Writer): string {
  const { type, optional, exactOptional } = field;
  const key = field.key
    ? symbolExpression(field.key.record as UniqueSymbolRecord, writer.use)
    : quote(field.name);
  const ownOnly = isOwnOnly(field, guard);
  const property = field.key ? `v[${key}]` : member("v", field.name);
  const read = ownOnly ? `${writer.use(helper("ownValue"))}(v, ${key})` : property;
  const isPresent = ownOnly ? `Object.hasOwn(v, ${key})` : `${key} in Object(v)`;
  const allowsUndefined = acceptsUndefined(type);

  if (optional && !allowsUndefined) {
    const isAbsent = `(x = ${read}) === undefined`;
    return exactOptional
      ? `(${isAbsent} ? !(${isPresent}) : ${writer.test(type, "x")})`
      : anyOf([isAbsent, writer.test(type, "x")]);
  }
  const fits = writer.readsOnce(type) ? writer.test(type, read) : `(x = ${read}, ${writer.test(type, "x")})`;
  return allowsUndefined && !optional ? allOf([isPresent, fits]) : fits;
}

function coversKey(signature: IndexSignatureRecord, writer: Writer): string {
  const key = bareKeyOf(signature);
  if (key.record.kind === "number") return `${writer.use(helper("isNumericKey"))}(k)`;
  return key.record.kind === "string" ? "true" : writer.test(key, "k");
}

function keyLoop(
  keys: string,
  signatures: readonly IndexSignatureRecord[],
  isKnown: string,
  isDeclared: () => string,
  writer: Writer,
): string {
  const tests = signatures.map((signature) => {
    const covers = coversKey(signature, writer);
    const { record } = signature.key;
    const tags = constraintTests(record, record.kind === "number" ? "(+k)" : "k", writer.use);
    const keyFits = tags.length > 0 ? anyOf([isDeclared(), allOf(tags)]) : "true";
    return anyOf([
      covers === "true" ? "false" : `!(${covers})`,
      allOf([keyFits, writer.test(signature.type, "y")]),
    ]);
  });
  const test = allOf([isKnown, ...tests]);
  if (test === "true") return "";
  const read = tests.some((each) => each !== "true") ? "const y = v[k];" : "";
  return `for (const k of ${keys}) ${block([read, requireThat(test)])}`;
}

function keyStatements(record: Fielded, writer: Writer): string[] {
  if ("nominal" in record) return [];
  const signatures = record.indexSignatures ?? [];
  const forSymbols = signatures.filter(({ key }) => key.record.kind === "symbol");
  const forStrings = signatures.filter((signature) => !forSymbols.includes(signature));
  const isDeclared = (): string => {
    const cases = record.fields.map((field) => `case ${quote(field.name)}:`).join(" ");
    const body = `(k) {\n  switch (k) { ${cases} return true; }\n  return false;\n}`;
    return cases ? `${writer.use(defineFunction("declares", () => body))}(k)` : "false";
  };
  const isKnown = record.exactOf
    ? anyOf([isDeclared(), ...forStrings.map((signature) => coversKey(signature, writer))])
    : "true";
  return [
    keyLoop("Object.keys(v)", forStrings, isKnown, isDeclared, writer),
    keyLoop("Object.getOwnPropertySymbols(v)", forSymbols, "true", isDeclared, writer),
  ].filter(Boolean);
}

export function objectStatements(record: Fielded, writer: Writer): string[] {
  const guard = guardOf(record);
  const { parts, fields } = planObject(record);
  const tests = [
    guardTest(record, guard, writer.use),
    ...fields.map((field) => fieldTest(field, guard, writer)),
    // A part checks the same value, so it is no deeper.
    ...parts.map((part) => writer.test(part, "v", "d - 1")),
  ];
  const tags = requireThat(allOf(constraintTests(record, "v", writer.use)));
  const variable = tests.some((test) => test.includes("(x = ")) ? "let x;" : "";
  // Returning constants lets a caller that inlines this branch at once, with no boolean in between.
  return [
    variable,
    requireThat(allOf(tests, "\n  && ")),
    ...keyStatements(record, writer),
    tags,
    "return true;",
  ];
}
