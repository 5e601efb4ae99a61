import type { TypeNode } from "../../runtime/format/records.js";
import { documentOfAll } from "../../runtime/schema/document/document.js";
import { convertDocument } from "../../runtime/schema/targets/convert.js";
import { markFor } from "./mark.js";

/** One document with a definition for each type, under its name. `source` is the file that they come from. */
export function schemaText(types: ReadonlyMap<string, TypeNode>, target: string, source: string): string {
  const schemas = target.startsWith("openapi") ? {} : undefined;
  const { $schema, anyOf: _all, ...definitions } = convertDocument(documentOfAll(types), target, schemas);
  const document = schemas
    ? { "x-generated": markFor(source), components: { schemas } }
    : { $schema, $comment: markFor(source), ...definitions };
  return `${JSON.stringify(document, undefined, 2)}\n`;
}
