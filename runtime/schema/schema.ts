// These follow version 1 of Standard Schema and Standard JSON Schema (https://standardschema.dev), whose
// specification asks libraries to declare the interfaces themselves.

import type { Issue, Validation } from "../casting/issue.js";

export type JsonSchema = Record<string, unknown>;

export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | "openapi-3.0" | "openapi-3.1" | "strict" | (string & {});
  readonly libraryOptions?:
    | {
        /** The `components.schemas` of an OpenAPI document. Named types are added to it and referred to there. */
        readonly components?: Record<string, JsonSchema>;
      }
    | Record<string, unknown>
    | undefined;
}

/** A Standard Schema that is also a Standard JSON Schema. `Input` is what may be sent to it. */
export interface Schema<Output, Input = Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "typeglass";
    /** For inference only; never set. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    /** A call takes the first signature. A library infers from the last, whose failure adds no `undefined` to T. */
    readonly validate: {
      (value: unknown): Validation<Output>;
      (
        value: unknown,
      ): { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    };
    /** Both describe the type's JSON form, and throw if it has none. */
    readonly jsonSchema: {
      readonly input: (options: JsonSchemaOptions) => JsonSchema;
      readonly output: (options: JsonSchemaOptions) => JsonSchema;
    };
  };
}
