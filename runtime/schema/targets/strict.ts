// The subset that language models' structured-output APIs take.

import type { Keywords } from "./convert.js";
import { withLoneReference } from "./draft-07.js";
import { distinctItems } from "./openapi-3.0.js";

/** Keywords that the subset lacks, and that only narrow or describe a value. The model reads them as text. */
const MOVED = /Length|m..Properties|unique|contains|allOf|default|examples|deprecated|Only/;
const KEPT_FORMATS = /^(date|time|duration|email|host|ip|uuid)/;

/** Every key is required, so null stands for an absent one. */
function orNull({ description, ...schema }: Keywords): Keywords {
  const members: Keywords[] = schema.anyOf ?? [schema];
  const anyOf = [...members.filter(({ type }) => type !== "null"), { type: "null" }];
  return { anyOf, ...(description && { description }) };
}

export function toStrict(source: Keywords, place: string): Keywords {
  const { oneOf, prefixItems, ...schema } = source;
  // A field of type `never` can only be absent.
  if (schema.not && !schema.not.type) return { type: "null" };
  const items = prefixItems ? distinctItems(source) : [];
  if (oneOf) schema.anyOf = oneOf;
  if (prefixItems) schema.items = items[0];
  const isOpen = schema.additionalProperties || schema.patternProperties;
  if (isOpen || items.length > 1 || !(schema.type ?? schema.anyOf ?? schema.$ref)) {
    const what = isOpen ? "a dictionary" : prefixItems ? "a mixed tuple or a Map" : "of no one shape";
    throw new TypeError(
      `typeglass: a strict schema cannot describe ${place}, which is ${what}. Use objects with fixed keys, or a list of them.`,
    );
  }
  for (const [key, value] of Object.entries(schema)) {
    if (!MOVED.test(key) && (key !== "format" || KEPT_FORMATS.test(value))) continue;
    schema.description = `${schema.description ?? ""}\n${key}: ${JSON.stringify(value)}`.trim();
    delete schema[key];
  }
  if (schema.type === "object") {
    const properties = (schema.properties ??= {});
    const keys = Object.keys(properties);
    for (const key of keys) if (!schema.required?.includes(key)) properties[key] = orNull(properties[key]);
    schema.required = keys;
    schema.additionalProperties = false;
  }
  return withLoneReference(schema, "anyOf");
}
