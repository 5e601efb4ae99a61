import type { TypeNode } from "../../runtime/format/records.js";
import { dialectOf } from "../../runtime/schema/dialects.js";
import { jsonSchemasOf } from "../../runtime/schema/json-schema.js";
import { markFor } from "./mark.js";

/** One document with a definition for each type, under its name. `source` is the file that they come from. */
export function schemaText(types: ReadonlyMap<string, TypeNode>, target: string, source: string): string {
  const dialect = dialectOf(target);
  const schemas = jsonSchemasOf(types, dialect);
  const document = dialect.isOpenApi
    ? { "x-generated": markFor(source), components: { schemas } }
    : { $schema: dialect.uri, $comment: markFor(source), [dialect.definitions]: schemas };
  return `${JSON.stringify(document, undefined, 2)}\n`;
}
