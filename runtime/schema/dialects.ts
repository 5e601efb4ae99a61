// Everything in which the three targets differ.

import type { JsonSchema } from "./schema.js";

const JSON_SCHEMA_TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

export interface Dialect {
  readonly uri?: string;
  /** The keyword under which a schema that stands alone keeps its named parts. */
  readonly definitions: string;
  /** Older dialects ignore whatever stands beside a `$ref`. */
  readonly allowsReferenceSiblings: boolean;
  /** OpenAPI 3.0 has no null type, no `const`, no tuples and no `patternProperties`, and its bounds take a flag. */
  readonly isOpenApi: boolean;
  /** The keywords for a tuple's leading items and for the rest. */
  readonly tuple?: readonly [string, string];
}

export function dialectOf(target: unknown): Dialect {
  switch (target) {
    case "draft-2020-12":
      return {
        uri: "https://json-schema.org/draft/2020-12/schema",
        definitions: "$defs",
        allowsReferenceSiblings: true,
        isOpenApi: false,
        tuple: ["prefixItems", "items"],
      };
    case "draft-07":
      return {
        uri: "http://json-schema.org/draft-07/schema#",
        definitions: "definitions",
        allowsReferenceSiblings: false,
        isOpenApi: false,
        tuple: ["items", "additionalItems"],
      };
    case "openapi-3.0":
      return { definitions: "definitions", allowsReferenceSiblings: false, isOpenApi: true };
    default:
      throw new TypeError(
        `typeglass: the JSON Schema target ${JSON.stringify(target)} is not supported. Use one of ${JSON_SCHEMA_TARGETS.join(", ")}.`,
      );
  }
}

export const nullSchema = ({ isOpenApi }: Dialect): JsonSchema =>
  isOpenApi ? { type: "string", nullable: true, enum: [null] } : { type: "null" };

/** Adds keywords to a schema. Those that would replace one of its own, or be ignored, go through `allOf`. */
export function withKeywords(schema: JsonSchema, more: JsonSchema, dialect: Dialect): JsonSchema {
  if (Object.keys(more).length === 0) return schema;
  if (schema.$ref && !dialect.allowsReferenceSiblings) return { allOf: [schema], ...more };
  if (!Object.keys(more).some((keyword) => keyword !== "description" && keyword in schema))
    return { ...schema, ...more };
  return { ...schema, allOf: [...((schema.allOf ?? []) as JsonSchema[]), { type: schema.type, ...more }] };
}
