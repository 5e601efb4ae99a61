// An object is made of its declared fields, each from what the source holds under its name.

import { explainByClosures } from "../casting/casts.js";
import { checkOf } from "../casting/closures.js";
import { UNDECLARED } from "../casting/demands.js";
import { ISSUE_LIMIT, issueFrom } from "../casting/wording.js";
import { flatMembers } from "../format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode } from "../format/records.js";
import { classBoundAs, dataFields, instanceMaker, requireClass } from "../model/classes.js";
import { messageOf } from "../model/coding.js";
import { dataNodeOf, keepsUndefined } from "../model/data-types.js";
import { coversKey } from "../model/index-keys.js";
import { isContainer, isNil, isTop, primitiveOf } from "../model/kinds.js";
import { acceptsUndefined, isInherited } from "../model/objects.js";
import { assignKey } from "../model/own-keys.js";
import { type Indexed, isObject, isPlainObject } from "../model/value-tests.js";
import { Conversion, type Converter, type ConverterOf, merged, single, withoutInput } from "./conversion.js";
import {
  Entries,
  groupsOf,
  hasParts,
  isBlank,
  isNamed,
  keysOf,
  type Named,
  namedParts,
  valueAt,
} from "./sources.js";

interface FieldPlan {
  readonly name: string;
  readonly type: TypeNode;
  readonly convert: Converter;
  readonly isInherited: boolean;
  /** Node and its frameworks hand over headers in lower case. */
  readonly headerName: string | undefined;
  readonly hasParts: boolean;
  readonly isList: boolean;
  readonly takesNull: boolean;
  /** The field is left out, or takes its default, if nothing was entered. */
  readonly mayBeLeftOut: boolean;
  /** Gives the value of a field for which nothing was sent, or undefined. */
  readonly fill: (conversion: Conversion) => unknown;
  readonly keepsUndefined: boolean;
}

function fillerOf(field: FieldRecord, convert: Converter): FieldPlan["fill"] {
  const { name, type, optional, default: text } = field;
  if (text) {
    const json: unknown = JSON.parse(text);
    return (conversion) => {
      const { taken } = conversion;
      // Parsed anew each time, so that no two values share a default.
      const value = conversion.at(name, convert, isObject(json) ? JSON.parse(text) : json);
      conversion.taken = taken;
      return value;
    };
  }
  const records = flatMembers(type, true).map(({ record }) => record);
  if (optional || acceptsUndefined(type)) return () => undefined;
  if (records.some(({ kind }) => kind === "null")) return () => null;
  // A browser sends nothing for a box that is not ticked, nor for a list in which nothing is chosen.
  if (
    records.length > 0 &&
    records.every((record) => primitiveOf(record) === "boolean") &&
    checkOf(type)(false)
  )
    return () => false;
  const [only, other] = records;
  const isGroup = only && !other && isContainer(only) && !only.coding && only.kind !== "tuple";
  return (conversion) => (isGroup ? conversion.at(name, convert, "fields" in only ? {} : []) : undefined);
}

function planField(field: FieldRecord, converterOf: ConverterOf): FieldPlan {
  const { name, type, optional } = field;
  const convert = converterOf(type);
  const records = flatMembers(type, true).map(({ record }) => record);
  const takesNull = records.some((record) => record.kind === "null" || isTop(record));
  return {
    name,
    type,
    convert,
    isInherited: isInherited(name),
    headerName: /^[A-Z]+[a-z]+$|-/.test(name) ? name.toLowerCase() : undefined,
    hasParts: hasParts(type),
    isList: records.some(({ kind }) => kind === "array" || kind === "set"),
    takesNull,
    mayBeLeftOut: optional === true || field.default !== undefined || records.some(isNil),
    fill: fillerOf(field, convert),
    keepsUndefined: keepsUndefined(field),
  };
}

/**
 * For input of which nothing was taken. Form libraries and Express hand over a group of blank inputs as an object of
 * empty strings. An object that is empty, or has the field's type as it is, was meant as a value.
 */
function isBlankGroup({ type }: FieldPlan, raw: unknown): boolean {
  if (raw instanceof Entries || !isObject(raw)) return true;
  return isPlainObject(raw) && Object.values(raw).includes("") && !checkOf(type)(raw);
}

function fieldValue(field: FieldPlan, raw: unknown, conversion: Conversion): unknown {
  if (raw === undefined || (raw === null && !field.takesNull)) return field.fill(conversion);
  const takenBefore = conversion.taken;
  const issuesBefore = conversion.issues.length;
  const value = conversion.at(field.name, field.convert, raw);
  if (value === undefined) return field.fill(conversion);
  if (!field.mayBeLeftOut || conversion.issues.length > issuesBefore) return value;
  const isEmpty = value === "" || (conversion.taken === takenBefore && isBlankGroup(field, raw));
  return isEmpty ? field.fill(conversion) : value;
}

/** Adds the keys that an index signature covers, and refuses the others if the type is exact. */
function otherKeysConverter(node: TypeNode, record: ObjectRecord | ClassRecord, converterOf: ConverterOf) {
  const signatures = record.indexSignatures ?? [];
  const isSplit = signatures.length === 0 || signatures.some(({ type }) => hasParts(type));
  const names = new Set(record.fields.map(({ name }) => name));
  const headerNames = new Set([...names].map((name) => name.toLowerCase()));
  const isField = (key: string, source: Named): boolean =>
    names.has(key) ||
    names.has(key.split(/[.[]/, 1)[0]) ||
    (source instanceof Entries && source.isHeaders && headerNames.has(key));
  return (source: Named, result: Indexed, conversion: Conversion): void => {
    for (const [key, raw] of namedParts(source, isSplit)) {
      if (isField(key, source) || conversion.issues.length >= ISSUE_LIMIT) continue;
      const type = signatures.find((signature) => coversKey(signature, key))?.type;
      const value = type && conversion.at(key, converterOf(type), raw);
      if (value !== undefined) assignKey(result, key, value);
      else if (!type && record.exactOf)
        conversion.at(key, () => conversion.refuse(node, raw, UNDECLARED), raw);
    }
  };
}

function instanceConverter(node: TypeNode, record: ClassRecord, convertFields: Converter): Converter {
  const make = instanceMaker(record);
  const fitsData = checkOf(dataNodeOf(record));
  return (raw, conversion) => {
    const constructor = classBoundAs(record.binding);
    if (
      isObject(raw) &&
      !(raw instanceof Entries) &&
      (constructor ? raw instanceof constructor : checkOf(node)(raw))
    ) {
      conversion.taken++;
      return raw;
    }
    const issuesBefore = conversion.issues.length;
    const fields = convertFields(raw, conversion);
    if (!isPlainObject(fields)) return fields;
    // Its constructor must not see bad data, and a check by `instanceof` would not notice any.
    if (!fitsData(fields)) {
      const checked = explainByClosures(dataNodeOf(record), fields).map((issue) =>
        issueFrom(issue.expected, conversion.path, issue),
      );
      conversion.issues.push(...merged(conversion.issues.splice(issuesBefore), checked));
      return fields;
    }
    const made = requireClass(node, record.binding);
    try {
      return make(fields, made);
    } catch (thrown) {
      return conversion.refuse(node, raw, { message: withoutInput(messageOf(thrown), raw) });
    }
  };
}

export function objectConverter(
  node: TypeNode,
  record: ObjectRecord | ClassRecord,
  converterOf: ConverterOf,
): Converter {
  const fields = dataFields(record)
    .filter(({ key }) => !key)
    .map((field) => planField(field, converterOf));
  const addOthers =
    record.indexSignatures || record.exactOf ? otherKeysConverter(node, record, converterOf) : undefined;
  const convert: Converter = (given, conversion) => {
    const source = single(given);
    if (!isNamed(source)) {
      if (isBlank(source)) return undefined;
      // It counts as input, so that an optional field is refused for it and not left out.
      conversion.taken++;
      return source;
    }
    const result: Indexed = {};
    let groups: Map<string, Entries> | undefined | null = null;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      let raw = valueAt(source, field.name, field.isInherited);
      if (raw === undefined && field.headerName) raw = valueAt(source, field.headerName);
      if (field.hasParts) {
        if (groups === null) groups = groupsOf(source);
        raw = withGroup(raw, groups?.get(field.name));
        if (field.isList && source instanceof Entries && source.isHeaders) raw = headerItems(field.name, raw);
      }
      const value = fieldValue(field, raw, conversion);
      if (value !== undefined || field.keepsUndefined) assignKey(result, field.name, value);
    }
    addOthers?.(source, result, conversion);
    return result;
  };
  return record.kind === "class" ? instanceConverter(node, record, convert) : convert;
}

/** `a=1&a[]=2` is one list. `a[b]=1&a.c=2` is one object, though Express's parser nests only the first. */
function withGroup(raw: unknown, group: Entries | undefined): unknown {
  if (!group || isBlank(raw)) return group ?? raw;
  if (isNamed(raw)) for (const key of keysOf(raw)) group.add(key, valueAt(raw, key));
  else for (const item of [raw].flat()) group.add("", item);
  return group;
}

/** `Headers` joins repeated values with commas. A cookie may hold commas of its own, and is kept apart. */
const headerItems = (name: string, raw: unknown): unknown =>
  typeof raw === "string" && name.toLowerCase() !== "set-cookie"
    ? raw.split(",").map((item) => item.trim())
    : raw;
