import type { Validation } from "../casting/issue.js";
import type { JsonSchema, JsonSchemaOptions, Schema } from "./schema.js";
import { convertDocument } from "./targets/convert.js";

/** `input` and `output` give what `documentOf` does. For a small type the build has run that already. */
export function schemaFrom<Output, Input>(
  validate: (value: unknown) => Validation<Output>,
  input: () => JsonSchema,
  output = input,
): Schema<Output, Input> {
  const describe = (document: () => JsonSchema) => (options?: JsonSchemaOptions) =>
    convertDocument(document(), options?.target, options?.libraryOptions?.components as JsonSchema);
  const jsonSchema = { input: describe(input), output: describe(output) };
  return { "~standard": { version: 1, vendor: "typeglass", validate, jsonSchema } };
}
