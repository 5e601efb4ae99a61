import { validate } from "../casting/casts.js";
import type { JsonForm } from "../json/json-types.js";
import { requireJsonForm } from "../json/forms/unsupported-parts.js";
import { readJson } from "../json/by-records/read.js";
import { nodeOfArgument, specialisedOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import { parserWith, schemaWith } from "./schema-with.js";
import type { Schema } from "./schema.js";

/** `validate<T>` as a Standard Schema, which also gives T's JSON Schema. */
export function schemaOf<T>(type?: TypeArgument<T>): Schema<T> {
  const node = nodeOfArgument(type, "schemaOf");
  const specialised = specialisedOf(type as Type);
  return (specialised.schema ??= schemaWith(node, (value) => validate(value, type))) as Schema<T>;
}

/** `parse<T>` as a Standard Schema, for JSON that a framework has already read: it revives, and drops undeclared keys. */
export function parserOf<T>(type?: TypeArgument<T>): Schema<T, JsonForm<T>> {
  const node = nodeOfArgument(type, "parserOf");
  requireJsonForm(node, "read");
  const specialised = specialisedOf(type as Type);
  return (specialised.parser ??= parserWith(node, (json) => readJson(json, node))) as Schema<T, JsonForm<T>>;
}
