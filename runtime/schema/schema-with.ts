import type { Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { documentOf } from "./document/document.js";
import type { Side } from "./document/variants.js";
import type { JsonSchema, JsonSchemaOptions, Schema } from "./schema.js";
import { convertDocument } from "./targets/convert.js";

/** Also what `schemaOf` becomes when the type is known at build time. */
export function schemaWith<Output, Input>(
  node: TypeNode,
  validate: (value: unknown) => Validation<Output>,
): Schema<Output, Input> {
  const describe = (side: Side) => (options?: JsonSchemaOptions) =>
    convertDocument(
      documentOf(node, side),
      options?.target,
      options?.libraryOptions?.components as JsonSchema,
    );
  const jsonSchema = { input: describe("input"), output: describe("output") };
  return { "~standard": { version: 1, vendor: "typeglass", validate, jsonSchema } };
}
