import type { Keywords } from "./convert.js";
import { withLoneReference } from "./draft-07.js";

/** The different schemas that a tuple's items have. */
export const distinctItems = ({ prefixItems, items }: Keywords): Keywords[] => [
  ...new Map<string, Keywords>(
    prefixItems.concat(items || []).map((each: Keywords) => [JSON.stringify(each), each]),
  ).values(),
];

const isNull = (schema: Keywords): boolean => schema.enum?.[0] === null;

/** What OpenAPI 3.0 cannot say is left out, so the schema accepts more than the type, and never less. */
export function toOpenApi30(source: Keywords): Keywords {
  const {
    const: only,
    examples,
    prefixItems,
    patternProperties,
    propertyNames: _keys,
    contains: _last,
    ...schema
  } = source;
  if (only !== undefined) schema.enum = [only];
  if (examples) schema.example = examples[0];
  if (patternProperties && !schema.additionalProperties) delete schema.additionalProperties;
  if (prefixItems) {
    const items = distinctItems(source);
    schema.items = items.length > 1 ? { anyOf: items } : items[0];
  }
  for (const [bound, exclusive] of [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ]) {
    // The generator keeps only the tighter of the two.
    if (exclusive in schema) [schema[bound], schema[exclusive]] = [schema[exclusive], true];
  }
  if (schema.type === "null") return { ...schema, type: "string", nullable: true, enum: [null] };

  // `nullable` counts only beside a `type`, and an `enum` must still list null.
  const { anyOf, ...beside } = schema;
  const other = anyOf?.length === 2 && anyOf.some(isNull) && anyOf.find((each: Keywords) => !isNull(each));
  if (!other?.type || other.allOf) return withLoneReference(schema);
  if (!other.nullable) other.enum?.push(null);
  return { ...other, nullable: true, ...beside };
}
