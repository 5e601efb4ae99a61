// An object is made of its declared fields, each from what the source holds under its name.

import type { Test } from "../../model/kind-test.js";
import { isInherited } from "../../model/objects.js";
import { assignKey } from "../../model/own-keys.js";
import { type Indexed, isObject, isPlainObject } from "../../model/value-tests.js";
import { type Conversion, type Converter, single } from "../conversion.js";
import {
  Entries,
  groupsOf,
  hasStepAt,
  isBlank,
  isNamed,
  joinedWith,
  type Named,
  valueAt,
  valuesOf,
} from "../sources.js";

export interface FieldOptions<Convert = Converter, Check = Test> {
  readonly name: string;
  readonly convert: Convert;
  /** The JSON that stands for the field when nothing was sent for it. */
  readonly absent?: string;
  /** A blank string or a group of blank inputs counts as nothing. */
  readonly mayBeLeftOut?: boolean;
  /** Keys may go on below the field, as in `a.b`. */
  readonly hasParts?: boolean;
  /** For a field that has parts and may be left out. */
  readonly fits?: Check;
  readonly isList?: boolean;
  readonly takesNull?: boolean;
  /** The key is there even when its value is undefined. */
  readonly keepsUndefined?: boolean;
}

/**
 * Emitted code that makes the object. It names each key, which engines read and write far quicker than one in a
 * variable. It asks `fieldAt` for each field that a converter's short cut does not settle.
 */
export type Assembler = (source: Indexed, fieldAt: (index: number) => unknown) => Indexed;

export interface ObjectOptions<Convert = Converter, Check = Test> {
  readonly fields: readonly FieldOptions<Convert, Check>[];
  readonly assemble?: Assembler;
}

/** Adds to the result what the source holds besides its fields. */
export type OtherKeys = (source: Named, result: Indexed, conversion: Conversion) => void;

/** Every field gets the same keys in the same order, which keeps reading them fast. */
const prepared = (field: FieldOptions) => ({
  name: field.name,
  convert: field.convert,
  absent: field.absent,
  absentValue: field.absent && (JSON.parse(field.absent) as unknown),
  mayBeLeftOut: field.mayBeLeftOut === true,
  hasParts: field.hasParts === true,
  fits: field.fits,
  isList: field.isList === true,
  takesNull: field.takesNull === true,
  keepsUndefined: field.keepsUndefined === true,
  isInherited: isInherited(field.name),
  // Node and its frameworks hand over headers in lower case.
  headerName: /^[A-Z]+[a-z]+$|-/.test(field.name) ? field.name.toLowerCase() : undefined,
});

type Field = ReturnType<typeof prepared>;

function absentValue({ name, convert, absent, absentValue: json }: Field, conversion: Conversion): unknown {
  if (!absent) return undefined;
  const { taken } = conversion;
  // Parsed anew each time, so that no two values share a default.
  const value = conversion.at(name, convert, isObject(json) ? JSON.parse(absent) : json);
  conversion.taken = taken;
  return value;
}

/**
 * For input of which nothing was taken. Form libraries and Express hand over a group of blank inputs as an object of
 * empty strings. An object that is empty, or has the field's type as it is, was meant as a value.
 */
function isBlankGroup({ fits }: Field, raw: unknown): boolean {
  if (raw instanceof Entries || !isObject(raw)) return true;
  return isPlainObject(raw) && Object.values(raw).includes("") && !fits?.(raw);
}

function fieldValue(field: Field, raw: unknown, conversion: Conversion): unknown {
  if (raw === undefined || (raw === null && !field.takesNull)) return absentValue(field, conversion);
  const takenBefore = conversion.taken;
  const issuesBefore = conversion.issues.length;
  const value = conversion.at(field.name, field.convert, raw);
  if (value === undefined) return absentValue(field, conversion);
  if (!field.mayBeLeftOut || conversion.issues.length > issuesBefore) return value;
  const isEmpty = value === "" || (conversion.taken === takenBefore && isBlankGroup(field, raw));
  return isEmpty ? absentValue(field, conversion) : value;
}

/** For a type that arrives at run time. */
const assemblerFor =
  (fields: readonly Field[]): Assembler =>
  (source, fieldAt) => {
    const result: Indexed = {};
    for (let i = 0; i < fields.length; i++) {
      const { name, convert, keepsUndefined } = fields[i];
      const value = convert.quick?.(source[name]) ?? fieldAt(i);
      if (value !== undefined || keepsUndefined) assignKey(result, name, value);
    }
    return result;
  };

/** Most sources have no key such as `tags[]`, and this tells so without reading each key through. */
function mayHaveGroups(values: Indexed, nameLengths: readonly number[]): boolean {
  for (const length of nameLengths) for (const key in values) if (hasStepAt(key, length)) return true;
  return false;
}

/** For what is easily passed in place of a source. If every field is optional, the check alone would accept it. */
const REMEDIES = /* @__PURE__ */ new Map<unknown, string>([
  ["Promise", "A promise has no fields to read. Await it"],
  ["URL", "A URL has no fields to read. Pass its searchParams"],
  ["Request", "A request has no fields to read. Pass its headers, or await its formData()"],
  ["Map", "A Map has no fields to read. Pass Object.fromEntries of it"],
]);

export function objectConverter(options: ObjectOptions, addOthers?: OtherKeys): Converter {
  const fields = options.fields.map(prepared);
  const assemble = options.assemble ?? assemblerFor(fields);
  const groupNameLengths = [
    ...new Set(fields.flatMap(({ name, hasParts }) => (hasParts ? name.length : []))),
  ];
  return (given, conversion) => {
    const source = single(given);
    if (!isNamed(source)) {
      if (isBlank(source)) return undefined;
      // It counts as input, so that an optional field is refused for it and not left out.
      conversion.taken++;
      const remedy = conversion.path.length === 0 && REMEDIES.get((source as Indexed)?.[Symbol.toStringTag]);
      return remedy ? conversion.refuse("object", source, { message: remedy }) : source;
    }
    const values = valuesOf(source);
    const groups = mayHaveGroups(values, groupNameLengths) ? groupsOf(source) : undefined;
    // A short cut takes one piece of input, so each field counts for one unless it is asked for.
    conversion.taken += fields.length;
    const result = assemble(values, (index) => {
      const field = fields[index];
      conversion.taken--;
      let raw = valueAt(source, field.name, field.isInherited);
      if (raw === undefined && field.headerName) raw = valueAt(source, field.headerName);
      const group = field.hasParts && groups?.get(field.name);
      if (group) raw = joinedWith(group, raw);
      if (field.isList && source instanceof Entries && source.isHeaders) raw = headerItems(field.name, raw);
      return fieldValue(field, raw, conversion);
    });
    addOthers?.(source, result, conversion);
    return result;
  };
}

/** `Headers` joins repeated values with commas. A cookie may hold commas of its own, and is kept apart. */
const headerItems = (name: string, raw: unknown): unknown =>
  typeof raw === "string" && name.toLowerCase() !== "set-cookie"
    ? raw.split(",").map((item) => item.trim())
    : raw;
