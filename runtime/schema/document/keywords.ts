// The keywords for one level of a type. `describe` gives the schema of anything below it.

import { keyOf } from "../../format/identity.js";
import { flatMembers } from "../../format/members.js";
import type {
  FieldRecord,
  IndexSignatureRecord,
  ObjectRecord,
  TupleRecord,
  TypeNode,
  TypeRecord,
} from "../../format/records.js";
import type { FilledField } from "../../json/forms/defaults.js";
import { jsonRecordOf } from "../../json/forms/json-form.js";
import { rangeOf } from "../../model/kind-test.js";
import { isTop, type KindIn } from "../../model/kinds.js";
import { guardOf, indexesStrings } from "../../model/objects.js";
import { classPartOf } from "../../model/stored-as.js";
import { boundsOf } from "../../model/tuples.js";
import { annotated, annotatedField } from "./annotations.js";
import { anyOf, choiceOf, withConstraint } from "./combine.js";
import { NUMERIC_KEY, templatePattern } from "./patterns.js";
import { unionKeywords } from "./unions.js";
import { isRequired, type Side } from "./variants.js";
import type { JsonSchema } from "../schema.js";

export interface Writing {
  readonly side: Side;
  /** A type that is only ever sent an object, though TypeScript would let a list or a string fit it. */
  readonly onlyObject?: TypeNode;
  describe(node: TypeNode): JsonSchema;
}

/** No dialect can count from the end, so `[...A[], B]` is spelled out for each count of A up to this one. */
const MOST_SPELLED_ITEMS = 4;

function tupleKeywords(record: TupleRecord, { describe }: Writing): JsonSchema {
  const { least, most, rest } = boundsOf(record);
  const items = record.elements.map(({ type }) => describe(type));
  const bounds = { ...(least > 0 && { minItems: least }), ...(rest < 0 && { maxItems: most }) };
  const listOf = (
    leading: readonly JsonSchema[],
    others: JsonSchema | false,
    more: JsonSchema,
  ): JsonSchema =>
    leading.length > 0
      ? { type: "array", prefixItems: leading, items: others, ...more }
      : { type: "array", items: others || { not: {} }, ...more };
  if (rest < 0) return listOf(items, false, bounds);
  const [before, after] = [items.slice(0, rest), items.slice(rest + 1)];
  if (after.length === 0) return listOf(before, items[rest], bounds);
  const short = Array.from({ length: MOST_SPELLED_ITEMS + 1 }, (_, count) => {
    const all = [...before, ...Array<JsonSchema>(count).fill(items[rest]), ...after];
    return listOf(all, false, { minItems: all.length, maxItems: all.length });
  });
  const long = { minItems: least + MOST_SPELLED_ITEMS + 1, contains: after[after.length - 1] };
  return { anyOf: [...short, listOf(before, anyOf(items.slice(rest)), long)] };
}

const keyPattern = ({ key: { record } }: IndexSignatureRecord): string | undefined =>
  record.kind === "template"
    ? templatePattern(record.pattern)
    : record.kind === "number"
      ? NUMERIC_KEY
      : undefined;

/** True only where it is evident. */
function isWithin(inner: TypeNode, outer: TypeNode): boolean {
  const keys = new Set(flatMembers(outer, true).map(keyOf));
  return isTop(outer.record) || flatMembers(inner, true).every((each) => keys.has(keyOf(each)));
}

/** The tags on keys. No keyword can give the bounds of a number key. */
function keyKeywords({ fields, indexSignatures = [] }: ObjectRecord, { describe }: Writing): JsonSchema {
  const tagged = indexSignatures.filter(({ key }) => key.record.constraints && key.record.kind !== "number");
  if (tagged.length === 0) return {};
  const schemas = tagged.map((signature) => {
    const pattern = keyPattern(signature);
    const exempt = [
      ...(fields.length > 0 ? [{ enum: fields.map(({ name }) => name) }] : []),
      ...(pattern ? [{ not: { type: "string", pattern } }] : []),
    ];
    return exempt.length > 0 ? { anyOf: [...exempt, describe(signature.key)] } : describe(signature.key);
  });
  return { propertyNames: schemas.length > 1 ? { allOf: schemas } : schemas[0] };
}

function propertyKeywords(record: ObjectRecord, writing: Writing): JsonSchema {
  const { side, describe } = writing;
  const signatures = record.indexSignatures ?? [];
  const wide = signatures.find((each) => !keyPattern(each))?.type;
  const narrow = signatures.filter(keyPattern);
  // JSON Schema exempts a key that has a schema of its own from `additionalProperties`. TypeScript does not.
  const under = (type: TypeNode): JsonSchema =>
    wide && !isWithin(type, wide) ? { allOf: [describe(type), describe(wide)] } : describe(type);
  // `Record<string, Address>` shares its definition with `Record<string, string>`, so it is written in place.
  const valueOf = ({ type, notes }: FieldRecord): JsonSchema =>
    notes?.items && !wide && type.record.declaration?.package === ""
      ? keywordsFor(type, writing)
      : under(type);
  const properties = record.fields.map((field) => [field.name, annotatedField(valueOf(field), field)]);
  const required = record.fields.filter((field) => isRequired(field, side)).map(({ name }) => name);
  const patterns = narrow.map((each) => [keyPattern(each), under(each.type)]);
  return {
    ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
    ...(required.length > 0 && { required }),
    ...keyKeywords(record, writing),
    ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
    ...(wide ? { additionalProperties: describe(wide) } : record.exactOf && { additionalProperties: false }),
  };
}

/** TypeScript lets a few object types take more than objects. */
function objectKeywords(node: TypeNode, record: ObjectRecord, writing: Writing): JsonSchema {
  const { describe } = writing;
  const object = { type: "object", ...propertyKeywords(record, writing) };
  if (node === writing.onlyObject || node.record.kind !== "object" || classPartOf(node.record)) return object;
  const guard = guardOf(node.record);
  const { fields, indexSignatures = [], exactOf } = record;
  if (guard === "present" && fields.length === 0) {
    if (!exactOf) return { not: { type: "null" } };
    const empty = [
      { type: "array", items: {}, maxItems: 0 },
      { type: "string", maxLength: 0 },
    ];
    return { anyOf: [object, ...empty, { type: "number" }, { type: "boolean" }] };
  }
  const isMetByList = fields.every(({ name, optional, type, fills }: FilledField) =>
    name === "length"
      ? flatMembers(type).some((each) => keyOf(each) === keyOf({ record: { kind: "number" } }))
      : optional && !fills,
  );
  if (!isMetByList || guard === "weak" || guard === "plain" || (exactOf && guard === "present"))
    return object;
  const list = { type: "array", items: guard === "indexable" ? describe(indexSignatures[0].type) : {} };
  const takesStrings = guard === "present" || (guard === "indexable" && indexesStrings(record));
  return { anyOf: [object, list, ...(takesStrings ? [{ type: "string" }] : [])] };
}

function kindKeywords(node: TypeNode, record: TypeRecord, writing: Writing): JsonSchema {
  const { describe } = writing;
  switch (record.kind) {
    case "never":
      return { not: {} };
    case "null":
      return { type: "null" };
    case "string":
    case "boolean":
      return { type: record.kind };
    case "number": {
      if (!record.size || record.size[0] === "f") return { type: "number" };
      const [minimum, end] = rangeOf(record.size);
      return { type: "integer", minimum, maximum: end - 1 };
    }
    case "nonPrimitive":
      return { anyOf: [{ type: "object" }, { type: "array", items: {} }] };
    case "literal":
      return Math.abs(Number(record.value)) === Infinity && typeof record.value === "number"
        ? { not: {} }
        : choiceOf([record.value]);
    case "template":
      return { type: "string", pattern: templatePattern(record.pattern) };
    case "array":
      return { type: "array", items: describe(record.element) };
    case "tuple":
      return tupleKeywords(record, writing);
    case "object":
      return objectKeywords(node, record, writing);
    case "union":
    case "enum":
      return unionKeywords(record.members, writing);
    case "intersection":
      return { allOf: record.members.map(describe) };
    default:
      // What is left is either anything at all, or has been mapped to its JSON form.
      record.kind satisfies
        | KindIn<"top" | "collection" | "placeholder">
        | "void"
        | "undefined"
        | "bigint"
        | "symbol"
        | "uniqueSymbol"
        | "builtin"
        | "function"
        | "class";
      return {};
  }
}

/** OpenAPI 3.0 can hold only one bound at each end, so the looser of an inclusive and an exclusive one is dropped. */
function withTighterBounds(schema: JsonSchema): JsonSchema {
  const bounds = schema as Record<string, number>;
  if ("minimum" in bounds && "exclusiveMinimum" in bounds)
    delete bounds[bounds.minimum > bounds.exclusiveMinimum ? "exclusiveMinimum" : "minimum"];
  if ("maximum" in bounds && "exclusiveMaximum" in bounds)
    delete bounds[bounds.maximum < bounds.exclusiveMaximum ? "exclusiveMaximum" : "maximum"];
  return schema;
}

export function keywordsFor(node: TypeNode, writing: Writing): JsonSchema {
  const record = jsonRecordOf(node);
  let schema = kindKeywords(node, record, writing);
  for (const { name, limit } of record.constraints ?? []) {
    if (name === "integer") schema.type = "integer";
    else schema = withConstraint(schema, name, limit);
  }
  return annotated(withTighterBounds(schema), record, node);
}
