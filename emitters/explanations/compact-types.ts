// Writes the descriptions of runtime/casting/explaining/compact-types.ts.

import {
  ARRAY,
  CHECKED,
  NAMED,
  OPTIONAL_MARK,
  STORED,
  UNION,
} from "../../runtime/casting/explaining/compact-types.js";
import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import { componentsFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { ANONYMOUS, simpleName } from "../../runtime/format/print.js";
import {
  type FieldRecord,
  PRIMITIVE_KINDS,
  type PrimitiveKind,
  type TypeNode,
  type TypeRecord,
} from "../../runtime/format/records.js";
import { referencesOf } from "../../runtime/format/references.js";
import { storeRecord } from "../../runtime/format/stored-records.js";
import { cached } from "../../runtime/model/cached.js";
import { isIn } from "../../runtime/model/kinds.js";
import { isNumericKey } from "../../runtime/model/value-tests.js";
import { checkDefinition, functionFor, isLeaf } from "../checks/check.js";
import {
  collect,
  defineFunction,
  defineRecursiveFunction,
  type Definition,
  type Use,
} from "../definition.js";
import { dataLiteral, literal, propertyKey, quote } from "../quote.js";
import { explainedRecord, type Role, type RoleNode } from "./explained-records.js";

/** A longer description of an anonymous type is a function, so that equal ones merge. */
const LONGEST_COPIED_TEXT = 100;

const list = (...items: (string | number)[]): string => `[${items.join(", ")}]`;

const hasOnly = (data: object, ...names: string[]): boolean =>
  Object.entries(data).every(([name, value]) => value === undefined || names.includes(name));

/** An object literal would move a numeric key to the front. */
const isPlainField = (field: FieldRecord): boolean =>
  hasOnly(field, "name", "type", "optional") &&
  !isNumericKey(field.name) &&
  !field.name.endsWith(OPTIONAL_MARK);

function checked(node: TypeNode, text: string, use: Use): string {
  // Makes the checks below this one first, so that a long chain of types does not become a deep recursion.
  checkDefinition(node);
  return list(CHECKED, text, use(functionFor(node)));
}

/** The short forms, for a record that has nothing which they leave out. */
function shortText(record: TypeRecord, part: (node: TypeNode) => string): string | undefined {
  const { kind } = record;
  if (hasOnly(record, "kind")) return String(PRIMITIVE_KINDS.indexOf(kind as PrimitiveKind));
  if (kind === "literal" && hasOnly(record, "kind", "value"))
    return ["string", "boolean"].includes(typeof record.value) ? literal(record.value) : undefined;
  if (kind === "array" && hasOnly(record, "kind", "element")) return list(ARRAY, part(record.element));
  if ((kind === "union" || kind === "enum") && hasOnly(record, "kind", "members"))
    return list(UNION, record.members.map(part).join(", "));
  if (kind !== "object" || !hasOnly(record, "kind", "fields") || !record.fields.every(isPlainField))
    return undefined;
  const entries = record.fields.map(
    ({ name, type, optional }) => `${propertyKey(optional ? name + OPTIONAL_MARK : name)}: ${part(type)}`,
  );
  return `{ ${entries.join(", ")} }`;
}

function recordText(record: TypeRecord, part: (node: TypeNode) => string): string {
  const { declaration, ...unnamed } = record;
  if (declaration?.path.length === 1)
    return list(NAMED, quote(declaration.path[0]), recordText(unnamed, part));
  const parts: string[] = [];
  const stored = (): object => storeRecord(record, (node) => parts.push(part(node)) - 1);
  return shortText(record, part) ?? list(STORED, dataLiteral(stored()), ...parts);
}

/** A cycle always passes through a type with a declaration. */
function isShared({ record }: TypeNode, role: Role): boolean {
  const { declaration } = (record.exactOf ?? { record }).record;
  return declaration !== undefined && (role === "checked" || simpleName(declaration) === ANONYMOUS);
}

const hasOwnCheck = (node: TypeNode, role: Role): boolean =>
  role === "checked" && isShared(node, role) && reachesCycle(node);

function ownText(node: TypeNode, role: Role, use: Use): string {
  const record = explainedRecord(node.record, role);
  const items = isIn(record, "list", "collection")
    ? referencesOf(record)
    : ("indexSignatures" in record && record.indexSignatures?.map(({ type }) => type)) || [];
  const text = recordText(record, (reference) => {
    const part = reference as RoleNode;
    const partText = referenceText(part.node, part.role, use);
    // Items come in great numbers, and recursive parts in any size.
    const isItem = part.role === "checked" && items.includes(part) && !isLeaf(part.node);
    return isItem && !hasOwnCheck(part.node, part.role) ? checked(part.node, partText, use) : partText;
  });
  return hasOwnCheck(node, role) ? checked(node, text, use) : text;
}

type Written = ReturnType<typeof collect>;

const asFunction = ({ code, uses }: Written): Definition =>
  defineFunction("described", (use) => {
    uses.forEach(use);
    return `() {\n  return ${code};\n}`;
  });

function write(node: TypeNode, role: Role): Written {
  if (isShared(node, role)) {
    const name = `${role}Type_${keyOf(node).slice(-10)}`;
    const isLarge = !isLeaf(node);
    const definition = defineRecursiveFunction(
      name,
      isLarge,
      (use) => `() {\n  return ${ownText(node, role, use)};\n}`,
    );
    return collect((use) => use(definition));
  }
  const written = collect((use) => ownText(node, role, use));
  return written.code.length > LONGEST_COPIED_TEXT ? collect((use) => use(asFunction(written))) : written;
}

const references = { checked: new WeakMap<TypeNode, Written>(), printed: new WeakMap<TypeNode, Written>() };

function referenceText(node: TypeNode, role: Role, use: Use): string {
  // Innermost first, since anonymous types may nest a thousand levels deep.
  const unwritten = (each: TypeNode): TypeNode[] =>
    references[role].has(each) || isShared(each, role)
      ? []
      : (referencesOf(explainedRecord(each.record, role)) as RoleNode[]).flatMap((part) =>
          part.role === role ? part.node : [],
        );
  for (const each of componentsFrom([node], unwritten).flat()) {
    if (!references[role].has(each)) references[role].set(each, write(each, role));
  }
  const { code, uses } = references[role].get(node) as Written;
  uses.forEach(use);
  return code;
}

/** A function that gives the type's description. */
export const compactDefinition = cached((node: TypeNode): Definition => {
  const written = collect((use) => referenceText(node, "checked", use));
  return written.uses.find(({ name }) => name === written.code) ?? asFunction(written);
});
