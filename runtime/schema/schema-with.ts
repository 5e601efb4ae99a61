import type { Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { jsonSchemaOf } from "./json-schema.js";
import type { JsonSchemaOptions, Schema } from "./schema.js";

/** Also what `schemaOf` becomes when the type is known at build time. */
export function schemaWith<Output, Input>(
  node: TypeNode,
  validate: (value: unknown) => Validation<Output>,
): Schema<Output, Input> {
  const describe = (options?: JsonSchemaOptions) =>
    jsonSchemaOf(node, options?.target, options?.libraryOptions?.components);
  const jsonSchema = { input: describe, output: describe };
  return { "~standard": { version: 1, vendor: "typeglass", validate, jsonSchema } };
}
