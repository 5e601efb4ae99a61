import type { Refiner } from "../casting/goals.js";
import type { Validation } from "../casting/issue.js";
import type { Test } from "../casting/kind-test.js";
import { validateWith } from "../casting/specialised.js";
import type { TypeNode } from "../format/records.js";
import { jsonSchemaOf } from "./json-schema.js";
import type { JsonSchemaOptions, Schema } from "./schema.js";

export function createSchema<Output, Input>(
  node: TypeNode,
  validate: (value: unknown) => Validation<Output>,
): Schema<Output, Input> {
  const describe = (options?: JsonSchemaOptions) =>
    jsonSchemaOf(node, options?.target, options?.libraryOptions?.components);
  const jsonSchema = { input: describe, output: describe };
  return { "~standard": { version: 1, vendor: "typeglass", validate, jsonSchema } };
}

/** What `schemaOf` becomes when the type is known at build time. */
export function schemaWith<T>(check: Test, node: TypeNode, refine?: Refiner): Schema<T> {
  return createSchema(node, (value) => validateWith(value, check, node, refine));
}
