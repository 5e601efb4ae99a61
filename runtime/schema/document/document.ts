// From records to a document: JSON Schema 2020-12 with every named type under `$defs`. It is plain JSON and depends
// on the records alone, so the build can make it. `convertDocument` gives it the form that a target wants.

import type { Notes } from "../../format/notes.js";
import type { TypeNode } from "../../format/records.js";
import { requireJsonForm } from "../../json/forms/unsupported-parts.js";
import type { JsonSchema } from "../schema.js";
import { describeProperties } from "./annotations.js";
import { definitionName, keysToDefine } from "./definitions.js";
import { keywordsFor, type Writing } from "./keywords.js";
import { type Side, Variants } from "./variants.js";

/** Enough to tell apart the types that share a name. */
const ID_LENGTH = 6;

/**
 * A definition is named `name.id.keptIn`. The last part says where it stays a definition: "a" in a schema that stands
 * alone, "c" among components. Elsewhere it is written in place.
 */
const referenceTo = (name: string, key: string, keptIn: string): string =>
  `#/$defs/${name}.${key.slice(0, ID_LENGTH).replace(/\W/g, "_")}.${keptIn}`;

/** `exported` gives types their names in a document of many. */
function writeDocument(
  roots: readonly TypeNode[],
  side: Side,
  exported?: ReadonlyMap<string, TypeNode>,
  onlyObject?: TypeNode,
): JsonSchema {
  const variants = new Variants(roots, side);
  const amongComponents = keysToDefine(roots, variants, true);
  const alone = exported ? amongComponents : keysToDefine(roots, variants, false);
  const references = new Map<string, string>();
  const unwritten = new Map<string, () => JsonSchema>();

  const writing: Writing = {
    side,
    onlyObject,
    describe(node) {
      const key = variants.keyOf(node);
      const keptIn = (alone.has(key) ? "a" : "") + (amongComponents.has(key) ? "c" : "");
      if (!keptIn) return keywordsFor(node, writing);
      if (!references.has(key)) {
        const reference = referenceTo(definitionName(node) + variants.suffixOf(node), key, keptIn);
        references.set(key, reference);
        unwritten.set(reference, () => keywordsFor(node, writing));
      }
      return { $ref: references.get(key) };
    },
  };

  for (const [name, node] of exported ?? []) {
    const key = variants.keyOf(node);
    const reference = referenceTo(name, key, "ac");
    // Of several names for one type, the one that it was declared with holds the definition.
    if (!references.has(key) || name === definitionName(node)) references.set(key, reference);
    unwritten.set(reference, () =>
      references.get(key) === reference ? keywordsFor(node, writing) : writing.describe(node),
    );
  }
  const root = exported
    ? { anyOf: [...unwritten.keys()].map(($ref) => ({ $ref })) }
    : writing.describe(roots[0]);
  const $defs: JsonSchema = {};
  for (const [reference, write] of unwritten) $defs[reference.slice("#/$defs/".length)] = write();
  return unwritten.size > 0 ? { ...root, $defs } : root;
}

/**
 * The document of a type's JSON form. The two sides differ only in the fields that are given their defaults, so pass
 * the type as it is read: `withDefaults(type)` for a parser, `coercedNode(type)` for a coercer.
 */
export function documentOf(root: TypeNode, side: Side = "input"): JsonSchema {
  requireJsonForm(root, "write");
  return writeDocument([root], side);
}

/** The same for a tool's input. `notes` are those of the parameter that it stands for. */
export function inputDocumentOf(root: TypeNode, side: Side, notes: Notes = {}): JsonSchema {
  const document = writeDocument([root], side, undefined, root);
  const { $ref, $defs } = document as { $ref?: string; $defs: Record<string, JsonSchema> };
  const object = $ref ? $defs[$ref.slice("#/$defs/".length)] : document;
  describeProperties(object, notes);
  if (notes.description) object.description ??= notes.description;
  return document;
}

/** Defines each type under the given name, and refers to them all from `anyOf`. All must have a JSON form. */
export const documentOfAll = (types: ReadonlyMap<string, TypeNode>): JsonSchema =>
  writeDocument([...types.values()], "input", types);
