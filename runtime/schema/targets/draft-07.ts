import type { Keywords } from "./convert.js";

/** Before 2019, whatever stands beside a `$ref` is ignored. */
export function withLoneReference(schema: Keywords, wrapper = "allOf"): Keywords {
  const { $ref, ...beside } = schema;
  return $ref && Object.keys(beside).length > 0 ? { [wrapper]: [{ $ref }], ...beside } : schema;
}

export function toDraft07(schema: Keywords): Keywords {
  const { prefixItems, ...others } = schema;
  return prefixItems
    ? { ...others, items: prefixItems, additionalItems: schema.items }
    : withLoneReference(schema);
}
