// A small type's JSON Schema is made by the build, since the finished document is far smaller than its generator.

import { reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { dataTypesOf } from "../../runtime/model/data-types.js";
import { documentOf } from "../../runtime/schema/document/document.js";
import type { Side } from "../../runtime/schema/document/variants.js";
import type { JsonSchema } from "../../runtime/schema/schema.js";
import { defineFunction, type Definition } from "../definition.js";
import { dataLiteral, propertyKey, quote } from "../quote.js";

/** Each document lists all its definitions, while schemas share their records. So large types keep those. */
const MOST_DOCUMENTED_TYPES = 400;

/** A longer definition is a function, so that the schemas of a bundle share it. */
const LONGEST_COPIED_DEFINITION = 300;

const giving = (text: string): string => `() {\n  return ${text};\n}`;

function documentDefinition(node: TypeNode, side: Side): Definition {
  let document: JsonSchema;
  try {
    document = documentOf(node, side);
  } catch (error) {
    // A type with no JSON form can still be checked. Only asking for its JSON Schema fails.
    if (!(error instanceof TypeError) || !error.message.startsWith("typeglass:")) throw error;
    return defineFunction("document", () => `() {\n  throw new TypeError(${quote(error.message)});\n}`);
  }
  const { $defs, ...root } = document;
  if (!$defs) return defineFunction("document", () => giving(dataLiteral(root)));
  return defineFunction("document", (use) => {
    const entries = Object.entries($defs).map(([name, schema]) => {
      const text = dataLiteral(schema);
      const isLong = text.length > LONGEST_COPIED_DEFINITION;
      const shared = isLong && { ...defineFunction("definition", () => giving(text)), shared: true };
      return `${propertyKey(name)}: ${shared ? `${use(shared)}()` : text}`;
    });
    return giving(`{ ...${dataLiteral(root)}, $defs: { ${entries.join(", ")} } }`);
  });
}

/** The arguments of `schemaFrom` that follow its first. Undefined for a type that is too large. */
export function documentDefinitions(node: TypeNode): Definition[] | undefined {
  if (reachableFrom([node], dataTypesOf).size > MOST_DOCUMENTED_TYPES) return undefined;
  const [input, output] = [documentDefinition(node, "input"), documentDefinition(node, "output")];
  return input.name === output.name ? [input] : [input, output];
}
