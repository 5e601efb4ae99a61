import type { Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { filledNode } from "../json/defaults.js";
import { schemaWith } from "../schema/schema-with.js";
import type { Schema } from "../schema/schema.js";

/** Also what `coercerOf` becomes when the type is known at build time. Its JSON Schema knows that every default applies. */
export const coercerWith = <Output, Input>(
  node: TypeNode,
  coerceSource: (source: unknown) => Validation<Output>,
): Schema<Output, Input> => schemaWith(filledNode(node), coerceSource);
