// Schemas that make their documents from records, when they are asked for one.

import type { Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { withDefaults } from "../json/forms/defaults.js";
import { documentOf } from "./document/document.js";
import { schemaFrom } from "./schema-from.js";
import type { Schema } from "./schema.js";

export const schemaWith = <Output, Input>(
  node: TypeNode,
  validate: (value: unknown) => Validation<Output>,
): Schema<Output, Input> =>
  schemaFrom(
    validate,
    () => documentOf(node, "input"),
    () => documentOf(node, "output"),
  );

/** A parser's input may leave out the fields that it gives their defaults. */
export const parserWith = <Output, Input>(
  node: TypeNode,
  read: (json: unknown) => Validation<Output>,
): Schema<Output, Input> =>
  schemaFrom(
    read,
    () => documentOf(withDefaults(node), "input"),
    () => documentOf(withDefaults(node), "output"),
  );
