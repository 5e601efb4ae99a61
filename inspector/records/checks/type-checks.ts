// The records of a `types` section, as runtime/format/records.ts declares them.

import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { Constraint, ConstraintName } from "../../../runtime/format/constraints.js";
import type * as records from "../../../runtime/format/records.js";
import { PRIMITIVE_KINDS } from "../../../runtime/format/records.js";
import { boolean, type Check, count, flag, isRecord, list, object, oneOf, optional } from "./checks.js";
import { type Properties, reference, refuse, text, where } from "./checks.js";

const DEEPEST_PATTERN = 64;

const maybeText = optional(text);
const references = list(reference);

export const availability = optional(
  list(
    object<AvailabilityRecord>({
      domain: text,
      introduced: maybeText,
      deprecated: optional((stored, resolve) => stored === true || text(stored, resolve)),
      obsoleted: maybeText,
      unavailable: flag,
      renamed: maybeText,
      message: maybeText,
      fixed: optional((stored, resolve) => (typeof stored === "string" ? stored : boolean(stored, resolve))),
    }),
  ),
);

/** The inspector does not show descriptive tags, so it does not read them. */
const notes = (): undefined => undefined;

const annotations: Properties<records.Annotations> = {
  notes,
  formerly: optional(list(text)),
  fallback: maybeText,
  doc: maybeText,
  availability,
  setterAvailability: availability,
  aliases: optional(list(object<records.AliasRecord>({ name: text, availability }))),
};

const constraint = object<Constraint>({
  // Constraints are only shown and compared, so one that a later version adds does no harm.
  name: text as Check<ConstraintName>,
  limit: (stored, resolve) =>
    stored === true || typeof stored === "number" ? stored : text(stored, resolve),
  message: maybeText,
});

const common = {
  ...annotations,
  declaration: optional(
    object<records.Declaration>({
      package: text,
      file: text,
      path: where(list(text), (path) => path.length > 0, "is empty"),
    }),
  ),
  typeArguments: optional(references),
  shape: maybeText,
  annotationsHash: maybeText,
  exactOf: optional(reference),
  refines: optional(reference),
  constraints: optional(list(constraint)),
  coding: optional(object<NonNullable<records.TypeRecord["coding"]>>({ protocol: reference, binding: text })),
  isProtocol: flag,
  typeParameters: optional(list(text)),
  parents: optional(list(object<{ protocol: records.TypeNode }>({ protocol: reference }))),
};

const literalValue: Check<records.LiteralValue> = (stored) => {
  if (typeof stored === "string" || typeof stored === "number" || typeof stored === "boolean") return stored;
  const spelled: unknown = Array.isArray(stored) ? stored[0] : undefined;
  if (spelled === "Infinity" || spelled === "-Infinity") return Number(spelled);
  return typeof spelled === "string" && /^-?\d{1,10000}$/.test(spelled)
    ? BigInt(spelled)
    : refuse("is not a literal");
};

const patternAt =
  (depth: number): Check<records.StringPattern> =>
  (stored, resolve) => {
    if (depth > DEEPEST_PATTERN) refuse("is nested too deeply");
    if (!isRecord(stored)) return oneOf("string", "number", "bigint")(stored, resolve);
    const inner = patternAt(depth + 1);
    if ("casing" in stored) {
      const casing = oneOf("Uppercase", "Lowercase", "Capitalize", "Uncapitalize");
      return object<Extract<records.StringPattern, { casing: string }>>({ casing, of: inner })(
        stored,
        resolve,
      );
    }
    return where(
      object<Extract<records.StringPattern, { holes: unknown }>>({ texts: list(text), holes: list(inner) }),
      ({ texts, holes }) => holes.length > 0 && texts.length === holes.length + 1,
      "has holes that do not match its texts",
    )(stored, resolve);
  };

const fields = list(
  object<records.FieldRecord>({
    ...annotations,
    name: text,
    type: reference,
    key: optional(reference),
    optional: flag,
    exactOptional: flag,
    readonly: flag,
    default: maybeText,
    defaultIsProse: flag,
    method: flag,
    accessor: flag,
    visibility: optional(oneOf("private", "protected")),
  }),
);

const fielded = {
  ...common,
  fields,
  indexSignatures: optional(
    list(object<records.IndexSignatureRecord>({ key: reference, type: reference, readonly: flag })),
  ),
};

const element = { type: reference, optional: flag, rest: flag };

const signatures = list(
  object<records.SignatureRecord>({
    ...annotations,
    parameters: list(object<records.ParameterRecord>({ ...element, name: text, property: flag, notes })),
    returns: reference,
    throws: optional(list(reference)),
    typeParameters: optional(list(text)),
    async: flag,
    construct: flag,
    visibility: optional(oneOf("private", "protected")),
  }),
);

const primitive = object<records.PrimitiveRecord>({
  ...common,
  kind: oneOf(...PRIMITIVE_KINDS),
  size: optional(oneOf("u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u64", "i64")),
});

const union = object<records.UnionRecord>({ ...common, kind: oneOf("union", "enum"), members: references });

const BY_KIND: Record<Exclude<records.TypeKind, records.PrimitiveKind>, Check<records.TypeRecord>> = {
  literal: object<records.LiteralRecord>({ ...common, kind: oneOf("literal"), value: literalValue }),
  uniqueSymbol: object<records.UniqueSymbolRecord>({
    ...common,
    kind: oneOf("uniqueSymbol"),
    wellKnown: maybeText,
    binding: maybeText,
  }),
  template: object<records.TemplateRecord>({ ...common, kind: oneOf("template"), pattern: patternAt(0) }),
  array: object<records.ArrayRecord>({
    ...common,
    kind: oneOf("array"),
    element: reference,
    binding: maybeText,
    readonly: flag,
  }),
  set: object<records.SetRecord>({ ...common, kind: oneOf("set"), element: reference, readonly: flag }),
  map: object<records.MapRecord>({
    ...common,
    kind: oneOf("map"),
    key: reference,
    element: reference,
    readonly: flag,
  }),
  tuple: object<records.TupleRecord>({
    ...common,
    kind: oneOf("tuple"),
    elements: list(object<records.TupleElement>({ ...element, name: maybeText, exactOptional: flag })),
    readonly: flag,
  }),
  object: object<records.ObjectRecord>({ ...fielded, kind: oneOf("object"), members: optional(references) }),
  class: object<records.ClassRecord>({
    ...fielded,
    kind: oneOf("class"),
    binding: text,
    nominal: flag,
    hasPrivateNames: flag,
    hiddenFields: optional(list(text)),
    autoAccessors: optional(list(text)),
    ambient: flag,
    abstract: flag,
    superclass: optional(reference),
    constructors: optional(signatures),
    statics: optional(fields),
  }),
  union,
  enum: union,
  intersection: object<records.IntersectionRecord>({
    ...common,
    kind: oneOf("intersection"),
    members: references,
  }),
  builtin: object<records.BuiltinRecord>({ ...common, kind: oneOf("builtin"), global: text }),
  function: object<records.FunctionRecord>({ ...common, kind: oneOf("function"), signatures }),
  parameter: object<records.TypeParameterRecord>({
    ...common,
    kind: oneOf("parameter"),
    name: text,
    depth: count,
    index: count,
    local: flag,
  }),
  opaque: object<records.OpaqueRecord>({ ...common, kind: oneOf("opaque"), text }),
};

export const typeRecord: Check<records.TypeRecord> = (stored, resolve) => {
  const kind = isRecord(stored) ? stored.kind : undefined;
  const isCompound = typeof kind === "string" && Object.hasOwn(BY_KIND, kind);
  const record = (isCompound ? BY_KIND[kind as keyof typeof BY_KIND] : primitive)(stored, resolve);
  return record.refines && !record.constraints ? refuse("refines a type with no constraints") : record;
};
